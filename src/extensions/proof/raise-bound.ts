import { phasor } from "../../numerics/complex";
import type { Conditions } from "../bounds/curve-finder";
import { refute } from "../bounds/refute";
import type { Region } from "../bounds/region";

/** A length, and the proof that no full-gain array is that short. */
interface Bound {
  length: number;
  proof: Region;
}

interface RaiseOptions {
  maxWork: number;
  /** As for `refute`. */
  onCandidate: (positions: number[]) => number;
  onProgress: (done: number, total: number) => void;
}

/** The share of the work that goes straight for the target, which is enough for most small arrays. */
const FIRST_TRY = 0.07;
/** From this fraction of the target there is little to lose, so a second try gets most of the work left. */
const NEAR = 0.92;
const SECOND_TRY = 0.9;
/** Enough for a few small boxes, so that the least effort still proves something. */
const LEAST_WORK = 2e6;
const LEAST_STEP = 1e-7;
/** Each step aims to take this many times the work of the last, and is given up at GIVE_UP times. */
const GROWTH = 3;
const GIVE_UP = 12;

/** Rules out arrays up to `target` if the work allows, and otherwise up to as near it as it can. */
export function raiseBound(conditions: Conditions, target: number, options: RaiseOptions): Bound {
  const total = Math.max(LEAST_WORK, options.maxWork);
  let bound = simpleBound(conditions);
  let spent = 0;
  let reported = 0;
  const onCandidate = (positions: number[]): number => (target = options.onCandidate(positions));
  const onWork = (work: number): void => {
    const done = Math.ceil(spent + work);
    if (done >= reported + total / 100 && done < total) options.onProgress((reported = done), total);
  };
  /** Returns the work that a success took. */
  const tryFor = (length: number, maxWork: number): number | undefined => {
    const { proof, work, length: reached } = refute(conditions, length, { maxWork, onCandidate, onWork });
    spent += work;
    if (proof && reached > bound.length) bound = { length: reached, proof };
    return proof && work;
  };

  // A failed proof leaves nothing, so the bound is raised in steps, each this fraction of it.
  let step = 0.1;
  let lastWork = total / 200;
  const stepUpTo = (share: number): void => {
    while (bound.length < share * target && spent < total && step > LEAST_STEP) {
      const work = tryFor(Math.min(target, bound.length * (1 + step)), Math.min(total - spent, GIVE_UP * lastWork));
      if (work === undefined) {
        step *= 0.4;
        lastWork *= 1.3;
      } else {
        // Work grows exponentially with length. A growth under 2 is taken as 2, so that the step rises gently.
        const growth = Math.max(2, work / lastWork);
        step *= Math.log(GROWTH) / Math.log(growth);
        lastWork = Math.max(lastWork, work);
      }
    }
  };

  if (bound.length < target) tryFor(target, FIRST_TRY * total);
  stepUpTo(NEAR);
  if (bound.length < target && spent < total) tryFor(target, SECOND_TRY * (total - spent));
  stepUpTo(1);
  const done = Math.max(1, Math.min(total, Math.ceil(spent)));
  options.onProgress(done, done);
  return bound;
}

/** The two bounds of `apertureBounds`, as proofs. */
function simpleBound({ antennas, deltas, minSpacing }: Conditions): Bound {
  // Just short of the packed length there are no arrays at all, so any curve will do.
  const packed = (antennas - 1) * minSpacing * (1 - 1e-8) - Number.MIN_VALUE;
  // Just short of half a turn, the nearest null's wave is positive all along if it peaks in the middle. What is taken
  // off leaves it the margins over the grid and over rounding that `CurveFinder` asks for.
  const nearest = Math.min(...deltas);
  const turns = (1 - 2e-5 - 1e-10 / nearest) / 2;
  if (turns / nearest <= packed) return { length: packed, proof: { curve: [] } };
  const curve = deltas.map((delta) => (delta === nearest ? phasor(turns / 2) : { re: 0, im: 0 }));
  return { length: turns / nearest, proof: { curve } };
}
