// The projection [I − A(AᴴA)⁻¹Aᴴ]·a of eq. (4), which zero-forcing and MVDR share.
import { type Complex, innerProduct, norm, normalise } from "../numerics/complex";
import { steeringRounding } from "./positions";

// Some seconds of work and some hundred megabytes.
const MAX_OPERATIONS = 5e8;
const MAX_ENTRIES = 1e7;

export function requireProjectable(antennas: number, nullCount: number): void {
  if (antennas * nullCount <= MAX_ENTRIES && antennas * nullCount ** 2 <= MAX_OPERATIONS) return;
  throw new RangeError(
    `${antennas} antennas with ${nullCount} nulls are too many: keep antennas × nulls within ${MAX_ENTRIES} ` +
      `and antennas × nulls² within ${MAX_OPERATIONS}.`,
  );
}

/**
 * Unit weights along the part of `signal` that is orthogonal to all of `columns`, and the columns' rank. There are no
 * weights if that part is mere rounding. Entries past the last antenna take part, and are then dropped.
 */
export function projectedWeights(
  positions: readonly number[],
  signal: readonly Complex[],
  columns: Complex[][],
): { weights: Complex[] | undefined; rank: number } {
  const rounding = steeringRounding(positions);
  const { rest, rank } = projectOut(signal, columns, 4 * rounding);
  const kept = rest.slice(0, positions.length);
  // With fewer than two digits above rounding, what is left has no direction to speak of.
  return { weights: norm(kept) > 100 * rounding ? normalise(kept) : undefined, rank };
}

/**
 * The part of `vector` that is orthogonal to all of `columns`, and their rank.
 *
 * Gram–Schmidt with column pivoting, not (AᴴA)⁻¹: AᴴA is singular when two nulls share a steering vector.
 * Once what remains of every column is no longer than `negligible`, those columns count as dependent.
 * Overwrites `columns`.
 */
function projectOut(
  vector: readonly Complex[],
  columns: Complex[][],
  negligible: number,
): { rest: Complex[]; rank: number } {
  const basis: Complex[][] = [];
  while (columns.length > 0) {
    const lengths = columns.map(norm);
    const longest = Math.max(...lengths);
    if (longest <= negligible) break;
    const [pivot] = columns.splice(lengths.indexOf(longest), 1);
    // A second pass restores the orthogonality that cancellation cost the first.
    for (const unit of basis) subtractComponent(pivot, unit);
    const unit = normalise(pivot);
    basis.push(unit);
    for (const column of columns) subtractComponent(column, unit);
  }
  const rest = vector.map(({ re, im }) => ({ re, im }));
  for (const unit of [...basis, ...basis]) subtractComponent(rest, unit);
  return { rest, rank: basis.length };
}

function subtractComponent(vector: Complex[], unit: readonly Complex[]): void {
  const { re, im } = innerProduct(unit, vector);
  for (let n = 0; n < vector.length; n++) {
    vector[n].re -= re * unit[n].re - im * unit[n].im;
    vector[n].im -= re * unit[n].im + im * unit[n].re;
  }
}
