import { factorise, solve } from "./cholesky";

/** A function to minimise, with its derivatives at the last point evaluated. */
export interface SmoothFunction {
  readonly size: number;
  readonly gradient: Float64Array;
  /** Row-major; only the lower triangle is read. */
  readonly hessian: Float64Array;
  /** Whether the first slack is measured from a fixed point. */
  readonly isAnchored: boolean;
  evaluate(slacks: Float64Array): number;
  differentiate(): void;
}

/** Trial steps for one descent, which bounds the work of the whole search. */
const MAX_TRIALS = 80;

/**
 * Damped Newton descent over slacks ≥ 0 whose sum is at most `room`.
 * The damping penalises how far the antennas move, not how much the gaps change, which would be badly scaled.
 */
export class Newton {
  private readonly metric: Float64Array;
  private readonly matrix: Float64Array;
  private readonly trial: Float64Array;
  private readonly step: Float64Array;
  private readonly unitResponse: Float64Array;
  private readonly free: Int32Array;
  private readonly isFree: Uint8Array;
  /** The Lagrange multiplier of the limit on the sum. */
  private multiplier = 0;

  /** @param curvature the size of the objective's second derivative in one position */
  constructor(
    private readonly objective: SmoothFunction,
    private readonly curvature: number,
    private readonly room = Infinity,
  ) {
    const { size, isAnchored } = objective;
    this.metric = new Float64Array(size * size).map((_, index) => {
      const [movedByRow, movedByColumn] = [size - Math.floor(index / size), size - (index % size)];
      return movedByRow - (isAnchored ? 0 : (movedByRow * movedByColumn) / (size + 1));
    });
    this.matrix = new Float64Array(size * size);
    this.trial = new Float64Array(size);
    this.step = new Float64Array(size);
    this.unitResponse = new Float64Array(size);
    this.free = new Int32Array(size);
    this.isFree = new Uint8Array(size);
  }

  /**
   * Moves `slacks` downhill until a step gains less than `tolerance` times the value, and returns the value.
   * @param damping to start with: near 1 for a wild guess, and tiny next to a minimum
   * @param target gives up once four more steps like the last would not bring the value below this
   */
  descend(slacks: Float64Array, tolerance: number, damping: number, target = Infinity): number {
    const { objective, trial } = this;
    let value = objective.evaluate(slacks);
    if (value === Infinity) return value;
    objective.differentiate();
    this.multiplier = 0;
    for (let trials = 0; trials < MAX_TRIALS; trials++) {
      const reached = this.propose(slacks, damping * this.curvature) ? objective.evaluate(trial) : Infinity;
      const gained = value - reached;
      if (gained > 0) {
        slacks.set(trial);
        value -= gained;
      }
      if (gained > 0 && value - 4 * gained > target) return reached;
      if (Math.abs(gained) <= tolerance * value) return gained > 0 ? reached : objective.evaluate(slacks);
      if (gained > 0) objective.differentiate();
      damping *= gained > 0 ? 1 / 4 : 6;
    }
    return objective.evaluate(slacks);
  }

  /** After `descend`, takes the last steps, which gain too little for the value to show. Returns the value. */
  polish(slacks: Float64Array): number {
    const { objective, trial } = this;
    const value = objective.evaluate(slacks);
    for (let steps = 0; steps < 3 && value < Infinity; steps++) {
      objective.differentiate();
      if (!this.propose(slacks, 1e-9 * this.curvature) || !(objective.evaluate(trial) <= value * (1 + 1e-11))) break;
      slacks.set(trial);
    }
    return objective.evaluate(slacks);
  }

  /** Fills `trial` with a feasible Newton step, pinning at 0 each slack that would cross it. False if none exists. */
  private propose(slacks: Float64Array, damping: number): boolean {
    const { size, gradient } = this.objective;
    const { trial, free, isFree, step } = this;
    for (let i = 0; i < size; i++) isFree[i] = slacks[i] > 0 || gradient[i] + this.multiplier < 0 ? 1 : 0;
    for (let isFeasible = false; !isFeasible;) {
      let count = 0;
      for (let i = 0; i < size; i++) if (isFree[i]) free[count++] = i;
      if (!this.solveFree(slacks, count, damping)) return false;
      trial.fill(0);
      isFeasible = true;
      for (let a = 0; a < count; a++) {
        trial[free[a]] = slacks[free[a]] + step[a];
        if (trial[free[a]] >= 0) continue;
        isFree[free[a]] = 0;
        isFeasible = false;
      }
    }
    return true;
  }

  /** Fills `step` for the free slacks, given that the others go to 0. */
  private solveFree(slacks: Float64Array, count: number, damping: number): boolean {
    const { size, gradient, hessian } = this.objective;
    const { matrix, metric, free, isFree, step, unitResponse } = this;
    // Against the limit only curvature along it matters, so add curvature across it.
    const across = this.multiplier > 0 ? this.curvature * size : 0;
    let unused = this.room;
    for (let a = 0; a < count; a++) {
      const row = free[a] * size;
      for (let b = 0; b <= a; b++)
        matrix[a * count + b] = hessian[row + free[b]] + damping * metric[row + free[b]] + across;
      step[a] = -gradient[free[a]];
      unused -= slacks[free[a]];
    }
    for (let j = 0; j < size; j++) {
      if (isFree[j] || slacks[j] === 0) continue;
      for (let a = 0; a < count; a++) {
        const index = Math.max(free[a], j) * size + Math.min(free[a], j);
        step[a] += (hessian[index] + damping * metric[index] + across) * slacks[j];
      }
    }
    if (!factorise(matrix, count)) return false;
    solve(matrix, count, step);

    let excess = -unused;
    for (let a = 0; a < count; a++) excess += step[a];
    this.multiplier = 0;
    if (excess <= 0) return true;
    solve(matrix, count, unitResponse.fill(1));
    let response = 0;
    for (let a = 0; a < count; a++) response += unitResponse[a];
    this.multiplier = excess / response;
    for (let a = 0; a < count; a++) step[a] -= this.multiplier * unitResponse[a];
    return true;
  }
}
