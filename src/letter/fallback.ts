// What the letter suggests after Theorem 1 for K > I_N: positions by eq. (12), and weights by eq. (4).
import type { Beam } from "../model/beam";
import { honoured } from "../model/met-or-refused";
import { readScenario, type Scenario } from "../model/scenario";
import type { Input } from "../numerics/guards";
import { factorsOf } from "./prime-factors";
import { theoremOf } from "./theorem-1";
import { zeroForcingOf } from "./zero-forcing";

/**
 * The letter's fallback for more nulls than N has prime factors. Theorem 1 places the antennas for as many nulls as it
 * can take, from the front of the list, so list the strongest interferers first. Zero-forcing then nulls them all, at
 * some loss of gain.
 * @example prioritisedArray({ antennas: 8, desired: 90, nulls: [30, 82, 100, 140] }).loss
 */
export function prioritisedArray(scenario: Input<Scenario>): Beam {
  return honoured(prioritisedOf(readScenario(scenario)), scenario);
}

export function prioritisedOf(valid: Required<Scenario>): Beam {
  const nulls = valid.nulls.slice(0, factorsOf(valid.antennas).length);
  return nulls.length === valid.nulls.length
    ? theoremOf(valid)
    : zeroForcingOf(theoremOf({ ...valid, nulls }).positions, valid);
}
