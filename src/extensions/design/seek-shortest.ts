import { apertureOf } from "../../model/positions";
import { refute } from "../bounds/refute";
import type { Effort } from "../search/effort";
import { FIT } from "../search/candidates";
import { halvingsOf } from "../search/halvings";
import { type ShortestProblem, ShortestSearch } from "./shortest-search";

/** The search stops when no array can be shorter by this fraction. */
const NEAR_ENOUGH = 1e-5;
/** The share of the usual local searches that comes before the attempt at a proof. */
const BEFORE_PROOF = 0.02;
/** That attempt's multiplications, for each local search and (N + 2K)²: about a tenth of the searches' time. */
const PROOF_WORK = 30;

/**
 * Runs the local searches. After the first few it tries to prove that nothing shorter is left to find on the rail, and
 * stops if it can. The boxes that the proof cannot rule out also say where to look. They depend on the rail, so
 * failing a proof it tries each halving of the rail.
 * @param known the full-gain arrays that are known without a search
 * @returns the search that found the shortest array
 */
export function seekShortest(
  problem: ShortestProblem,
  effort: Effort,
  maxAperture: number,
  known: number[][],
): ShortestSearch {
  const { antennas, deltas, leastAperture } = problem;
  // With more equations than unknowns a solution is a coincidence, and gets less of the time.
  const share = deltas.length > antennas / 2 ? 0.1 : 1;
  const maxWork = effort.usualCount(share) * PROOF_WORK * (antennas + 2 * deltas.length) ** 2;
  const [checkpoint, count] = [effort.usualCount(share * BEFORE_PROOF), effort.count(share)];
  const lengthOf = (positions?: number[]): number => (positions ? apertureOf(positions) : Infinity);
  let winner = new ShortestSearch(problem, effort.newRandom());
  const halvings = halvingsOf({ ...problem, maxAperture }, winner.maxLength);
  const limits = halvings.map(({ length }) => length * FIT).filter((limit) => limit >= leastAperture);

  function* searches(): Generator<void> {
    // On a rail of this length or more, a search would only repeat the last one.
    let repeated = Infinity;
    for (const limit of limits) {
      if (limit >= repeated) continue;
      const search = new ShortestSearch(problem, effort.newRandom());
      const worthFinding = (): number =>
        Math.min(limit, ...[...known, search.best].map((positions) => lengthOf(positions) / (1 + NEAR_ENOUGH)));
      const onCandidate = (positions: number[]): number => {
        search.follow(positions);
        return worthFinding();
      };
      for (const positions of known) search.refine(positions);
      let isProved = false;
      repeated = 0;
      for (let done = 1; done <= count && !isProved; done++) {
        yield search.explore();
        if (done !== checkpoint) continue;
        repeated = worthFinding();
        isProved = refute(problem, repeated, { maxWork, onCandidate }).proof !== undefined;
      }
      if (!winner.best || lengthOf(search.best) * FIT < lengthOf(winner.best)) winner = search;
      if (isProved) return;
    }
  }
  effort.run("shortest", count * limits.length, searches());
  return winner;
}
