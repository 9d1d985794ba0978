import { isShared, signalCosine } from "../../model/desired";
import type { AnyRequirements } from "../../model/requirements";
import { factorise, solve } from "../../numerics/cholesky";
import type { Complex } from "../../numerics/complex";
import { dot } from "../../numerics/least-norm";
import { Objective } from "../search/objective";
import type { Random } from "../search/slacks";
import { JointDerivatives } from "./derivatives";
import { SamplePenalty } from "./penalty";
import { fillRandomWeights } from "./random-weights";
import type { Sample } from "./samples";
import { CoupledNorm, PLAIN_NORM, type WeightNorm } from "./weight-norm";

const MAX_STEPS = 30;
const MAX_HALVINGS = 20;
/** The floors' negative curvature is left out until a step gains less than this share. */
const NEAR_MINIMUM = 0.1;

/**
 * ln(1 + N/g), where g is the best gain at these positions with the requirements softened to a penalty. Unlike the
 * true gain, g is positive and smooth everywhere, so it leads out of positions where nothing meets the requirements.
 *
 * −g is the least value over the weights v of ‖w‖² − 2s + penalty, which Newton's method finds. The derivatives in the
 * positions follow by holding v fixed and then eliminating it (a Schur complement).
 *
 * With several desired directions s is 1, and 1/g is a local minimum of ‖w‖² + penalty, which depends on the start.
 */
export class RobustObjective extends Objective {
  /** g at the last point evaluated. */
  gain = 0;
  private readonly sums: JointDerivatives;
  private readonly all: Float64Array;
  private readonly weights: Float64Array;
  private readonly change: Float64Array;
  private readonly trial: Float64Array;
  /** The last point differentiated, and how the best weights fall there as each antenna moves. */
  private readonly anchor: { positions: Float64Array; weights: Float64Array; sensitivities: Float64Array[] };
  private readonly norm: WeightNorm;
  /** How many random starts the next evaluation makes. */
  private starts = 0;
  private penalty!: SamplePenalty;
  private pattern!: Float64Array;
  private patternChange!: Float64Array;
  private precision = 0;
  /** Whether `change` is a last step of the weights, so small that its effect is estimated without taking it. */
  private isClose = false;

  constructor(
    private readonly antennas: number,
    minSpacing: number,
    private readonly valid: AnyRequirements,
    private readonly random: Random,
  ) {
    super(antennas - 1, 0, minSpacing, minSpacing, false);
    this.norm = valid.coupling ? new CoupledNorm(antennas, signalCosine(valid), valid.coupling) : PLAIN_NORM;
    const pairs = (): Float64Array => new Float64Array(2 * antennas);
    this.sums = new JointDerivatives(antennas);
    this.all = new Float64Array(antennas);
    [this.weights, this.change, this.trial] = [pairs(), pairs(), pairs()];
    this.anchor = { positions: this.all.slice(), weights: pairs(), sensitivities: Array.from(this.all, pairs) };
  }

  /** Sets what is penalised and how heavily, and to what share of itself g is found. */
  setPenalty(samples: readonly Sample[], penaltyWeight: number, precision: number): void {
    this.penalty = new SamplePenalty(this.antennas, samples, penaltyWeight);
    [this.pattern, this.patternChange] = [this.penalty.newPattern(), this.penalty.newPattern()];
    this.precision = precision;
  }

  /** For an array unlike the last. One direction starts from matched weights, and several from `given` or random ones. */
  resetWeights(given?: readonly Complex[], starts = 2): void {
    this.anchor.weights.forEach((_, i, weights) => (weights[i] = 1 - (i % 2)));
    if (isShared(this.valid)) this.starts = given ? 0 : starts;
    if (isShared(this.valid) && given) this.anchor.weights.set(given.flatMap(({ re, im }) => [re, im]));
    for (const sensitivity of this.anchor.sensitivities) sensitivity.fill(0);
  }

  /** The effective weights at the last point evaluated, with the signal's phases divided out. */
  lastWeights(): Complex[] {
    return Array.from(this.all, (_, n) => ({ re: this.weights[2 * n], im: this.weights[2 * n + 1] }));
  }

  evaluate(slacks: Float64Array): number {
    const { all, weights, anchor } = this;
    this.place(slacks);
    all.set(this.positions, 1);
    this.penalty.moveTo(all);
    this.norm.moveTo(all);
    for (let most = -1; this.starts > 0; this.starts--) {
      fillRandomWeights(weights, all, this.valid.desired, this.random);
      const gain = this.bestGain();
      if (gain > most) anchor.weights.set(weights);
      most = Math.max(most, gain);
    }
    weights.set(anchor.weights);
    for (let n = 1; n < all.length; n++) {
      const sensitivity = anchor.sensitivities[n];
      for (let i = 0; i < weights.length; i++) weights[i] -= sensitivity[i] * (all[n] - anchor.positions[n]);
    }
    this.gain = this.bestGain();
    return this.gain > 0 ? Math.log1p(this.antennas / this.gain) : Infinity;
  }

