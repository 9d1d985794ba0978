import { signalCosine } from "../../model/desired";
import { factorise, solveLower, solveUpper } from "../../numerics/cholesky";
import { dot, LeastNorm } from "../../numerics/least-norm";
import { JointDerivatives } from "./derivatives";
import type { AnyRequirements } from "../../model/requirements";
import { SampledPattern, samplerOf } from "./samples";
import { CoupledNorm, PLAIN_NORM } from "./weight-norm";

const SAMPLES_PER_LOBE = 6;
/** A sample that is over its level by less than this share is left to the exact solver. */
const SLIGHT = 1e-3;
/** Added to every level, so that rounding does not rule an array out. */
const ROUNDING = 1e-9;
const CUTS_PER_ANTENNA = 20;
/** About the sum of the nulls' multipliers at an optimum, where those of the floors add up to 1. */
const NULL_SHARE = 0.1;

/**
 * Rules arrays out, most of them in microseconds. It asks for the least ‖w‖ under a few of the half-spaces of
 * `RobustProblem`, taken at fixed samples. Fewer constraints only raise the gain, so each step bounds it above.
 */
export class GainBound {
  private readonly samples: SampledPattern;
  private readonly pattern: Float64Array;
  private readonly nearest: LeastNorm<number>;
  private readonly normal: Float64Array;
  private readonly weights: Float64Array;
  private readonly sums: JointDerivatives;
  /** With coupling ‖w‖ = ‖Lᵀv‖ for the effective weights v, and the point sought is Lᵀv. `sums` holds L. */
  private readonly coupled?: { norm: CoupledNorm; sums: JointDerivatives };

  /** @param aperture the length of the longest array to be tried */
  constructor(antennas: number, aperture: number, valid: AnyRequirements) {
    this.samples = new SampledPattern(antennas, samplerOf(antennas, valid)(aperture, SAMPLES_PER_LOBE));
    this.pattern = this.samples.newPattern();
    this.nearest = new LeastNorm(2 * antennas);
    [this.normal, this.weights] = [new Float64Array(2 * antennas), new Float64Array(2 * antennas)];
    const norm = valid.coupling && new CoupledNorm(antennas, signalCosine(valid), valid.coupling);
    this.sums = new JointDerivatives(antennas);
    this.coupled = norm && { norm, sums: this.sums };
  }

  /** True only if no weights at these positions reach `gain`, even with every level multiplied by `relaxation`. */
  rulesOut(positions: Float64Array, gain: number, relaxation: number): boolean {
    const { samples, nearest, normal, pattern, coupled } = this;
    const { antennas, levels, cos, sin } = samples;
    samples.moveTo(positions);
    coupled?.norm.moveTo(positions);
    if (samples.hasFloors) return this.rulesOutShared(gain, relaxation);
    if (coupled) {
      coupled.sums.begin("weights");
      coupled.norm.addDerivatives(this.weights, coupled.sums);
      if (!factorise(coupled.sums.weightBlock, normal.length)) return false;
    }
    nearest.clear();
    // The signal's amplitude is 1.
    for (let i = 0; i < normal.length; i++) normal[i] = 1 - (i % 2);
    this.cut(1);
    for (let cuts = 0; dot(nearest.point, nearest.point) * gain <= 1; cuts++) {
      const k = this.worstSample(relaxation);
      if (k < 0 || cuts > CUTS_PER_ANTENNA * antennas) return false;
      const amplitude = Math.sqrt(pattern[2 * k] ** 2 + pattern[2 * k + 1] ** 2);
      const re = pattern[2 * k] / amplitude;
      const im = pattern[2 * k + 1] / amplitude;
      for (let n = 0; n < antennas; n++) {
        normal[2 * n] = re * cos[n][k] - im * sin[n][k];
        normal[2 * n + 1] = re * sin[n][k] + im * cos[n][k];
      }
      if (!this.cut(levels[k] * relaxation + ROUNDING, k)) return true;
    }
    return true;
  }

  /**
   * The eigenvalue bound. Take any cₖ, positive on the floors and negative on the other samples. Weights with this gain
   * have Σ cₖ·|Fₖ|² ≥ gain·‖w‖²·Σ cₖ·levelₖ², so none exist if the right side less the left is positive definite.
   */
  private rulesOutShared(gain: number, relaxation: number): boolean {
    const { sums, normal, weights: across } = this;
    const { antennas, signs, cos, sin } = this.samples;
    const floors = signs.filter((sign) => sign < 0).length;
    const levels = this.samples.levels.map((level, k) => (signs[k] < 0 ? 1 : level * relaxation + ROUNDING));
    const c = levels.map((level, k) => (signs[k] < 0 ? 1 / floors : -NULL_SHARE / level / (levels.length - floors)));
    const total = gain * c.reduce((sum, each, k) => sum + each * levels[k] ** 2, 0);
    sums.begin("weights");
    (this.coupled?.norm ?? PLAIN_NORM).addDerivatives(across, sums);
    for (let k = 0; k < c.length; k++) {
      for (let n = 0; n < antennas; n++) {
        normal[2 * n] = across[2 * n + 1] = cos[n][k];
        normal[2 * n + 1] = sin[n][k];
        across[2 * n] = -sin[n][k];
      }
      sums.addTerm(normal, across, -c[k] / total, -c[k] / total, 0, 0);
    }
    return total > 0 && factorise(sums.weightBlock, normal.length);
  }

  /** Adds normal·v ≤ bound, or without a sample normal·v = bound. False if nothing satisfies that too. */
  private cut(bound: number, sample?: number): boolean {
    const { normal, coupled } = this;
    if (coupled) solveLower(coupled.sums.weightBlock, normal.length, normal);
    return this.nearest.add(normal, bound, sample);
  }

  /** Fills `pattern`, and returns the sample that is farthest over its level, or −1 if none is. */
  private worstSample(relaxation: number): number {
    const { samples, weights, pattern, coupled } = this;
    weights.set(this.nearest.point);
    if (coupled) solveUpper(coupled.sums.weightBlock, weights.length, weights);
    samples.fillPattern(weights, pattern);
    let worst = -1;
    for (let k = 0, most = 0; k < samples.levels.length; k++) {
      const allowed = (samples.levels[k] * relaxation + ROUNDING) * (1 + SLIGHT);
      const over = Math.sqrt(pattern[2 * k] ** 2 + pattern[2 * k + 1] ** 2) - allowed;
      if (over <= most) continue;
      most = over;
      worst = k;
    }
    return worst;
  }
}
