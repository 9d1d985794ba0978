import type { BeamFor, RobustBeam } from "../../model/beam";
import type { Desired } from "../../model/desired";
import { withVerdict } from "../../model/met-or-refused";
import { apertureOf, readPositions } from "../../model/positions";
import type { Input } from "../../numerics/guards";
import { readRequirements, requireFewLobes, type Requirements } from "../../model/requirements";
import { MAX_SIZE, meetingBeam, nearestMiss } from "./best-weights";

const MAX_ANTENNAS = 256;

/**
 * The weights with the highest gain that meet the requirements at these positions. The problem is convex, and this is
 * its optimum, down to gains of 1e-16. If no weights meet them, the result is the nearest miss, whose worst shortfall
 * in dB is least; it has `isMet: false`, and its `verdict` says what fails and by how much. The verdict also covers
 * any `antennas`, `minSpacing`, `maxAperture` and `positionStep`, which no weights can mend.
 * For a list of angles and sectors in `desired`, the gain is the least over them. That problem is not convex: the result
 * is the best of many starts, and a miss means only that no weights were found.
 * @param positions in wavelengths, at most 256
 * @throws RangeError if the requirements contradict each other
 * @example robustWeights(uniformPositions(8), { desired: 90, nulls: [60], angleError: 2, nullDepthDb: 40 }).isMet // true
 */
export function robustWeights<D extends Desired = number>(
  positions: ArrayLike<number>,
  requirements: Input<Requirements<D>>,
): BeamFor<D, RobustBeam> {
  const x = readPositions(positions);
  const valid = readRequirements(requirements);
  if (x.length > MAX_ANTENNAS) {
    throw new RangeError(`robustWeights takes at most ${MAX_ANTENNAS} antennas; got ${x.length}.`);
  }
  requireFewLobes(x.length, apertureOf(x), valid, MAX_SIZE);
  return withVerdict(meetingBeam(x, valid) ?? nearestMiss(x, valid), requirements) as BeamFor<D, RobustBeam>;
}
