import { deltaOf, requireAngle, requireAngles } from "./angles";
import { type Input, requireInteger, requireList, requireObject, requirePositive } from "./guards";
import { requireNoNearMiss } from "./near-miss";

/** Where to listen and where not to, in degrees from the array axis (0 to 180; broadside is 90). */
export interface Directions {
  /** θ₀, the direction of the signal. */
  desired: number;
  /** θ₁ … θ_K, the directions of the interferers. */
  nulls: readonly number[];
}

/** A design problem: the letter's problem (3). */
export interface Scenario extends Directions {
  /** N, from 2 to 1,000,000. */
  antennas: number;
  /** d_min, the least distance between two antennas, in wavelengths. Default 0.5. */
  minSpacing?: number;
}

// Far above any real array, and low enough that no call exhausts memory.
export const MAX_ANTENNAS = 1_000_000;
const MAX_NULLS = 1000;

export const DEFAULT_MIN_SPACING = 0.5;

/** One object often goes from function to function, so each of them knows the fields that the others read. */
const FIELDS = ["antennas", "desired", "nulls", "minSpacing", "maxAperture", "coupling"];

/** Δₖ for each null. */
export function deltasOf({ desired, nulls }: Directions): number[] {
  return nulls.map((angle) => deltaOf(desired, angle));
}

export function requireNullApart(name: string, angle: number, desired: number): void {
  if (angle !== desired) return;
  throw new RangeError(
    `${name} is ${angle}°, the desired direction: no beam can both keep and null it. Move or drop that null.`,
  );
}

/**
 * Validates and copies.
 * @param name what to call the object in a message
 * @param alsoRead further fields that the caller reads, whose near misses are refused too
 */
export function readDirections(
  directions: Input<Directions>,
  name = "directions",
  alsoRead: readonly string[] = [],
): Directions {
  requireObject(name, directions, "{ desired: 90, nulls: [30] }");
  requireNoNearMiss(name, directions, ["desired", "nulls", ...alsoRead], FIELDS);
  const desired = requireAngle("desired", directions.desired);
  const nulls = requireAngles("nulls", requireList("nulls", directions.nulls, MAX_NULLS));
  nulls.forEach((angle, k) => requireNullApart(`nulls[${k}]`, angle, desired));
  return { desired, nulls };
}

/** Validates and copies, with the default spacing filled in. */
export function readScenario(scenario: Input<Scenario>): Required<Scenario> {
  requireObject("scenario", scenario, "{ antennas: 8, desired: 90, nulls: [30] }");
  const directions = readDirections(scenario, "scenario", ["antennas", "minSpacing"]);
  const { antennas, minSpacing = DEFAULT_MIN_SPACING } = scenario;
  return {
    antennas: requireInteger("antennas", antennas, 2, MAX_ANTENNAS),
    ...directions,
    minSpacing: requirePositive("minSpacing", minSpacing),
  };
}
