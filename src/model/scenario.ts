// What problem (3) is given: N, θ₀, θ₁ … θ_K and d_min.
import { type Input, requireInteger, requireList, requireObject } from "../numerics/guards";
import { deltaOf, requireAngles } from "./angles";
import type { Coupling } from "./coupling";
import { type Desired, nameOfDesired, readDesired, refuseSeveral, sectorsOf } from "./desired";
import { requireKnownFields } from "./fields";
import { MAX_ANTENNAS } from "./positions";
import { specificationOf } from "./specification";

/**
 * Where to listen and where not to, in degrees from the array axis (0 to 180; broadside is 90).
 * @example const directions: Directions = { desired: 90, nulls: [30, 82, 100] };
 */
export interface Directions<D extends Desired = number> {
  /** θ₀, the direction of the signal. */
  desired: D;
  /** θ₁ … θ_K, the directions of the interferers. */
  nulls: readonly number[];
}

/** Directions, and how the antennas couple if they do. Every beam is one. */
export interface CoupledDirections<D extends Desired = number> extends Directions<D> {
  /** The antennas are coupled dipoles, so C·a takes the place of each steering vector a. */
  coupling?: Coupling;
}

/**
 * A design problem: the letter's problem (3).
 * @example const scenario: Scenario = { antennas: 8, desired: 90, nulls: [30, 82, 100] };
 */
export interface Scenario<D extends Desired = number> extends Directions<D> {
  /** N, from 2 to 1,000,000. */
  antennas: number;
  /** d_min, the least distance between two antennas, in wavelengths. Default 0.5. */
  minSpacing?: number;
}

const MAX_NULLS = 1000;

export const DEFAULT_MIN_SPACING = 0.5;

/** The speed of light in mm/s, exact by the definition of the metre. */
export const LIGHT_SPEED = 299_792_458_000;
/** In wavelengths. Beside a carrier, a smaller spacing was surely meant as metres. */
const LEAST_LIKELY_SPACING = 0.1;

/** Δₖ for each null. */
export function deltasOf({ desired, nulls }: Directions): number[] {
  return nulls.map((angle) => deltaOf(desired, angle));
}

export function requireNullApart(name: string, angle: number, desired: Desired): void {
  const m = sectorsOf(desired).findIndex(({ from, to }) => from <= angle && angle <= to);
  if (m < 0) return;
  const place = typeof desired === "number" ? "the desired direction" : `within ${nameOfDesired(desired, m)}`;
  throw new RangeError(`${name} is ${angle}°, ${place}: no beam can both keep and null it. Move or drop that null.`);
}

/**
 * Validates and copies.
 * @param name what to call the object in a message
 * @param own further fields that the caller reads
 */
export function readDirections(directions: Input<CoupledDirections>, name?: string, own?: string[]): CoupledDirections {
  refuseSeveral(directions);
  return readAnyDirections(directions, name, own) as CoupledDirections;
}

/** The same, where `desired` may be a list. */
export function readAnyDirections(
  directions: Input<CoupledDirections<Desired>>,
  name = "directions",
  own: readonly string[] = [],
): CoupledDirections<Desired> {
  requireObject(name, directions, "{ desired: 90, nulls: [30] }");
  const angles = readAngles(directions, name, own);
  const { coupling } = specificationOf(directions);
  return coupling ? { ...angles, coupling } : angles;
}

function readAngles(directions: Input<Directions<Desired>>, name: string, own: readonly string[]): Directions<Desired> {
  requireKnownFields(name, directions, ["desired", "nulls", ...own]);
  const desired = readDesired(directions.desired);
  const nulls = requireAngles("nulls", requireList("nulls", directions.nulls, MAX_NULLS));
  nulls.forEach((angle, k) => requireNullApart(`nulls[${k}]`, angle, desired));
  return { desired, nulls };
}

/** For a method that holds only for uncoupled antennas. */
export function refuseCoupling(method: string, beam: object, wayOut: string): void {
  if (!(beam as CoupledDirections).coupling) return;
  throw new RangeError(
    `The input has coupling, which ${method} does not model. ${wayOut}, or set coupling: undefined.`,
  );
}

/**
 * Validates and copies, with the default spacing filled in. A beam serves as the scenario that it was made for.
 * @param own further fields that the caller reads. Unless "coupling" is one, that is refused.
 */
export function readScenario(scenario: Input<Directions>, own?: string[]): Required<Scenario> {
  refuseSeveral(scenario);
  return readAnyScenario(scenario, own) as Required<Scenario>;
}

/** The same, where `desired` may be a list. */
export function readAnyScenario(scenario: Input<Directions<Desired>>, own: string[] = []): Required<Scenario<Desired>> {
  requireObject("scenario", scenario, "{ antennas: 8, desired: 90, nulls: [30] }");
  const directions = readAngles(scenario, "scenario", own);
  const { antennas: given } = scenario as Partial<Scenario>;
  if (given !== undefined) requireInteger("antennas", given, 2, MAX_ANTENNAS);
  const asked = specificationOf(scenario);
  if (!own.includes("coupling")) refuseCoupling("a full-gain design", asked, "Use robustArray or withCoupling");
  const count = asked.antennas ?? (scenario as { positions?: number[] }).positions?.length;
  const antennas = requireInteger("antennas", count, 2, MAX_ANTENNAS);
  const { minSpacing = DEFAULT_MIN_SPACING, maxAperture = Infinity, carrierFrequency } = asked;
  const looksMetric = minSpacing < LEAST_LIKELY_SPACING || maxAperture < (antennas - 1) * minSpacing * (1 - 1e-6);
  if (carrierFrequency && "carrierFrequency" in scenario && looksMetric) refuseMetres(carrierFrequency);
  return { antennas, ...directions, minSpacing };
}

function refuseMetres(carrierFrequency: number): never {
  const metres = Number((LIGHT_SPEED / 1000 / carrierFrequency).toPrecision(6));
  throw new RangeError(
    "minSpacing and maxAperture are in wavelengths, even with a carrierFrequency, and one of yours is so small that " +
      `it looks like metres. Divide each length in metres by the wavelength, ${metres} m. ` +
      "If they are wavelengths already, give carrierFrequency to exportDesign alone.",
  );
}
