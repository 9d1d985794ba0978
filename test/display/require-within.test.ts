import { expect, test } from "vitest";
import { requireWithin } from "../../src";

const angles = { listOf: 2, apartFrom: { desired: 90, gap: 1e-3 } };

test("the limits themselves pass", () => {
  expect(() => requireWithin({ least: 2, most: 16 }, 2, 16, { whole: true })).not.toThrow();
  expect(() => requireWithin({ nulls: [0, 90.06], none: [] }, 0, 180, angles)).not.toThrow();
});

test.each([
  [{ a: 2, b: 2.5 }, 2, 16, { whole: true }, "b must be a whole number from 2 to 16; got 2.5."],
  [{ rail: "8" }, 3.5, 40, {}, 'rail must be a number from 3.5 to 40; got "8".'],
  [{ rail: [8] }, 3.5, 40, {}, "got a list of 1."],
  [{ rail: null }, 0, 40, {}, "got null."],
  [{ a: null, b: -1 }, 0, 9, { orNull: true }, "b must be a number from 0 to 9, or null; got -1."],
  [{ copies: 1 }, 2, Infinity, { whole: true }, "copies must be a whole number, 2 or more; got 1."],
  [{ azimuth: Infinity }, -Infinity, Infinity, {}, "azimuth must be a number; got Infinity."],
  [{ nulls: 30 }, 0, 180, angles, "nulls must be a list"],
  [{ nulls: [1, 2, 3] }, 0, 180, angles, "nulls may hold at most 2 entries; got 3."],
  [{ nulls: [30, 181] }, 0, 180, angles, "nulls[1] must be a number from 0 to 180; got 181."],
  [{ nulls: [90.05] }, 0, 180, angles, "nulls[0] is 90.05°, at or too near the desired 90°."],
])("%j is refused, by name", (values, low, high, options, message) => {
  expect(() => requireWithin(values, low, high, options)).toThrow(message);
});
