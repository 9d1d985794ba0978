// Dense symmetric solves for the search's inner loop. Matrices are row-major, and only the lower triangle is used.

/** Overwrites `matrix` with L, where LLᵀ is the matrix. Returns false if it is not positive definite. */
export function factorise(matrix: Float64Array, size: number): boolean {
  for (let j = 0; j < size; j++) {
    const pivotRow = j * size;
    let pivot = matrix[pivotRow + j];
    for (let k = 0; k < j; k++) pivot -= matrix[pivotRow + k] * matrix[pivotRow + k];
    if (!(pivot > 0)) return false;
    pivot = matrix[pivotRow + j] = Math.sqrt(pivot);
    // Two rows at a time, so that the processor can overlap their sums. An odd last row is done twice.
    for (let i = j + 1; i < size; i += 2) {
      const row = i * size;
      const next = i + 1 < size ? row + size : row;
      let first = matrix[row + j];
      let second = matrix[next + j];
      for (let k = 0; k < j; k++) {
        const entry = matrix[pivotRow + k];
        first -= matrix[row + k] * entry;
        second -= matrix[next + k] * entry;
      }
      matrix[row + j] = first / pivot;
      matrix[next + j] = second / pivot;
    }
  }
  return true;
}

/** Overwrites the `size` entries of `vector` from `offset` with L⁻¹ times them. */
export function solveLower(factor: Float64Array, size: number, vector: Float64Array, offset = 0): void {
  for (let i = 0; i < size; i++) {
    let sum = vector[offset + i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * vector[offset + k];
    vector[offset + i] = sum / factor[i * size + i];
  }
}

/** Overwrites `vector` with L⁻ᵀ times it. */
export function solveUpper(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    const value = (vector[i] /= factor[i * size + i]);
    for (let k = 0; k < i; k++) vector[k] -= factor[i * size + k] * value;
  }
}

/** Overwrites `vector` with (LLᵀ)⁻¹ times it. */
export function solve(factor: Float64Array, size: number, vector: Float64Array): void {
  solveLower(factor, size, vector);
  solveUpper(factor, size, vector);
}
