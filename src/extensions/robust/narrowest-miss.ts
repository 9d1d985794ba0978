import type { AnyRobustBeam } from "../../model/beam";
import type { AnyRequirements } from "../../model/requirements";
import { meetingBeam, nearestMiss } from "./best-weights";
import { fitToRail, type Rail } from "./rail";
import type { RobustSearch } from "./search";

/** The search on one length of the rail, and the arrays from which to seek a nearest miss. */
export interface Searched {
  rail: Rail;
  search: RobustSearch;
  starts: number[][];
  polished: number[][];
}

/** By how many dB each try aims to narrow a miss. */
const STEPS_DB = [6, 2, 2, 0.6, 0.6, 0.2];

/** The array that misses by least, after searches that met nothing. It does no worse than `chosen`. */
export function narrowestMiss(
  searched: Searched[],
  requirements: AnyRequirements,
  chosen?: AnyRobustBeam,
): AnyRobustBeam {
  const misses = searched.flatMap((one) => narrowedMisses(one, requirements));
  const { positions } = misses.reduce(nearer, chosen ?? misses[0]);
  return meetingBeam(positions, requirements) ?? nearestMiss(positions, requirements);
}

function nearer(a: AnyRobustBeam, b: AnyRobustBeam): AnyRobustBeam {
  return b.shortfallDb < a.shortfallDb - 1e-3 ? b : a;
}

/**
 * Each candidate that missed by less than those before it, moved to miss by less still. The search's penalty sums the
 * violations, so the requirements are relaxed to just past what is reached: then only the worst ones count.
 */
function narrowedMisses({ rail, search, starts, polished }: Searched, requirements: AnyRequirements): AnyRobustBeam[] {
  const missAt = (positions: number[]): AnyRobustBeam =>
    nearestMiss(fitToRail(positions, rail, requirements), requirements, 0);
  const records = [starts.map(missAt).reduce(nearer)];
  for (const miss of polished.map(missAt)) if (nearer(records[0], miss) === miss) records.unshift(miss);
  return records.map((miss) => {
    for (const stepDb of STEPS_DB) {
      const moved = [...search.polish(miss.positions, Math.max(0, miss.shortfallDb - stepDb))].at(-1);
      if (moved) miss = nearer(miss, missAt(moved.positions));
    }
    return miss;
  });
}
