import type { Beam, BeamFor, RobustBeam } from "../../model/beam";
import type { Desired } from "../../model/desired";
import { withVerdict } from "../../model/met-or-refused";
import { readAnyScenario, type Scenario } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
import type { Input } from "../../numerics/guards";
import type { DesignOptions } from "../search/effort";
import { bestOnRail } from "./best-on-rail";
import { readRail } from "./rail";
import { readRequirements, type Requirements } from "../../model/requirements";

/** @example const spec: RobustScenario = { antennas: 4, desired: 90, nulls: [70], maxAperture: 3, nullDepthDb: 30 }; */
export interface RobustScenario<D extends Desired = number> extends Scenario<D>, Requirements<D> {
  /** The length of the rail, in wavelengths. */
  maxAperture: number;
  /** Keeps every position on a whole multiple of this many wavelengths, as a stepper motor does. */
  positionStep?: number;
}

/**
 * Designs positions and weights together: the highest gain found that meets the requirements on the rail. If nothing
 * found meets them, it returns the nearest miss, with `isMet: false` and a `verdict` that says what fails.
 * Doubling the rail or the effort repeats every earlier search, so with one seed it loses at most 0.5% of the gain.
 * Uniform arrays are always among the candidates of a search. So are `designArray`'s positions for one direction and up
 * to 12 antennas, and on a grid the continuous design, snapped. A result is proved the best only where `isBestOnGrid`
 * says so. `desired` may be a list of angles and sectors: `gain` is then the least over them, and depths count from it.
 * @throws RangeError if the requirements contradict each other, the rail cannot hold the antennas, or there are more
 * than 64 antennas or nulls
 * @example robustArray({ antennas: 8, desired: 90, nulls: [30, 82, 100], maxAperture: 8, angleError: 1, nullDepthDb: 30 }).gain // 7.944
 * robustArray({ antennas: 8, desired: [30, 60, 120], nulls: [], maxAperture: 8 }).desiredGains
 */
export function robustArray<D extends Desired = number>(
  scenario: Input<RobustScenario<D>> | Input<Beam<D>>,
  options: DesignOptions = {},
): BeamFor<D, RobustBeam> {
  const requirements = readRequirements(scenario);
  const valid = readAnyScenario(scenario, ["coupling"]);
  const whole = readRail(valid, specificationOf(scenario), requirements);
  return withVerdict(bestOnRail(valid, whole, requirements, options), scenario) as BeamFor<D, RobustBeam>;
}
