import { deltaOf } from "../model/angles";
import { requireList, requireNumber, requireObject, requireOptions } from "../numerics/guards";

export interface WithinOptions {
  whole?: boolean;
  orNull?: boolean;
  /** Each value is a list, of at most this many numbers. */
  listOf?: number;
  /** The values are angles, and the `cosineGap` from `desired` to each must be `gap` or more. */
  apartFrom?: { desired: number; gap: number };
}

/**
 * Stops a notebook at a parameter that is out of range, with a message that names it. Either limit may be infinite.
 * @param values by name, such as `{ antennas }`
 * @example const antennas = 8, nulls = [30, 82];
 * requireWithin({ antennas }, 2, 64, { whole: true });
 * requireWithin({ nulls }, 0, 180, { listOf: antennas - 1, apartFrom: { desired: 90, gap: 1e-6 } });
 */
export function requireWithin(values: object, low: number, high: number, options: WithinOptions = {}): void {
  requireObject("values", values, "{ antennas }");
  requireOptions(options, ["whole", "orNull", "listOf", "apartFrom"]);
  const { whole, orNull, listOf, apartFrom } = options;
  const span = high < Infinity ? ` from ${low} to ${high}` : low > -Infinity ? `, ${low} or more` : "";
  const accepts = (x: number): boolean => x >= low && x <= high && (!whole || Number.isInteger(x));
  const requireOne = (name: string, value: unknown): void => {
    const x = requireNumber(
      name,
      value,
      `a ${whole ? "whole " : ""}number${span}${orNull ? ", or null" : ""}`,
      accepts,
    );
    if (!apartFrom || deltaOf(apartFrom.desired, x) >= apartFrom.gap) return;
    throw new RangeError(`${name} is ${x}°, at or too near the desired ${apartFrom.desired}°.`);
  };
  for (const [name, value] of Object.entries(values)) {
    if (orNull && value === null) continue;
    if (listOf === undefined) requireOne(name, value);
    else Array.from(requireList(name, value, listOf)).forEach((entry, i) => requireOne(`${name}[${i}]`, entry));
  }
}
