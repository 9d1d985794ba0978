// An engineer's specification, and the intervals of u = (f / carrier)·cos θ on which it bounds the pattern.
import { acosDegrees, cosDegrees } from "./angles";
import type { Coupling } from "./coupling";
import { type Desired, desiredIntervals, isShared, nameOfDesired, sectorsOf } from "./desired";
import { FIELDS, REQUIREMENT_NAMES } from "./fields";
import { type CoupledDirections, type Directions, readAnyDirections } from "./scenario";
import { specificationOf } from "./specification";
import { type Input, requireObject } from "../numerics/guards";

/**
 * What a beam must achieve. Depths are in dB below G(desired) at the carrier, or below its least over a list.
 * @example const wide: Requirements = { desired: 90, nulls: [30], angleError: 1, nullDepthDb: 30 };
 */
export interface Requirements<D extends Desired = number> extends Directions<D> {
  /** How deep each null must be, across its whole interval. Above 0 and at most 200. Needed if there are nulls. */
  nullDepthDb?: number;
  /** Each interferer may be this many degrees to either side of its angle. Default 0. */
  angleError?: number;
  /** The whole width of the interferers' band, as a fraction of the carrier. Default 0. */
  bandwidth?: number;
  /** How far down the pattern must be outside the main lobe, at the carrier. Needs `mainLobeWidth`. */
  sidelobeDepthDb?: number;
  /** The cap holds outside each desired angle or sector ± mainLobeWidth/2 degrees. */
  mainLobeWidth?: number;
  /** Treats the antennas as coupled half-wave dipoles. The coupling at the carrier is used for the whole band. */
  coupling?: Coupling;
}

/** Requirements with one desired angle or a list. */
export type AnyRequirements = Requirements<Desired>;

/** A stretch of the pattern that must stay `depthDb` below G(desired). */
export interface RequiredInterval {
  /** Which null it belongs to, counting from 0, or the sidelobe cap. */
  source: number | "sidelobes";
  depthDb: number;
  /** Its ends in u, ascending. They may be equal, and with a bandwidth they may lie past ±1. */
  cosines: [number, number];
  /** The same ends on the carrier's pattern, in degrees, ascending and cut off at 0 and 180. */
  angles: [number, number];
}

/**
 * Validates and copies, with what a beam carries as the defaults.
 * @throws RangeError if two requirements contradict each other, whatever the array
 */
export function readRequirements(requirements: Input<AnyRequirements>): AnyRequirements {
  requireObject("requirements", requirements, "{ desired: 90, nulls: [30], nullDepthDb: 30, angleError: 1 }");
  const valid: AnyRequirements = readAnyDirections(requirements, "requirements");
  const asked = specificationOf(requirements);
  const hasCap = asked.sidelobeDepthDb !== undefined || asked.mainLobeWidth !== undefined;
  const needed = hasCap ? ["sidelobeDepthDb", "mainLobeWidth"] : [];
  if (valid.nulls.length > 0 || (!hasCap && typeof valid.desired === "number")) needed.push("nullDepthDb");
  for (const name of REQUIREMENT_NAMES) {
    if (name in asked || needed.includes(name)) valid[name] = FIELDS[name].read(name, asked[name]) as number;
  }
  desiredIntervals(valid.desired).forEach(({ cosines }, m) => requireSignalClear(valid, cosines, m));
  return valid;
}

/** What `source` asks of the pattern, for the directions and coupling of a valid beam. Undefined if it sets no depth. */
export function requirementsOf(
  source: object,
  beam = source as CoupledDirections<Desired>,
): AnyRequirements | undefined {
  const asked = specificationOf(source);
  if ((asked.nullDepthDb ?? asked.sidelobeDepthDb) === undefined) return undefined;
  const { desired, nulls, coupling } = beam;
  const requirements: AnyRequirements = { desired, nulls: [...nulls], ...(coupling && { coupling }) };
  for (const name of REQUIREMENT_NAMES) if (name in asked) requirements[name] = asked[name];
  return requirements;
}

