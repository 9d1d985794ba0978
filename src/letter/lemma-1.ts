// Lemma 1. With one null, condition (8) is a sum of N phasors, eq. (10). Even spacing, eq. (11), closes their polygon.
import { deltaOf } from "../model/angles";
import type { Beam } from "../model/beam";
import { honoured } from "../model/met-or-refused";
import { readScenario, type Scenario } from "../model/scenario";
import type { Input } from "../numerics/guards";
import { copyAndShift, nullingShift, requireRepresentable } from "./copy-and-shift";
import { matchedOf } from "./matched";

/**
 * Lemma 1: a uniform line with full gain and one null, for any N ≥ 2. Its spacing is d = (q + 1/N)/Δ, with the least
 * whole q that keeps `minSpacing`. For a composite N this differs from the array of `closedFormArray`.
 * @throws RangeError unless there is exactly one null
 * @example singleNullArray({ antennas: 4, desired: 90, nulls: [60] }).positions // [0, 0.5, 1, 1.5]
 */
export function singleNullArray(scenario: Input<Scenario>): Beam & { q: number; d: number } {
  const valid = readScenario(scenario);
  const { antennas, desired, nulls, minSpacing } = valid;
  if (nulls.length !== 1) {
    throw new RangeError(`nulls must hold exactly one angle for Lemma 1; got ${nulls.length}. Use closedFormArray.`);
  }
  const { q, d } = nullingShift(antennas, deltaOf(desired, nulls[0]), minSpacing);
  requireRepresentable((antennas - 1) * d, valid);
  return honoured(Object.assign(matchedOf(copyAndShift([0], antennas, d), valid), { q, d }), scenario);
}
