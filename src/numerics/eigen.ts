import { dot } from "./least-norm";

const MAX_SWEEPS = 40;

/**
 * The eigenvalues of LLᵀ with their unit vectors, the largest first, from a Cholesky factor L. One-sided Jacobi rotates
 * pairs of L's columns until all are orthogonal, which keeps even the small eigenvalues accurate.
 */
export function eigenpairsOf(factor: Float64Array, size: number): { value: number; vector: Float64Array }[] {
  const columns = Array.from({ length: size }, (_, j) =>
    new Float64Array(size).map((_, i) => (i < j ? 0 : factor[i * size + j])),
  );
  for (let sweep = 0, rotations = 1; rotations > 0 && sweep < MAX_SWEEPS; sweep++) {
    rotations = 0;
    for (let j = 1; j < size; j++) for (let k = 0; k < j; k++) rotations += rotate(columns[j], columns[k]);
  }
  const pairs = columns.map((column) => {
    const value = dot(column, column);
    return { value, vector: column.map((entry) => entry / Math.sqrt(value)) };
  });
  return pairs.sort((a, b) => b.value - a.value);
}

/** Makes two vectors orthogonal, in place. Returns 0 if they were so already, and otherwise 1. */
function rotate(u: Float64Array, v: Float64Array): number {
  const [uu, vv, uv] = [dot(u, u), dot(v, v), dot(u, v)];
  if (Math.abs(uv) <= 1e-14 * Math.sqrt(uu) * Math.sqrt(vv)) return 0;
  const angle = Math.atan((2 * uv) / (uu - vv)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < u.length; i++) {
    const before = u[i];
    u[i] = cos * before + sin * v[i];
    v[i] = cos * v[i] - sin * before;
  }
  return 1;
}
