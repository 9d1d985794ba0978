import { factorise, solveLower, solveUpper } from "../../numerics/cholesky";
import { fieldOf, type Path } from "./field";

/** For each antenna. It keeps the matrix positive definite when two sources look alike to the array. */
const RIDGE = 1e-13;

/**
 * The zero-forcing gain is the least of Σₙ |h₀(xₙ) − Σₖ cₖ·hₖ(xₙ)|² over c. In real numbers that is a least-squares
 * problem with two rows for each antenna, the real and imaginary parts, in which the signal is the last column.
 * These are the rows of each position in turn.
 * @param sources the signal, and then the interferers
 */
export function rowsOf(positions: ArrayLike<number>, sources: readonly Path[][]): Float64Array {
  const size = 2 * sources.length - 1;
  const rows = new Float64Array(2 * size * positions.length);
  sources.forEach((paths, k) =>
    fieldOf(positions, paths).forEach(({ re, im }, n) => {
      const at = 2 * size * n + size - 1 - 2 * k;
      rows[at] = re;
      rows[at + size] = im;
      if (k === 0) return;
      rows[at + 1] = -im;
      rows[at + size + 1] = re;
    }),
  );
  return rows;
}

/** The Gram matrix of some antennas' rows. Its last pivot is their gain. */
export class Gram {
  readonly matrix: Float64Array;
  private readonly factor: Float64Array;
  /** (−c, 1), whose product with a row is that row's residual. */
  private readonly solution: Float64Array;

  constructor(readonly size: number) {
    [this.matrix, this.factor] = [0, 0].map(() => new Float64Array(size * size));
    this.solution = new Float64Array(size);
  }

  /** Adds the antenna at this index of `rows`, or with a sign of −1 takes it out. */
  add(rows: Float64Array, index: number, sign = 1): void {
    const { size, matrix } = this;
    for (let i = 0, re = 2 * size * index, im = re + size; i < size; i++) {
      const a = sign * rows[re + i];
      const b = sign * rows[im + i];
      for (let j = 0; j <= i; j++) matrix[i * size + j] += a * rows[re + j] + b * rows[im + j];
      matrix[i * size + i] += sign * RIDGE;
    }
  }

  gain(): number {
    const { size, factor } = this;
    factor.set(this.matrix);
    return factorise(factor, size) ? factor[size * size - 1] ** 2 : 0;
  }

  /** A quick upper bound on the gain: what the costliest interferer would leave by itself. */
  bound(): number {
    const { size, matrix } = this;
    const last = size * (size - 1);
    let loss = 0;
    for (let i = 0; i < size - 1; i += 2) {
      loss = Math.max(loss, (matrix[last + i] ** 2 + matrix[last + i + 1] ** 2) / matrix[i * size + i]);
    }
    return matrix[last + size - 1] - loss;
  }

  /** Finds c, for `residual` and `whiten`, and returns the gain. */
  solve(): number {
    const gain = this.gain();
    this.solution.fill(0)[this.size - 1] = Math.sqrt(gain);
    solveUpper(this.factor, this.size, this.solution);
    return gain;
  }

  residual(rows: Float64Array, row: number): number {
    const { size, solution } = this;
    let sum = 0;
    for (let i = 0; i < size; i++) sum += solution[i] * rows[row * size + i];
    return sum;
  }

  /** Overwrites the interferers' part of a row with L⁻¹ times it, and the signal's with 0. */
  whiten(rows: Float64Array, row: number): void {
    solveLower(this.factor, this.size, rows, row * this.size);
    rows[(row + 1) * this.size - 1] = 0;
  }
}
