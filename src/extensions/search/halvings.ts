// Why more room or more effort cannot make a design worse. A search on a rail also searches half that rail, a quarter
// and so on, each exactly as if it were the whole. And effort only says how far each search goes along its own fixed
// sequence of starts. So doubling either one repeats all the work of before, and adds to it.
import { FIT } from "./candidates";

export interface Halving {
  /** In wavelengths. */
  length: number;
  /** Its share of a full search, at most 1: where the antennas can hardly move there are few minima. */
  share: number;
}

/** Ends the halvings for antennas that may all but touch. */
const SHORTEST = 0.1;
/** A gain within this share of N cannot be beaten by enough to matter, so the shorter rails are skipped. */
export const NEARLY_N = 0.997;

/** A rail and its halvings, as far as they hold the antennas, each cut to `longest`. The longest comes first. */
export function halvingsOf(
  { antennas, minSpacing, maxAperture }: { antennas: number; minSpacing: number; maxAperture: number },
  longest: number,
): Halving[] {
  const packed = (antennas - 1) * minSpacing;
  const lengths = new Set([Math.min(maxAperture, longest)]);
  for (let half = maxAperture / 2; half < Infinity && half * FIT >= Math.max(packed, SHORTEST); half /= 2) {
    lengths.add(Math.min(half, longest));
  }
  const ampleRoom = (antennas - 1) / 2;
  return [...lengths].map((length) => ({ length, share: Math.min(1, Math.max(0, length - packed) / ampleRoom) }));
}
