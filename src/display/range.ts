import { requireNumber } from "../numerics/guards";

/**
 * The numbers from `first` to `last` inclusive, a `step` apart, without rounding dust: 0.3, not 0.30000000000000004.
 * @example range(0, 1, 0.25) // [0, 0.25, 0.5, 0.75, 1]
 */
export function range(first: number, last: number, step = 1): number[] {
  const distance = requireNumber("last", last) - requireNumber("first", first);
  const expected = `a number that leads from ${first} to ${last} in at most a million steps`;
  requireNumber("step", step, expected, (x) => x !== 0 && distance / x >= 0 && distance / x <= 1e6);
  const decimals = Math.max(0, Math.min(100, 14 - Math.ceil(Math.log10(Math.max(Math.abs(first), Math.abs(last))))));
  const slack = 1e-9 + Math.min(0.5, Number.EPSILON * Math.abs(last / step));
  return Array.from(
    { length: Math.floor(distance / step + slack) + 1 },
    (_, n) => Number((first + n * step).toFixed(decimals)) + 0,
  );
}
