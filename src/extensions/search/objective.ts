/**
 * A smooth function of an array's slacks: slack i is how much gap i exceeds d_min, so the spacing constraint is just
 * slack ≥ 0. Widening gap i moves antenna i and all after it.
 *
 * In the positions, a Hessian often has the form diagonal + RRᵀ, where R has few columns. A subclass may then supply
 * those parts, and `toSlackDerivatives` turns them into derivatives in the slacks.
 */
export abstract class Objective {
  readonly gradient: Float64Array;
  /** Row-major; only the lower triangle is filled. */
  readonly hessian: Float64Array;
  /** The moving antennas' positions at the last point evaluated. */
  protected readonly positions: Float64Array;
  protected readonly diagonal: Float64Array;
  /** R, row-major, with one row for each moving antenna. */
  protected readonly lowRank: Float64Array;

  /**
   * @param size how many slacks there are
   * @param isAnchored whether position 0 is a centre of symmetry, and not a first antenna that could as well move
   */
  constructor(
    readonly size: number,
    protected readonly rank: number,
    private readonly firstPosition: number,
    private readonly minSpacing: number,
    readonly isAnchored: boolean,
  ) {
    this.gradient = new Float64Array(size);
    this.hessian = new Float64Array(size * size);
    this.positions = new Float64Array(size);
    this.diagonal = new Float64Array(size);
    this.lowRank = new Float64Array(size * rank);
  }

  abstract evaluate(slacks: Float64Array): number;

  /** Fills `gradient` and `hessian` for the last point evaluated. */
  abstract differentiate(): void;

  /** Fills `positions`, and returns the sum of the slacks. */
  protected place(slacks: Float64Array): number {
    let total = 0;
    for (let i = 0; i < this.size; i++) {
      total += slacks[i];
      this.positions[i] = this.firstPosition + i * this.minSpacing + total;
    }
    return total;
  }

  /** Turns `gradient`, `diagonal` and `lowRank`, taken in the positions, into derivatives in the slacks. */
  protected toSlackDerivatives(): void {
    const { size, rank, gradient, diagonal, lowRank, hessian } = this;
    for (let i = size - 2; i >= 0; i--) {
      gradient[i] += gradient[i + 1];
      diagonal[i] += diagonal[i + 1];
      for (let r = i * rank; r < (i + 1) * rank; r++) lowRank[r] += lowRank[r + rank];
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let r = 0; r < rank; r++) sum += lowRank[i * rank + r] * lowRank[j * rank + r];
        hessian[i * size + j] = diagonal[i] + sum;
      }
    }
  }
}
