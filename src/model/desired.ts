// Ours, not the letter's. What one beam serves: an angle, or a list of angles and sectors.
import { requireList, requireNumber, requireOptions } from "../numerics/guards";
import { cosDegrees, requireAngle } from "./angles";

/**
 * Every direction between two angles, in degrees.
 * @example const street: Sector = { from: 60, to: 120 };
 */
export interface Sector {
  from: number;
  to: number;
}

/**
 * One angle, or a list of up to 64 angles and sectors that share a beam.
 * @example const users: Desired = [30, 60, { from: 110, to: 130 }];
 */
export type Desired = number | ArrayLike<number | Sector>;

const MAX_DESIRED = 64;

/** Validates and copies. */
export function readDesired(desired: unknown): Desired {
  if (typeof desired !== "object" || desired === null) return requireAngle("desired", desired);
  const list = requireList("desired", desired, MAX_DESIRED);
  if (list.length === 0) throw new RangeError("desired must hold at least one angle or sector; got an empty list.");
  return Array.from(list, (entry, m) => {
    const name = `desired[${m}]`;
    if (typeof entry !== "object" || entry === null) return requireAngle(name, entry);
    const [from, to] = (["from", "to"] as const).map((end) => requireAngle(`${name}.${end}`, (entry as Sector)[end]));
    requireOptions(entry, ["from", "to"]);
    return { from, to: requireNumber(`${name}.to`, to, `at least its from, ${from}`, (x) => x >= from) };
  });
}

/** For a function that knows one direction only. */
export function refuseSeveral(source: { desired: unknown } | undefined): void {
  if (typeof source?.desired !== "object" || source.desired === null) return;
  throw new TypeError(
    "This function cannot honour a list or a sector for desired. Give it one angle, or use robustArray or robustWeights.",
  );
}

/** An angle is a sector of no width. */
export function sectorsOf(desired: Desired): Sector[] {
  const list = typeof desired === "number" ? [desired] : Array.from(desired);
  return list.map((entry) => (typeof entry === "number" ? { from: entry, to: entry } : entry));
}

/** The ends of each in u = cos θ, ascending. */
export function desiredIntervals(desired: Desired): { cosines: [number, number] }[] {
  return sectorsOf(desired).map(({ from, to }) => ({ cosines: [cosDegrees(to), cosDegrees(from)] }));
}

/** Whether more than one direction is desired. A list may hold just one. */
export function isShared({ desired }: { desired: Desired }): boolean {
  return typeof desired !== "number" && new Set(sectorsOf(desired).flatMap(({ from, to }) => [from, to])).size > 1;
}

/** The cosine that the solvers measure u from: cos θ₀, or 0 for several directions. */
export function signalCosine(directions: { desired: Desired }): number {
  return isShared(directions) ? 0 : cosDegrees(sectorsOf(directions.desired)[0].from);
}

/** Such as "30°" or "60° to 120°", for each. */
export function desiredInWords(desired: Desired): string[] {
  return sectorsOf(desired).map(({ from, to }) => (from === to ? `${from}°` : `${from}° to ${to}°`));
}

/** What to call entry m in a message. */
export function nameOfDesired(desired: Desired, m: number): string {
  return `${typeof desired === "number" ? "the desired direction" : `desired[${m}]`}, ${desiredInWords(desired)[m]}`;
}
