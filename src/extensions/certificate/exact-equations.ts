// Condition (8) as a square system in some of an array's gaps, in high precision, for the certificate.
import type { BigNumber, MathJsInstance } from "mathjs";
import type { Directions } from "../../model/scenario";

export type Shape = "symmetric" | "general";

export interface Equations {
  /** F at this point. */
  values: BigNumber[];
  /** ∂F/∂gap, in the gaps left free. */
  jacobian: BigNumber[][];
  /** A Lipschitz constant of the Jacobian everywhere, in the maximum norm. */
  lipschitz: BigNumber;
  /** How far each free gap may shrink before it breaks the spacing. */
  slacks: BigNumber[];
  /** How far an antenna can move if each free gap changes by 1. */
  sensitivity: number;
  /** How far this point's antennas are from those given: it is exactly symmetric, and tight gaps are exactly d_min. */
  offset: BigNumber;
  /** The same system with `step` taken off the free gaps. */
  after: (step: BigNumber[]) => Equations;
}

interface Row {
  value: BigNumber;
  slope: BigNumber[];
}

/** A gap this close to d_min is held at d_min, as an active constraint. */
const TIGHT = 1e-9;
/** The angles whose cosine is rational (Niven's theorem). */
const RATIONAL_COSINES = new Map([
  [0, 1],
  [60, 0.5],
  [90, 0],
  [120, -0.5],
  [180, -1],
]);

/** The system, or the reason that there is no square one. The positions must ascend. */
export function equationsOf(
  math: MathJsInstance,
  array: Directions & { positions: number[]; minSpacing: number },
  shape: Shape,
): Equations | string {
  const { positions, desired, minSpacing } = array;
  const big = (value: number): BigNumber => math.bignumber(value);
  const total = (terms: BigNumber[]): BigNumber => terms.reduce((a, b) => a.plus(b), big(0));
  const pi = big(-1).acos();
  const cosine = (angle: number): BigNumber => pi.times(angle).div(180).cos();
  const omegas = distinctExactly(array, big).map((angle) =>
    cosine(desired).minus(cosine(angle)).abs().times(pi).times(2),
  );

  // In a symmetric array, unknown i is gap i and its mirror image, and positions count from the centre.
  const gapCount = positions.length - 1;
  const unknownOf = (gap: number): number => (shape === "symmetric" ? Math.min(gap, gapCount - 1 - gap) : gap);
  const unknowns = positions.slice(1, shape === "symmetric" ? 1 + Math.ceil(gapCount / 2) : undefined).map((x, i) => {
    const gap = big(x).minus(positions[i]);
    return gap.lt(minSpacing + TIGHT) ? big(minSpacing) : gap;
  });
  const gapsBefore = (n: number, i: number): number =>
    positions.slice(0, n).filter((_, gap) => unknownOf(gap) === i).length;
  const centre = unknowns.map((_, i) => (shape === "symmetric" ? gapsBefore(gapCount, i) / 2 : 0));
  // xₙ = Σᵢ coefficients[n][i]·unknownᵢ
  const coefficients = positions.map((_, n) => unknowns.map((_, i) => gapsBefore(n, i) - centre[i]));

  const equationCount = (shape === "symmetric" ? 1 : 2) * omegas.length;
  // The gaps whose spacing constraint is not active.
  const inactive = [...unknowns.keys()].filter((i) => unknowns[i].gt(minSpacing));
  if (inactive.length < equationCount) {
    return `There are ${equationCount} equations, but only ${inactive.length} gaps are free to move.`;
  }

  const positionsOf = (gaps: BigNumber[]): BigNumber[] =>
    coefficients.map((row) => total(row.map((factor, i) => gaps[i].times(factor))));
  // The sines of a symmetric array cancel exactly.
  const rowsAt = (exact: BigNumber[]): Row[] =>
    omegas.flatMap((omega) => {
      const cos = exact.map((x) => x.times(omega).cos());
      const sin = exact.map((x) => x.times(omega).sin());
      const row = (terms: BigNumber[], slopes: BigNumber[], scale: BigNumber): Row => ({
        value: total(terms),
        slope: inactive.map((i) => total(slopes.map((slope, n) => slope.times(coefficients[n][i]))).times(scale)),
      });
      return shape === "symmetric" ? [row(cos, sin, omega.neg())] : [row(cos, sin, omega.neg()), row(sin, cos, omega)];
    });
  const firstRows = rowsAt(positionsOf(unknowns));
  const columns = independentColumns(firstRows.map(({ slope }) => slope.map(Number)));
  if (!columns) return "The equations are singular here: they do not pin down an isolated solution.";

  const free = columns.map((column) => inactive[column]);
  const rowSums = coefficients.map((row) => free.reduce((sum, i) => sum + Math.abs(row[i]), 0));
  // Each second derivative of a term is at most ω² times its two coefficients.
  const lipschitz = largest([big(0), ...omegas])
    .pow(2)
    .times(rowSums.reduce((sum, rowSum) => sum + rowSum ** 2, 0));
  // A double differs from the decimal that it prints as by less than its last place.
  const lastPlace = Number.EPSILON * Math.max(...positions.map(Math.abs));
  const equationsAt = (gaps: BigNumber[], rows = rowsAt(positionsOf(gaps))): Equations => {
    const moves = positionsOf(gaps).map((x, n, exact) => x.minus(exact[0]).plus(positions[0]).minus(positions[n]));
    return {
      values: rows.map(({ value }) => value),
      jacobian: rows.map(({ slope }) => columns.map((column) => slope[column])),
      lipschitz,
      slacks: free.map((i) => gaps[i].minus(minSpacing)),
      sensitivity: Math.max(...rowSums),
      offset: largest(moves.map((move) => move.abs())).plus(lastPlace),
      after: (step) => equationsAt(gaps.map((gap, i) => (free.includes(i) ? gap.minus(step[free.indexOf(i)]) : gap))),
    };
  };
  return equationsAt(unknowns, firstRows);
}

/** Exact, whereas mathjs's `max` and its comparisons take nearly equal numbers for equal. */
export function largest(list: BigNumber[]): BigNumber {
  return list.reduce((a, b) => (a.gt(b) ? a : b));
}

/** Drops a null only when its Δ provably equals an earlier one's. Agreeing to many digits would be no proof. */
function distinctExactly({ desired, nulls }: Directions, big: (value: number) => BigNumber): number[] {
  const rationalDelta = (angle: number): number =>
    Math.abs((RATIONAL_COSINES.get(desired) ?? NaN) - (RATIONAL_COSINES.get(angle) ?? NaN));
  const same = (a: number, b: number): boolean =>
    a === b || rationalDelta(a) === rationalDelta(b) || (desired === 90 && big(a).plus(b).eq(180));
  return nulls.filter((angle, k) => !nulls.slice(0, k).some((earlier) => same(earlier, angle)));
}

/** One column for each row, making a well-conditioned square matrix: Gaussian elimination, pivoting along each row. */
function independentColumns(matrix: number[][]): number[] | undefined {
  const columns: number[] = [];
  for (const [r, row] of matrix.entries()) {
    const sizes = row.map(Math.abs);
    const pivot = sizes.indexOf(Math.max(...sizes));
    if (sizes[pivot] < 1e-11) return undefined;
    columns.push(pivot);
    for (const below of matrix.slice(r + 1)) {
      const factor = below[pivot] / row[pivot];
      row.forEach((entry, c) => (below[c] = c === pivot ? 0 : below[c] - factor * entry));
    }
  }
  return columns;
}
