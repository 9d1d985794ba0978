// Telling a true solution of condition (8) from a near miss. With more equations than unknowns, long enough arrays come
// as near as one likes, so a small residual alone says nothing.
import { steeringRounding } from "../../model/positions";
import { norm, phasor } from "../../numerics/complex";

/** How far rounding can move a Δ, that of its two angles included. */
const DELTA_ROUNDING = 1e-15;
/** A ratio counts as rational only if unrelated angles would come as near this rarely. */
const CHANCE = 1e-9;
/** However long the array, ‖F‖ must leave each null below 1e-19 in gain. */
const MAX_RESIDUAL = 1e-10;

/** The least whole numbers in the same proportion as `deltas`, if they are small enough to be no accident. */
export function wholeRatios(deltas: readonly number[]): number[] | undefined {
  if (deltas.length === 1) return [1];
  const [least, most] = [Math.min(...deltas), Math.max(...deltas)];
  // Each q has about this chance of bringing q·Δ/least within rounding of a whole number, and q of them are tried.
  const rounding = (q: number, delta: number): number => (q * (1 + delta / least) * DELTA_ROUNDING) / least;
  for (let q = 1; q * rounding(q, most) <= CHANCE; q++) {
    const isWhole = (delta: number): boolean =>
      Math.abs((q * delta) / least - Math.round((q * delta) / least)) <= rounding(q, delta);
    if (deltas.every(isWhole)) return deltas.map((delta) => Math.round((q * delta) / least));
  }
  return undefined;
}

/** Whether an array from 0 meets condition (8) as nearly as double precision can tell. */
export function isExact(positions: readonly number[], deltas: readonly number[]): boolean {
  const residual = Math.hypot(...deltas.map((delta) => derivativeSize(positions, delta, 0)));
  const rounding = 8 * Math.sqrt(deltas.length) * steeringRounding(positions);
  return (
    residual <= Math.min(rounding, MAX_RESIDUAL) && deltas.every((delta) => hasEveryZero(positions, delta, deltas))
  );
}

/**
 * One zero of S(Δ) makes S tiny at every null very near it, though each needs a zero of its own. With m more zeros within
 * a distance r, S's m-th derivative averages 0 there, and so is at most r times a bound on the next derivative.
 */
function hasEveryZero(positions: readonly number[], delta: number, deltas: readonly number[]): boolean {
  const length = positions[positions.length - 1];
  return deltas
    .map((other) => Math.abs(other - delta))
    .filter((distance) => distance > DELTA_ROUNDING)
    .sort((a, b) => a - b)
    .map((distance) => Math.PI * length * distance + 1e-6)
    .every((r, i) => r >= 1 || derivativeSize(positions, delta, i + 1) <= r * positions.length);
}

/** The size of a derivative of S(Δ) = Σ exp(j·2π·xₙ·Δ), with x from the array's centre and Δ in units of 1/(πL). */
function derivativeSize(positions: readonly number[], delta: number, order: number): number {
  const length = positions[positions.length - 1];
  const sum = { re: 0, im: 0 };
  for (const x of positions) {
    const { re, im } = phasor(x * delta);
    const moment = ((2 * x) / length - 1) ** order;
    sum.re += moment * re;
    sum.im += moment * im;
  }
  return norm([sum]);
}
