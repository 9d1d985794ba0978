import { measureBeam } from "../../model/beam";
import type { AnyRequirements } from "../../model/requirements";
import type { AnyRobustBeam } from "../../model/beam";
import { bestPhases } from "./phases";
import { judged } from "../../model/verdict";
import { type Limit, amplitudeLimits, MISS_PRECISION, RobustProblem, type Solution } from "./robust-problem";

/** Antennas × lobes in the intervals: some seconds of work. */
export const MAX_SIZE = 2e4;
/** Below this gain, rounding in the weights would fill the nulls. */
export const LEAST_GAIN = 1e-16;
/** The scale of a nearest miss's slack, over its excess. At a gain below its square, the gain counts too. */
const SLACK_SCALE = 1e-5;
const MAX_REPAIRS = 2;

/** The best beam that meets valid requirements, or undefined if none is found with `leastGain` or more. */
export function meetingBeam(
  positions: number[],
  valid: AnyRequirements,
  leastGain = 0,
  phases = bestPhases(positions, valid, leastGain),
): AnyRobustBeam | undefined {
  const problem = phases && new RobustProblem(positions, valid, phases);
  const solution = problem?.solve(amplitudeLimits(valid), Math.max(LEAST_GAIN, leastGain));
  const beam = solution && judged(measureBeam(positions, solution.weights, valid), valid);
  return beam?.isMet ? beam : undefined;
}

/**
 * The beam whose worst shortfall is least. That alone would let every requirement slip as far as the hardest, so the
 * ones that force the shortfall are then held where they are, and the others are brought back as far as they will come.
 */
export function nearestMiss(positions: number[], valid: AnyRequirements, repairs = MAX_REPAIRS): AnyRobustBeam {
  const problem = new RobustProblem(positions, valid, bestPhases(positions, valid));
  let limits = amplitudeLimits(valid);
  let solution = leastExcess(problem, limits);
  if (!solution) throw new RangeError("Rounding swamps the weights at these positions. Move the antennas apart.");
  for (let repair = 0; repair < repairs; repair++) {
    const { binding, excess }: Solution = solution;
    const held = excess * (1 + 4 * MISS_PRECISION);
    limits = limits.map((limit) =>
      binding.has(limit) ? { ...limit, level: limit.level * held, isSoft: false } : limit,
    );
    if (binding.size === 0 || !limits.some(({ isSoft }) => isSoft)) break;
    const repaired = problem.solve(limits, LEAST_GAIN, 0, MISS_PRECISION) ?? leastExcess(problem, limits);
    if (!repaired || repaired.excess > held) break;
    solution = repaired;
  }
  return judged(measureBeam(positions, solution.weights, valid), valid);
}

/** The slack's scale must match the unknown excess, so it is refined from that of a pattern as high as the signal. */
function leastExcess(problem: RobustProblem, limits: Limit[]): Solution | undefined {
  let best: Solution | undefined;
  for (let guess = 1 / Math.min(1, ...limits.map(({ level }) => level)); ; guess = best.excess) {
    const solution = problem.solve(limits, 0, SLACK_SCALE * guess, MISS_PRECISION);
    if (!solution) return best;
    best = solution;
    if (best.gainShare < 1e-6 || !(best.excess < guess / 4)) return best;
  }
}
