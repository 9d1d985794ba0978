import { cosDegrees } from "../../model/angles";
import { factorise, solveLower, solveUpper } from "../../numerics/cholesky";
import { dot, LeastNorm } from "../../numerics/least-norm";
import { JointDerivatives } from "./derivatives";
import type { Requirements } from "../../model/requirements";
import { SampledPattern, samplerOf } from "./samples";
import { CoupledNorm } from "./weight-norm";

const SAMPLES_PER_LOBE = 6;
/** A sample that is over its level by less than this share is left to the exact solver. */
const SLIGHT = 1e-3;
/** Added to every level, so that rounding does not rule an array out. */
const ROUNDING = 1e-9;
const CUTS_PER_ANTENNA = 20;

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
  /** With coupling ‖w‖ = ‖Lᵀv‖ for the effective weights v, and the point sought is Lᵀv. `sums` holds L. */
  private readonly coupled?: { norm: CoupledNorm; sums: JointDerivatives };

  /** @param aperture the length of the longest array to be tried */
  constructor(antennas: number, aperture: number, valid: Requirements) {
    this.samples = new SampledPattern(antennas, samplerOf(antennas, valid)(aperture, SAMPLES_PER_LOBE));
    this.pattern = this.samples.newPattern();
    this.nearest = new LeastNorm(2 * antennas);
    [this.normal, this.weights] = [new Float64Array(2 * antennas), new Float64Array(2 * antennas)];
    const norm = valid.coupling && new CoupledNorm(antennas, cosDegrees(valid.desired), valid.coupling);
    this.coupled = norm && { norm, sums: new JointDerivatives(antennas) };
  }

  /** True only if no weights at these positions reach `gain`, even with every level multiplied by `relaxation`. */
  rulesOut(positions: Float64Array, gain: number, relaxation: number): boolean {
    const { samples, nearest, normal, pattern, coupled } = this;
    const { antennas, levels, cos, sin } = samples;
    samples.moveTo(positions);
    if (coupled) {
      coupled.norm.moveTo(positions);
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
