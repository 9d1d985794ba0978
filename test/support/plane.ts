// Notebook 12's hard cases, and a measure of planar arrays that shares nothing with its cells.
import { expect } from "vitest";

export const PLANAR_LESSON = "12-off-the-line.ipynb";

export const TWELVE = [5, 33, 61, 84, 97, 120, 152, 188, 215, 270, 301, 340];

export const EDGE_CASES = [
  { antennas: 2, desired: 90, nulls: [] },
  { antennas: 2, desired: 0, nulls: [180] },
  { antennas: 2, desired: 90, nulls: [89.999, 89.998] },
  { antennas: 7, desired: -45, nulls: [405, -135] },
  { antennas: 61, desired: 90, nulls: [270, 270.000001] },
  { antennas: 8, desired: 90, nulls: [30, 30, 390, -330, 200] },
  { antennas: 8, desired: 90, nulls: [60, 120, 240, 300, 270] },
  { antennas: 12, desired: 725, nulls: [5.01, 4.99, 6, 185, 185.001] },
  { antennas: 30, desired: 180, nulls: [180.0001] },
  { antennas: 64, desired: 90, nulls: [] },
  { antennas: 64, desired: 90, nulls: TWELVE },
  { antennas: 64, desired: 90, nulls: TWELVE.map((angle) => 270 + angle / 1e4) },
];

export const REFUSED: [object, RegExp][] = [
  [{ antennas: 7 }, /Too many nulls: this construction gives 7 antennas 2.*got 6/],
  [{ nulls: [30, 450] }, /nulls has 450°, at or too near the signal at 90°/],
  [{ nulls: [90.0001, 89.9999] }, /too near the signal/],
  [{ antennas: 65 }, /whole number from 2 to 64; got 65/],
  [{ antennas: 2.5 }, /whole number from 2 to 64; got 2\.5/],
];

/** The distance of each pair. */
export const widthsOf = (points) =>
  points.flatMap((p, n) => points.slice(0, n).map((q) => Math.hypot(p.x - q.x, p.y - q.y)));

/** With matched weights, unless others are given. */
export function expectPlanarFullGain(points, { antennas, desired, nulls }, given?) {
  const phasesToward = (degrees: number) => {
    const angle = ((degrees % 360) / 180) * Math.PI;
    return points.map(({ x, y }) => 2 * Math.PI * (x * Math.cos(angle) + y * Math.sin(angle)));
  };
  const size = 1 / Math.sqrt(antennas);
  const weights = given ?? phasesToward(desired).map((t) => ({ re: size * Math.cos(t), im: size * Math.sin(t) }));
  const gainToward = (degrees: number) => {
    let [re, im] = [0, 0];
    for (const [n, t] of phasesToward(degrees).entries()) {
      re += Math.cos(t) * weights[n].re + Math.sin(t) * weights[n].im;
      im += Math.cos(t) * weights[n].im - Math.sin(t) * weights[n].re;
    }
    return re ** 2 + im ** 2;
  };
  // A double holds a position to about 1e-16 of the array's size, and that is all the allowance made.
  const widths = widthsOf(points);
  const rounding = 1e-11 + 1e-15 * Math.max(...widths);
  const phaseRounding = 10 * rounding;

  expect(points).toHaveLength(antennas);
  expect(Math.min(...widths)).toBeGreaterThan(0.5 - rounding);
  expect(gainToward(desired)).toBeCloseTo(antennas, 6);
  for (const angle of nulls) expect(gainToward(angle)).toBeLessThan(antennas * phaseRounding ** 2);
}
