import { signalCosine } from "../../model/desired";
import { fillPhasors } from "../../numerics/phasor-table";
import type { AnyRequirements } from "../../model/requirements";
import { amplitudeLimits } from "./robust-problem";

/** A point of the pattern, at u − cos θ₀ = rate, whose amplitude may be at most `level` times the signal's. */
export interface Sample {
  rate: number;
  level: number;
  /** Then the amplitude must be at least that. */
  isFloor?: boolean;
}

export type Sampler = (aperture: number, perLobe: number, perRipple?: number) => Sample[];

/** Gives points of each interval for an array of some length, crowded toward its ends as the ripples of a deep null are. */
export function samplerOf(antennas: number, valid: AnyRequirements): Sampler {
  const [limits, signal] = [amplitudeLimits(valid), signalCosine(valid)];
  return (aperture, perLobe, perRipple = 2) => {
    const samples: Sample[] = [];
    for (const { cosines, level, isFloor } of limits) {
      const width = cosines[1] - cosines[0];
      const lobes = aperture * width;
      // Each zero in an interval lowers it by about half its width in lobes, so this many reach the level.
      const ripples = Math.min(antennas, Math.log(level) / Math.log(Math.min(0.5, lobes / 2)));
      const gaps = width > 0 ? Math.ceil(perLobe * lobes + perRipple * Math.floor(ripples)) : 0;
      const crowding = ripples / (ripples + lobes) || 0;
      for (let i = 0; i <= gaps; i++) {
        const even = i / Math.max(1, gaps);
        const share = even + crowding * (Math.sin((even * Math.PI) / 2) ** 2 - even);
        samples.push({ rate: cosines[0] + share * width - signal, level, isFloor });
      }
    }
    return samples;
  };
}

/** The pattern Fₖ = Σₙ vₙ·exp(−j·2π·xₙ·rateₖ) at some samples, and the signal's amplitude s = Re Σₙ vₙ. */
export class SampledPattern {
  readonly rates: Float64Array;
  readonly levels: Float64Array;
  /** exp(+j·2π·xₙ·rateₖ), with one row of samples for each antenna. */
  readonly cos: Float64Array[];
  readonly sin: Float64Array[];
  /** −1 for a floor, and otherwise 1. */
  readonly signs: Float64Array;
  /** With floors, 1 takes the place of s. */
  readonly hasFloors: boolean;
  private readonly positions: number[];

  constructor(
    readonly antennas: number,
    samples: readonly Sample[],
  ) {
    this.rates = new Float64Array(samples.map(({ rate }) => rate));
    this.levels = new Float64Array(samples.map(({ level }) => level));
    this.signs = new Float64Array(samples.map(({ isFloor }) => (isFloor ? -1 : 1)));
    this.hasFloors = this.signs.includes(-1);
    const count = samples.length;
    const store = new Float64Array(2 * antennas * count);
    const rows = Array.from({ length: 2 * antennas }, (_, i) => store.subarray(i * count, (i + 1) * count));
    [this.cos, this.sin] = [rows.slice(0, antennas), rows.slice(antennas)];
    this.positions = this.cos.map(() => NaN);
  }

  moveTo(positions: Float64Array): void {
    for (let n = 0; n < this.antennas; n++) {
      if (positions[n] !== this.positions[n]) fillPhasors(this.rates, positions[n], this.cos[n], this.sin[n]);
      this.positions[n] = positions[n];
    }
  }

  /** Room for a pattern: each Fₖ as a pair (re, im), and then s. It is linear in the weights. */
  newPattern(): Float64Array {
    return new Float64Array(2 * this.rates.length + 1);
  }

  fillPattern(weights: Float64Array, pattern: Float64Array): void {
    const count = this.rates.length;
    pattern.fill(0);
    for (let n = 0; n < this.antennas; n++) {
      const cos = this.cos[n];
      const sin = this.sin[n];
      const re = weights[2 * n];
      const im = weights[2 * n + 1];
      for (let k = 0; k < count; k++) {
        pattern[2 * k] += re * cos[k] + im * sin[k];
        pattern[2 * k + 1] += im * cos[k] - re * sin[k];
      }
      pattern[2 * count] += re;
    }
  }
}
