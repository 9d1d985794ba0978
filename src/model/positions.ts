// The antennas' positions x, and the spacing of constraint (3c).
import { requireInteger, requireList, requireNumbers, requirePositive } from "../numerics/guards";

/** Far above any real array, and low enough that no call exhausts memory. */
export const MAX_ANTENNAS = 1_000_000;
/** Past this many wavelengths a double holds a phase to worse than a microradian, and nulls start to fill in. */
export const MAX_POSITION = 1e9;

/** Validates and copies. Any order and any origin will do. */
export function readPositions(positions: ArrayLike<number>): number[] {
  if (requireList("positions", positions, MAX_ANTENNAS).length === 0) {
    throw new RangeError("positions must hold at least one antenna; got an empty list.");
  }
  const expected = `a number of wavelengths within ±${MAX_POSITION}`;
  return requireNumbers("positions", positions, expected, (x) => Math.abs(x) <= MAX_POSITION);
}

/** The least and greatest of a list of any length; spreading into Math.min overflows the stack. */
export function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The antennas' indices, from the lowest position to the highest. */
export function ascendingOrder(positions: readonly number[]): number[] {
  return [...positions.keys()].sort((m, n) => positions[m] - positions[n]);
}

export function apertureOf(positions: readonly number[]): number {
  const [first, last] = extent(positions);
  return last - first;
}

/**
 * Evenly spaced positions from 0. With the default half wavelength this is the letter's fixed array.
 * @example uniformPositions(4) // [0, 0.5, 1, 1.5]
 */
export function uniformPositions(antennas: number, spacing = 0.5): number[] {
  requireInteger("antennas", antennas, 1, MAX_ANTENNAS);
  requirePositive("spacing", spacing);
  return uniformOf(antennas, spacing);
}

/** @throws RangeError if the array is too long for double precision */
export function uniformOf(antennas: number, spacing: number): number[] {
  const positions = Array.from({ length: antennas }, (_, n) => n * spacing);
  return positions[antennas - 1] <= MAX_POSITION ? positions : readPositions(positions);
}

/**
 * The least distance between two antennas, which constraint (3c) bounds from below. Infinity for one antenna.
 * @example smallestGap([0, 2, 2.5]) // 0.5
 */
export function smallestGap(positions: ArrayLike<number>): number {
  return smallestGapOf(readPositions(positions));
}

export function smallestGapOf(positions: readonly number[]): number {
  const sorted = Float64Array.from(positions).sort();
  return sorted.reduce((least, x, n) => (n === 0 ? least : Math.min(least, x - sorted[n - 1])), Infinity);
}

/** About how long the rounding error of a computed steering vector is. It grows with the largest phase. */
export function steeringRounding(positions: readonly number[]): number {
  const [first, last] = extent(positions);
  return Number.EPSILON * (1 + 2 * Math.PI * Math.max(-first, last)) * Math.sqrt(positions.length);
}