  differentiate(): void {
    const { antennas, size, sums, weights, anchor, gradient, hessian, gain } = this;
    sums.begin("positions");
    this.norm.addDerivatives(weights, sums);
    this.penalty.addDerivatives(weights, this.pattern, sums);
    anchor.positions.set(this.all);
    for (let i = 0; i < weights.length; i++) anchor.weights[i] = weights[i] + (this.isClose ? this.change[i] : 0);

    // The sums are half the derivatives of −g, or with floors of 1/g.
    const { hasFloors } = this.penalty;
    const slope = hasFloors ? (2 * antennas * gain) / (gain + antennas) : (2 * antennas) / (gain * (gain + antennas));
    const curvature = slope * slope * (hasFloors ? -1 : 1 + (2 * gain) / antennas);
    const byPositions = sums.gradient.subarray(weights.length);
    for (let m = 1; m < antennas; m++) {
      const row = sums.rows[weights.length + m];
      anchor.sensitivities[m].set(row.subarray(0, weights.length));
      solve(sums.weightBlock, weights.length, anchor.sensitivities[m]);
      if (this.isClose) byPositions[m] += dot(this.change, row);
      gradient[m - 1] = slope * byPositions[m];
      for (let n = 1; n <= m; n++) {
        const reduced = row[weights.length + n] - dot(anchor.sensitivities[n], row);
        hessian[(m - 1) * size + n - 1] = hessian[(n - 1) * size + m - 1] =
          slope * reduced + curvature * byPositions[m] * byPositions[n];
      }
    }
    // Widening gap i moves every antenna after it.
    for (let i = size - 2; i >= 0; i--) {
      gradient[i] += gradient[i + 1];
      for (let j = 0; j < size; j++) hessian[i * size + j] += hessian[(i + 1) * size + j];
    }
    for (let i = 0; i < size; i++)
      for (let j = size - 2; j >= 0; j--) hessian[i * size + j] += hessian[i * size + j + 1];
  }

  /** Leaves in `sums` the gradient in the weights, and the factor of their Hessian. False if it has none. */
  private factoriseWeights(isExact: boolean): boolean {
    const { sums, weights, trial, penalty } = this;
    sums.begin("weights");
    this.norm.addDerivatives(weights, sums);
    penalty.addDerivatives(weights, this.pattern, sums, isExact);
    if (penalty.hasFloors) {
      // A phase common to all the weights changes nothing, so that direction gets its curvature here.
      for (let i = 0; i < trial.length; i++) trial[i] = i % 2 ? weights[i - 1] : -weights[i + 1];
      sums.addTerm(trial, trial, 1 / dot(trial, trial), 0, 0, 0);
    }
    return factorise(sums.weightBlock, weights.length);
  }

  /** Improves `weights`, and leaves the factor of their Hessian in `sums`. */
  private bestGain(): number {
    const { sums, weights, change, trial, penalty, norm, pattern, patternChange } = this;
    const valueAt = (length: number): number => {
      for (let i = 0; i < trial.length; i++) trial[i] = weights[i] + length * change[i];
      return norm.of(trial) + penalty.valueAlong(pattern, patternChange, length);
    };
    const gainOf = (value: number): number => (penalty.hasFloors ? 1 / value : -value);
    penalty.fillPattern(weights, pattern);
    let value = valueAt(0);
    for (let step = 0, isExact = this.starts === 0; ; step++) {
      isExact &&= this.factoriseWeights(true);
      if (!isExact && !this.factoriseWeights(false)) return 0;
      for (let i = 0; i < change.length; i++) change[i] = -sums.gradient[i];
      solve(sums.weightBlock, weights.length, change);
      const expected = -dot(change, sums.gradient);
      // A step that is not exact goes only a part of the way.
      this.isClose = expected <= this.precision * (penalty.hasFloors ? value : -value) * (isExact ? 1 : 0.1);
      if (this.isClose) return gainOf(value - expected);
      if (step === MAX_STEPS) return gainOf(value);
      isExact ||= expected < NEAR_MINIMUM * value;

      penalty.fillPattern(change, patternChange);
      let length = 1;
      let next = valueAt(1);
      for (let halvings = 0; next > value - 0.5 * length * expected; halvings++) {
        if (halvings === MAX_HALVINGS) return gainOf(value);
        next = valueAt((length /= 2));
      }
      value = next;
      weights.set(trial);
      for (let k = 0; k < pattern.length; k++) pattern[k] += length * patternChange[k];
    }
  }
}
