// An array as its slacks, the amounts by which its gaps exceed d_min, and the random moves that the searches make.
import { power } from "../../numerics/power";

export type Random = () => number;

export function toSlacks(positions: readonly number[], minSpacing: number): Float64Array {
  return Float64Array.from(positions.slice(1), (x, i) => Math.max(0, x - positions[i] - minSpacing));
}

export function toPositions(slacks: Float64Array, minSpacing: number): number[] {
  let x = 0;
  return [0, ...Array.from(slacks, (slack) => (x += minSpacing + slack))];
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Scales the slacks down, in place, if their sum is more than `room`. */
export function fitInto(slacks: Float64Array, room: number): Float64Array {
  return sum(slacks) > room ? scaleTo(slacks, room) : slacks;
}

function scaleTo(slacks: Float64Array, total: number): Float64Array {
  const factor = total / sum(slacks);
  for (let i = 0; i < slacks.length; i++)
    slacks[i] = Number.isFinite(factor) ? slacks[i] * factor : total / slacks.length;
  return slacks;
}

export function logUniform(low: number, high: number, random: Random): number {
  return low * Math.exp(random() * Math.log(high / low));
}

/** Shares `total` out at random: sometimes evenly, sometimes to a few wide gaps between clusters. */
export function randomSlacks(size: number, total: number, random: Random): Float64Array {
  const unevenness = logUniform(0.5, 2.5, random);
  const slacks = new Float64Array(size);
  for (let i = 0; i < size; i++) slacks[i] = power(-Math.log(1 - random()), unevenness);
  return scaleTo(slacks, total);
}

/** The best array in a region is often symmetric, so two starts in five are averaged with their mirror image. */
export function oftenSymmetric(slacks: Float64Array, random: Random): Float64Array {
  return random() < 0.4 ? slacks.map((slack, i) => (slack + slacks[slacks.length - 1 - i]) / 2) : slacks;
}

/** A neighbour of a good array, far enough away that descent may lead to another minimum. */
export function perturb(original: Float64Array, minSpacing: number, random: Random): Float64Array {
  const slacks = original.slice();
  const { length } = slacks;
  const pick = (): number => Math.floor(random() * length);
  const [i, j] = [pick(), pick()];
  const kind = random();
  if (kind < 0.2) {
    slacks.subarray(Math.min(i, j), Math.max(i, j) + 1).reverse();
  } else if (kind < 0.5) {
    // Take out the antenna after gap i, and put it into gap j.
    const gaps = Array.from(slacks);
    const [removed] = gaps.splice(i, 1);
    if (i < gaps.length) gaps[i] += removed + minSpacing;
    const [split = minSpacing + removed] = gaps.splice(j, 1);
    const [spare, share] = [Math.max(0, split - minSpacing), random()];
    gaps.splice(j, 0, spare * share, spare * (1 - share));
    slacks.set(gaps.slice(0, length));
  } else if (kind < 0.75) {
    const moved = slacks[i] * random();
    slacks[i] -= moved;
    slacks[j] += moved + minSpacing * random() * random();
  } else {
    const size = logUniform(0.1, 1, random) * (minSpacing + sum(slacks) / length);
    for (let n = 0; n < length; n++) slacks[n] = Math.max(0, slacks[n] + size * (random() - 0.5));
  }
  return slacks;
}

/** The array with one antenna moved to a random place, at which it is at most `length` long. Neighbours make room. */
export function relocate(slacks: Float64Array, minSpacing: number, length: number, random: Random): Float64Array {
  const positions = toPositions(slacks, minSpacing);
  positions.splice(Math.floor(random() * positions.length), 1);
  const [from, to] = [positions[positions.length - 1] - length, positions[0] + length];
  const clearance = (place: number): number => Math.min(...positions.map((x) => Math.abs(x - place)), minSpacing);
  const places = [0, 1, 2].map(() => from + (to - from) * random());
  positions.push(places.reduce((best, place) => (clearance(place) > clearance(best) ? place : best)));
  return toSlacks(
    positions.sort((a, b) => a - b),
    minSpacing,
  );
}
