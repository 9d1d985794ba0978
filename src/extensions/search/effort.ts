import { describe, requireNumber, requireOptions } from "../../numerics/guards";
import { seededRandom } from "../../numerics/random";

export interface DesignProgress {
  /** First the shortest full-gain array is sought, and then, if none fits, the highest gain. */
  goal: "shortest" | "highest gain";
  /** Local searches toward this goal. */
  done: number;
  total: number;
}

export interface DesignOptions {
  /** Default 1. The same seed and effort give the same array, however fast the machine. */
  seed?: number;
  /** Scales the number of local searches. Default 1, at most 100. */
  effort?: number;
  onProgress?: (progress: DesignProgress) => void;
}

/** How much searching a call may do, and its source of randomness. */
export interface Effort {
  /** The seed's random numbers, from the first. Each search takes its own, so that none depends on another's length. */
  newRandom(): () => number;
  /** How many local searches this share of the effort buys. */
  count(share: number): number;
  /** The same at the default effort, for work that must not change with it: see halvings.ts. */
  usualCount(share: number): number;
  /** Runs searches that yield after each local search, at most `total` times, and reports their progress. */
  run(goal: DesignProgress["goal"], total: number, searches: Iterator<void>): void;
}

const SEARCHES = 6000;

/** About how a Newton step's time grows. */
const costOfStep = (antennas: number, nullCount: number): number => antennas ** 2 * (antennas + 6 * nullCount);

export function readEffort(
  options: DesignOptions,
  { antennas, nulls }: { antennas: number; nulls: readonly unknown[] },
): Effort {
  requireOptions(options, ["seed", "effort", "onProgress"]);
  const { seed, effort = 1, onProgress } = options;
  requireNumber("effort", effort, "a number above 0 and at most 100", (x) => x > 0 && x <= 100);
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new TypeError(`onProgress must be a function; got ${describe(onProgress)}.`);
  }
  // Work is counted and never timed. Past 24 antennas and 8 nulls each search costs so much that there are fewer.
  const reduction = Math.min(1, costOfStep(24, 8) / costOfStep(antennas, Math.min(antennas, nulls.length)));
  seededRandom(seed); // A bad seed is refused even if no search is needed.
  return {
    newRandom: () => seededRandom(seed),
    count: (share) => Math.ceil(SEARCHES * effort * share * reduction),
    usualCount: (share) => Math.ceil(SEARCHES * share * reduction),
    run(goal, total, searches) {
      let done = 0;
      for (; !searches.next().done; done++) {
        if (done > 0 && done % Math.ceil(total / 50) === 0) onProgress?.({ goal, done, total });
      }
      if (done > 0) onProgress?.({ goal, done, total: done });
    },
  };
}
