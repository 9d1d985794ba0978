import { type AnyRobustBeam, type BeamFor, measureBeam, type RobustBeam } from "../../model/beam";
import { type Desired, isShared } from "../../model/desired";
import { withVerdict } from "../../model/met-or-refused";
import { type AnyRequirements, readRequirements, requireFewLobes } from "../../model/requirements";
import { specificationOf } from "../../model/specification";
import { judged } from "../../model/verdict";
import { type Input, requireObject } from "../../numerics/guards";
import { MAX_SIZE, meetingBeam } from "../robust/best-weights";
import { robustArray, type RobustScenario } from "../robust/robust-array";
import { robustWeights } from "../robust/robust-weights";
import { bestOf, packedSpacing, rivalLayouts, type RivalLayouts } from "./rival-layouts";

export type RivalArrays<B = RobustBeam> = Record<keyof RivalLayouts | "selection" | "movable", B>;

/**
 * Six arrays on one rail, each with its best weights: the four of `rivalLayouts`, "selection" of the best places half
 * a wavelength apart, and "movable". That is the best of a short search and of the other five, which motors can copy.
 * `desired` may be a list of angles and sectors, as for `robustArray`.
 * Read `isMet` before `gain`: an array that cannot meet the requirements gives its nearest miss.
 * @example rivalArrays({ antennas: 8, desired: 90, nulls: [30, 82, 100], maxAperture: 8, nullDepthDb: 100 }).selection.gain // 7.922
 */
export function rivalArrays<D extends Desired = number>(
  scenario: Input<Omit<RobustScenario<D>, "positionStep">>,
): RivalArrays<BeamFor<D, RobustBeam>> {
  requireObject("scenario", scenario, "{ antennas: 8, desired: 90, nulls: [30], maxAperture: 8, nullDepthDb: 30 }");
  const { maxAperture = Infinity, minSpacing, positionStep } = specificationOf(scenario);
  if (positionStep) {
    throw new RangeError("rivalArrays takes no positionStep, since each rival has its own places. Use robustArray.");
  }
  const requirements = readRequirements(scenario);
  // Several directions make many more minima.
  const searched = robustArray(scenario, { effort: isShared(requirements) ? 1 : 0.1 });
  const rail = { antennas: searched.positions.length, maxAperture, minSpacing };
  requireFewLobes(rail.antennas, maxAperture, requirements, MAX_SIZE);
  const layouts = rivalLayouts(rail, scoreFor(requirements));
  const rivals = {
    ...Object.fromEntries(Object.entries(layouts).map(([name, x]) => [name, robustWeights(x, scenario)])),
    selection: robustArray({ ...scenario, positionStep: packedSpacing(rail) }, { effort: 0.5 }),
  } as Omit<RivalArrays<typeof searched>, "movable">;
  // Measured again, since motors need not keep to selection's step.
  const { positions, weights } = bestOf([searched, ...Object.values(rivals)], meritOf);
  const movable = withVerdict(judged(measureBeam([...positions], weights, requirements), requirements), scenario);
  return { ...rivals, movable: movable as typeof searched };
}

/** A layout's gain, or 0 if it misses. To save time, it is 0 too once the solver sees that an earlier one is better. */
function scoreFor(requirements: AnyRequirements): (positions: number[]) => number {
  let highest = 0;
  return (positions) => {
    const gain = meetingBeam(positions, requirements, highest * (1 - 1e-6))?.gain ?? 0;
    highest = Math.max(highest, gain);
    return gain;
  };
}

/** Any beam that is met ranks above every miss, and a near miss above a far one. */
function meritOf({ isMet, gain, shortfallDb }: AnyRobustBeam): number {
  return isMet ? gain : -shortfallDb;
}
