import { type Desired, desiredIntervals } from "../../model/desired";
import { phasor } from "../../numerics/complex";
import type { Random } from "../search/slacks";

/**
 * Fills `weights`, as pairs, with the sum of the desired steering vectors at random phases. Across a sector the phase
 * is a chirp, so that the antennas between two random places serve its parts in turn.
 */
export function fillRandomWeights(
  weights: Float64Array,
  positions: Float64Array,
  desired: Desired,
  random: Random,
): void {
  const [first, last] = [Math.min(...positions), Math.max(...positions)];
  weights.fill(0);
  for (const { cosines } of desiredIntervals(desired)) {
    const [from, to] = [random(), random()].map((share) => first + share * (last - first));
    const [turns, width] = [random(), cosines[1] - cosines[0]];
    for (let i = 0, gaps = Math.ceil(1.5 * (last - first) * width); i <= gaps; i++) {
      const share = i / Math.max(1, gaps);
      const phase = turns - share * width * (from + ((to - from) * share) / 2);
      positions.forEach((x, n) => {
        // So small that every floor is violated, and a first step fits these phases.
        const { re, im } = phasor(phase + x * (cosines[0] + share * width));
        weights[2 * n] += 1e-6 * re;
        weights[2 * n + 1] += 1e-6 * im;
      });
    }
  }
}
