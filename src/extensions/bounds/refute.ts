import { type Conditions, CurveFinder, type Mixture } from "./curve-finder";
import { type Box, boxAbove, boxBelow, type Region, wholeBox } from "./region";

interface RefuteOptions {
  /** In multiplications, roughly. */
  maxWork: number;
  /** Hears of an array that may lie near a full-gain one, and returns the length that is still worth ruling out. */
  onCandidate: (positions: number[]) => number;
  onWork?: (work: number) => void;
}

interface Refutation {
  /** That no full-gain array is as short as `length`, with one coefficient for each distinct Δ. Absent on failure. */
  proof?: Region;
  /** The length asked for, unless `onCandidate` lowered it. */
  length: number;
  work: number;
}

/** Keeps a proof within what recursive readers of JSON take. */
const MAX_DEPTH = 400;
/** Keeps a proof within some tens of megabytes. A split takes about the room of two coefficients. */
const MAX_COEFFICIENTS = 1e6;
const SPLITS_PER_CANDIDATE = 4;

/** Tries to rule out every array up to `length`, by splitting the arrays into boxes until each yields to one curve. */
export function refute(conditions: Conditions, length: number, options: RefuteOptions): Refutation {
  const { antennas, deltas, minSpacing } = conditions;
  const { maxWork, onCandidate, onWork } = options;
  const finder = new CurveFinder(conditions, length);
  const last = antennas - 1;
  const room = (): number => Math.max(0, length - last * minSpacing);
  const positionOf = (offset: number, antenna: number): number => offset + antenna * minSpacing;
  let splits = 0;

  const ruleOut = (whole: Box, start: Mixture | undefined, depth: number): Region | undefined => {
    // A shorter array has turned up and left this box empty. `trim` removes it.
    if (whole.low[last] > room()) return { curve: [] };
    const box = boxBelow(whole, last, room());
    const found = finder.find(box, start, maxWork);
    onWork?.(finder.work);
    if (Array.isArray(found)) return { curve: found };

    const { means, antenna, offset } = chooseSplit(box, found);
    const isSpent = finder.work >= maxWork || depth >= MAX_DEPTH || splits * (deltas.length + 2) > MAX_COEFFICIENTS;
    if (isSpent || !(offset > box.low[antenna])) return undefined;
    if (splits++ % SPLITS_PER_CANDIDATE === 0) length = Math.min(length, onCandidate(means.map(positionOf)));
    const below = ruleOut(boxBelow(box, antenna, offset), found, depth + 1);
    const above = below && ruleOut(boxAbove(box, antenna, offset), found, depth + 1);
    return above && { antenna, at: positionOf(offset, antenna), below, above };
  };
  const trim = (region: Region): Region => {
    if ("curve" in region) return region;
    if (region.at >= positionOf(room(), region.antenna)) return trim(region.below);
    return { ...region, below: trim(region.below), above: trim(region.above) };
  };

  const proof = ruleOut(wholeBox(antennas, room()), undefined, 0);
  return { proof: proof && trim(proof), length, work: finder.work };
}

/**
 * The antenna on which the mixture's arrays differ most, cut between their mean and the middle of its range. That breaks
 * up the mixture, and takes several times fewer boxes than halving the widest range.
 */
function chooseSplit(box: Box, { corners, weights }: Mixture): { means: number[]; antenna: number; offset: number } {
  const { low, high } = box;
  const average = (of: (offset: number) => number, n: number): number =>
    corners.reduce((total, { offsets }, i) => total + weights[i] * of(offsets[n]), 0);
  const means = low.map((_, n) => average((y) => y, n));
  const scores = means.map((mean, n) => {
    const width = high[n] - low[n];
    // The outer antennas count for more, since a cut there also narrows the ranges inside.
    const leverage = 1 + 2 * ((2 * n) / (low.length - 1) - 1) ** 2;
    return leverage * Math.sqrt(width) * (average((y) => (y - mean) ** 2, n) + 1e-4 * width ** 2);
  });
  const antenna = scores.indexOf(Math.max(...scores));
  return { means, antenna, offset: (means[antenna] + (low[antenna] + high[antenna]) / 2) / 2 };
}
