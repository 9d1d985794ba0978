import { zeroForcing } from "../../beamformers/zero-forcing";
import type { Beam } from "../../model/beam";
import { primeFactors } from "../../model/factors";
import { readScenario, type Scenario } from "../../model/scenario";
import { closedFormArray } from "./theorem";

/**
 * The letter's fallback for more nulls than N has prime factors. Theorem 1 places the antennas for as many nulls as it
 * can take, from the front of the list, so list the strongest interferers first. Zero-forcing then nulls them all, at
 * some loss of gain.
 * @example prioritisedArray({ antennas: 8, desired: 90, nulls: [30, 82, 100, 140] }).loss
 */
export function prioritisedArray(scenario: Scenario): Beam {
  const valid = readScenario(scenario);
  const nulls = valid.nulls.slice(0, primeFactors(valid.antennas).length);
  return nulls.length === valid.nulls.length
    ? closedFormArray(valid)
    : zeroForcing(closedFormArray({ ...valid, nulls }).positions, valid);
}
