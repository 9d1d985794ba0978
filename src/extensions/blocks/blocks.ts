// Ours, not the letter's: arrays that each meet condition (8) still meet it when laid side by side.
import { requireRepresentable } from "../../letter/copy-and-shift";
import { matchedOf } from "../../letter/matched";
import { factorsOf } from "../../letter/prime-factors";
import { shortestOrder } from "../../letter/shortest-order";
import { theoremOf } from "../../letter/theorem-1";
import type { Beam } from "../../model/beam";
import { honoured } from "../../model/met-or-refused";
import { MAX_ANTENNAS } from "../../model/positions";
import { deltasOf, readScenario, type Scenario } from "../../model/scenario";
import { type Input, requireInteger } from "../../numerics/guards";

/** Up to this N every block size is tried. Past it only those of `indivisibleSizes` are, to keep the work near linear. */
const TRY_ALL_SIZES = 1024;

/**
 * How many nulls `blockArray` guarantees at full gain, for any angles: the greatest K for which N is a sum of numbers
 * with at least K prime factors each.
 * @example guaranteedNulls(13) // 2, since 13 = 4 + 9; Theorem 1 gives 1
 */
export function guaranteedNulls(antennas: number): number {
  return mostNulls(factorCounts(requireInteger("antennas", antennas, 2, MAX_ANTENNAS)));
}

function mostNulls(counts: Uint8Array): number {
  const antennas = counts.length - 1;
  let nullCount = Math.floor(Math.log2(antennas));
  while (nullCount > counts[antennas] && !indivisibleSizes(counts, nullCount)) nullCount--;
  return nullCount;
}

/**
 * Full gain in closed form from Theorem 1 arrays laid side by side, each of which makes every null. It takes more
 * nulls than the theorem alone for many N: see `guaranteedNulls`. `blocks` lists the sizes used, left to right.
 * @throws RangeError if there are more nulls than `guaranteedNulls(antennas)`
 * @example blockArray({ antennas: 13, desired: 90, nulls: [30, 82] }).blocks // [4, 9]
 */
export function blockArray(scenario: Input<Scenario>): Beam & { blocks: number[] } {
  return honoured(blocksOf(readScenario(scenario)), scenario);
}

export function blocksOf(valid: Required<Scenario>): Beam & { blocks: number[] } {
  const { antennas, nulls, minSpacing } = valid;
  const counts = factorCounts(antennas);
  const indivisible = indivisibleSizes(counts, Math.max(1, nulls.length));
  if (!indivisible) {
    throw new RangeError(
      `Too many nulls: got ${nulls.length}, but blocks guarantee ${mostNulls(counts)} for ${antennas} ` +
        "antennas. Use designArray, which searches for more, or change the number of antennas.",
    );
  }
  const qualifies = (size: number): boolean => size >= 2 && counts[size] >= nulls.length;
  const sizes = antennas <= TRY_ALL_SIZES ? [...counts.keys()] : [...indivisible, antennas];
  const deltas = deltasOf(valid);
  const lengthOf = (size: number): number => shortestOrder(factorsOf(size), deltas, minSpacing, 0).aperture;
  const blocks = cheapestSum(antennas, sizes.filter(qualifies), (size) => lengthOf(size) + minSpacing);

  const positions: number[] = [];
  const shapes = new Map(
    [...new Set(blocks)].map((size) => [size, theoremOf({ ...valid, antennas: size }, { order: "shortest" })]),
  );
  for (const size of blocks) {
    const offset = positions.length === 0 ? 0 : positions[positions.length - 1] + minSpacing;
    for (const x of shapes.get(size)?.positions ?? []) positions.push(offset + x);
  }
  requireRepresentable(positions[antennas - 1], valid);
  return Object.assign(matchedOf(positions, valid), { blocks });
}

/** The count of prime factors, I_n, for each n up to `most`, by a sieve. */
function factorCounts(most: number): Uint8Array {
  const counts = new Uint8Array(most + 1);
  for (let prime = 2; prime <= most; prime++) {
    if (counts[prime] > 0) continue;
    for (let power = prime; power <= most; power *= prime) for (let n = power; n <= most; n += power) counts[n]++;
  }
  return counts;
}

/** The sizes with enough prime factors that are no sum of smaller such sizes; undefined if they cannot sum to N. */
function indivisibleSizes(counts: Uint8Array, nullCount: number): number[] | undefined {
  const isSum = new Uint8Array(counts.length);
  isSum[0] = 1;
  const sizes: number[] = [];
  for (let size = 2; size < counts.length; size++) {
    if (counts[size] < nullCount || isSum[size]) continue;
    sizes.push(size);
    for (let n = size; n < counts.length; n++) isSum[n] |= isSum[n - size];
  }
  return isSum[counts.length - 1] ? sizes : undefined;
}

/** Sizes, with repeats and ascending, that sum to `total` at the least cost. */
function cheapestSum(total: number, sizes: readonly number[], costOf: (size: number) => number): number[] {
  const cost = new Float64Array(total + 1).fill(Infinity, 1);
  const last = new Uint32Array(total + 1);
  for (const size of sizes) {
    // Finite even for angles too close to build, so that the caller gets to say what is wrong.
    const price = Math.min(costOf(size), 1e300);
    for (let n = size; n <= total; n++) {
      if (cost[n - size] + price > cost[n] || cost[n - size] === Infinity) continue;
      cost[n] = cost[n - size] + price;
      last[n] = size;
    }
  }
  const parts: number[] = [];
  for (let n = total; n > 0; n -= last[n]) parts.push(last[n]);
  return parts.reverse();
}
