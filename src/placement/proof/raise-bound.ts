import type { Conditions } from "./curve-finder";
import { refute } from "./refute";
import type { Region } from "./region";

/** A length, and the proof that no full-gain array is that short. */
interface Bound {
  length: number;
  proof: Region;
}

interface RaiseOptions {
  maxWork: number;
  /** As for `refute`. */
  onSuspect: (positions: number[]) => number;
  onProgress: (done: number, total: number) => void;
}

/** The share of the work that goes straight for the target. */
const DIRECT = 0.7;
/** Enough for a few small boxes, so that the least effort still proves something. */
const LEAST_WORK = 2e6;
const LEAST_STEP = 1e-7;

/** Rules out arrays up to `target` if the work allows, and otherwise up to as near it as it can. */
export function raiseBound(conditions: Conditions, target: number, options: RaiseOptions): Bound {
  const total = Math.max(LEAST_WORK, options.maxWork);
  // Just short of the packed length there are no arrays at all, so any curve will do.
  let bound: Bound = { length: (conditions.antennas - 1) * conditions.minSpacing * (1 - 1e-8), proof: { curve: [] } };
  let spent = 0;
  let reported = 0;
  const onSuspect = (positions: number[]): number => (target = options.onSuspect(positions));
  const onWork = (work: number): void => {
    const done = Math.ceil(spent + work);
    if (done >= reported + total / 100 && done < total) options.onProgress((reported = done), total);
  };
  /** Returns the work that a success took. */
  const attempt = (length: number, maxWork: number): number | undefined => {
    const { proof, work, length: reached } = refute(conditions, length, { maxWork, onSuspect, onWork });
    spent += work;
    if (proof && reached > bound.length) bound = { length: reached, proof };
    return proof && work;
  };

  if (bound.length < target) attempt(target, DIRECT * total);
  // A failed proof leaves nothing, so climb in steps that keep each one's work a small multiple of the last.
  for (let step = 0.1, last = total / 500; bound.length < target && spent < total && step > LEAST_STEP;) {
    const work = attempt(Math.min(target, bound.length * (1 + step)), Math.min(total - spent, 5 * last + total / 100));
    if (work === undefined) step /= 3;
    else if (work < 2 * last || work < total / 500) step *= 1.5;
    last = work ?? last;
  }
  const done = Math.max(1, Math.min(total, Math.ceil(spent)));
  options.onProgress(done, done);
  return bound;
}