/** The intervals of valid requirements: one for each null, in order, and then those of the cap. */
export function requiredIntervals(requirements: AnyRequirements): RequiredInterval[] {
  const {
    desired,
    nulls,
    nullDepthDb = 0,
    angleError = 0,
    bandwidth = 0,
    sidelobeDepthDb,
    mainLobeWidth,
  } = requirements;
  const intervals = (nullDepthDb ? nulls : []).map((angle, source): RequiredInterval => {
    // An angle past the array axis looks like its mirror image, which is in the interval already.
    const [from, to] = [Math.max(0, angle - angleError), Math.min(180, angle + angleError)];
    const [low, high] = [cosDegrees(to), cosDegrees(from)];
    const cosines: [number, number] = [low - (Math.abs(low) * bandwidth) / 2, high + (Math.abs(high) * bandwidth) / 2];
    const angles: [number, number] = bandwidth > 0 ? [acosDegrees(cosines[1]), acosDegrees(cosines[0])] : [from, to];
    return { source, depthDb: nullDepthDb, cosines, angles };
  });
  if (sidelobeDepthDb === undefined || mainLobeWidth === undefined) return intervals;
  // With the main lobes' starts and ends each in order, a gap runs from an end to the next start.
  const ascending = (angles: number[]): number[] => angles.sort((a, b) => a - b);
  const starts = ascending(sectorsOf(desired).map(({ from }) => from - mainLobeWidth / 2));
  const ends = ascending(sectorsOf(desired).map(({ to }) => to + mainLobeWidth / 2));
  const sides = [0, ...ends].map((end, m) => [end, starts[m] ?? 180]);
  for (const [from, to] of sides.filter(([from, to]) => from < to)) {
    const cosines: [number, number] = [cosDegrees(to), cosDegrees(from)];
    intervals.push({ source: "sidelobes", depthDb: sidelobeDepthDb, cosines, angles: [from, to] });
  }
  return intervals;
}

/** Every interval in which the pattern must be followed: the required ones, and any desired besides a single angle. */
export function watchedIntervals(requirements: AnyRequirements): Pick<RequiredInterval, "cosines">[] {
  return [
    ...requiredIntervals(requirements),
    ...(isShared(requirements) ? desiredIntervals(requirements.desired) : []),
  ];
}

/** About how many lobes of an array this long lie in the intervals; each interval counts as one at least. */
export function lobesWithin(intervals: readonly Pick<RequiredInterval, "cosines">[], aperture: number): number {
  return intervals.reduce((total, { cosines: [low, high] }) => total + 1 + aperture * (high - low), 0);
}

/** Refuses at once what would take too long: the work grows with antennas × lobes. */
export function requireFewLobes(antennas: number, aperture: number, requirements: AnyRequirements, most: number): void {
  const lobes = Math.ceil(lobesWithin(watchedIntervals(requirements), aperture));
  if (antennas * lobes <= most) return;
  throw new RangeError(
    `${antennas} antennas over ${Number(aperture.toPrecision(3))} wavelengths put about ${lobes} lobes in the ` +
      `required intervals: keep antennas × lobes within ${most}, by a shorter array or fewer or narrower intervals.`,
  );
}

function requireSignalClear(requirements: AnyRequirements, signal: [number, number], m: number): void {
  const { desired, nulls, angleError, bandwidth, mainLobeWidth } = requirements;
  const covering = requiredIntervals(requirements).find(
    ({ cosines: [low, high] }) => low - Number.EPSILON <= signal[1] && signal[0] <= high + Number.EPSILON,
  );
  if (!covering) return;
  const { source, angles } = covering;
  const widths = Object.entries({ angleError, bandwidth }).flatMap(([name, x]) => (x ? [` with ${name} ${x}`] : []));
  const cause =
    source === "sidelobes"
      ? `the sidelobe cap with mainLobeWidth ${mainLobeWidth}`
      : `nulls[${source}] at ${nulls[source]}°${widths.join(" and")}`;
  const [from, to] = angles.map((angle) => Number(angle.toFixed(3)));
  throw new RangeError(
    `The requirements contradict each other: ${cause} covers ${from}° to ${to}°, and so ` +
      `${signal[0] < signal[1] ? "reaches " : ""}${nameOfDesired(desired, m)}. No beam can both keep and suppress it. ` +
      (source === "sidelobes" ? "Widen the main lobe." : "Narrow that interval, or move or drop the null."),
  );
}
