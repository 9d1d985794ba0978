import type { JointDerivatives } from "./derivatives";
import { type Sample, SampledPattern } from "./samples";

/** Keeps the penalty of a very deep null from swamping the gain in rounding. */
const MAX_COEFFICIENT = 1e11;
/** The extra weight of a floor, a lower bound toward a user. Without it a light penalty lets the weights vanish. */
const FLOOR_WEIGHT = 10;

/**
 * The penalty Σₖ cₖ·hₖ² over the samples with hₖ = |Fₖ| − levelₖ·s > 0, and the floors with hₖ < 0. Its slope is
 * continuous, and without floors it is convex in v.
 */
export class SamplePenalty extends SampledPattern {
  private readonly coefficients: Float64Array;
  private readonly radial: Float64Array;
  private readonly tangential: Float64Array;

  /** @param penaltyWeight about the inverse of the share by which a level is passed, since multipliers are near 1 */
  constructor(antennas: number, samples: readonly Sample[], penaltyWeight: number) {
    super(antennas, samples);
    const scales = this.levels.map((level, k) => (samples[k].isFloor ? 1 / FLOOR_WEIGHT : level));
    this.coefficients = scales.map((scale) => Math.min(MAX_COEFFICIENT, penaltyWeight / scale) / antennas);
    [this.radial, this.tangential] = [new Float64Array(3 * antennas), new Float64Array(3 * antennas)];
  }

  /** The penalty, less 2s if there are no floors, for the pattern plus `length` times a change. */
  valueAlong(pattern: Float64Array, change: Float64Array, length: number): number {
    const { levels, signs, coefficients, hasFloors } = this;
    const signal = hasFloors ? 1 : pattern[2 * levels.length] + length * change[2 * levels.length];
    let total = hasFloors ? 0 : -2 * signal;
    for (let k = 0; k < levels.length; k++) {
      const re = pattern[2 * k] + length * change[2 * k];
      const im = pattern[2 * k + 1] + length * change[2 * k + 1];
      const over = Math.sqrt(re * re + im * im) - levels[k] * signal;
      if (signs[k] * over > 0) total += coefficients[k] * over * over;
    }
    return total;
  }

  /** Adds the derivatives of that value. Unless `isExact`, without the floors' negative curvature. */
  addDerivatives(weights: Float64Array, pattern: Float64Array, sums: JointDerivatives, isExact = true): void {
    const { antennas, levels, signs, hasFloors, coefficients, radial, tangential } = this;
    const { inPositions, gradient, rows } = sums;
    const first = 2 * antennas;
    const signal = hasFloors ? 1 : pattern[2 * levels.length];
    if (!inPositions && !hasFloors) for (let n = 0; n < antennas; n++) gradient[2 * n] -= 1;
    for (let k = 0; k < levels.length; k++) {
      const amplitude = Math.sqrt(pattern[2 * k] * pattern[2 * k] + pattern[2 * k + 1] * pattern[2 * k + 1]);
      const over = amplitude - levels[k] * signal;
      if (!(signs[k] * over > 0 && amplitude > 0)) continue;
      const multiplier = coefficients[k] * over;
      const omega = 2 * Math.PI * this.rates[k];
      const cos = pattern[2 * k] / amplitude;
      const sin = pattern[2 * k + 1] / amplitude;
      for (let n = 0; n < antennas; n++) {
        // Antenna n's phasor e, and its term t = vₙ·e, both rotated so that Fₖ is real.
        const eRe = cos * this.cos[n][k] - sin * this.sin[n][k];
        const eIm = -cos * this.sin[n][k] - sin * this.cos[n][k];
        radial[2 * n] = hasFloors ? eRe : eRe - levels[k];
        radial[2 * n + 1] = -eIm;
        tangential[2 * n] = eIm;
        tangential[2 * n + 1] = eRe;
        if (!inPositions) continue;
        const tRe = weights[2 * n] * eRe - weights[2 * n + 1] * eIm;
        radial[first + n] = omega * (weights[2 * n] * eIm + weights[2 * n + 1] * eRe);
        tangential[first + n] = -omega * tRe;
        rows[first + n][first + n] -= multiplier * omega * omega * tRe;
        rows[first + n][2 * n] += multiplier * omega * eIm;
        rows[first + n][2 * n + 1] += multiplier * omega * eRe;
      }
      sums.addTerm(
        radial,
        tangential,
        coefficients[k],
        over > 0 || isExact ? multiplier / amplitude : 0,
        multiplier,
        0,
      );
    }
  }
}
