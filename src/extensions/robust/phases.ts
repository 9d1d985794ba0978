// With several desired directions the weights' problem is convex only once the phase of each response is fixed.
import { isShared } from "../../model/desired";
import { apertureOf } from "../../model/positions";
import type { AnyRequirements } from "../../model/requirements";
import type { Complex } from "../../numerics/complex";
import { seededRandom } from "../../numerics/random";
import { RobustObjective } from "./objective";
import { samplerOf } from "./samples";

/** The penalty's weight at each stage, and the share of the starts that get so far. */
const STAGES = [
  { penaltyWeight: 2, share: 1, precision: 5e-4 },
  { penaltyWeight: 40, share: 0.25, precision: 1e-7 },
  { penaltyWeight: 2e3, share: 0.06, precision: 1e-8 },
];
/** Past this N²·(N + samples), which is about how a start's time grows, there are fewer starts. */
const CHEAP_START = 3e4;

/**
 * Effective weights whose responses have the best phases found, always from the same starts. One direction needs none.
 * @returns undefined if no start promises `leastGain`
 */
export function bestPhases(
  positions: readonly number[],
  valid: AnyRequirements,
  leastGain = 0,
  most = 32,
): Complex[] | undefined {
  if (!isShared(valid)) return [];
  const antennas = positions.length;
  const objective = new RobustObjective(antennas, 0, valid, seededRandom());
  const gaps = Float64Array.from(positions.slice(1), (x, n) => x - positions[n]);
  const samples = samplerOf(antennas, valid)(apertureOf(positions), 4);
  const starts = Math.ceil(most * Math.min(1, Math.sqrt(CHEAP_START / (antennas ** 2 * (antennas + samples.length)))));
  let found = new Array<Complex[] | undefined>(starts).fill(undefined);
  for (const { penaltyWeight, share, precision } of STAGES) {
    if (found.length === 0) break;
    objective.setPenalty(samples, penaltyWeight, precision);
    const reached = found.slice(0, Math.ceil(share * starts)).map((start) => {
      objective.resetWeights(start, 1);
      objective.evaluate(gaps);
      return { weights: objective.lastWeights(), gain: objective.gain };
    });
    // A heavier penalty only lowers a gain. Starts that end at one gain are likely to be one, so the repeats go last.
    const ranked = reached.filter(({ gain }) => gain >= leastGain).sort((a, b) => b.gain - a.gain);
    const distinct = ranked.filter(({ gain }, i) => i === 0 || gain < ranked[i - 1].gain * (1 - 1e-4));
    found = [...new Set([...distinct, ...ranked])].map(({ weights }) => weights);
  }
  return found[0];
}
