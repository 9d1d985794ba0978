// Requirements checked by brute force, straight from their definition and without the library.
import { expect } from "vitest";
import { cosd, gainOf } from "./maths";

export const WIDE = { desired: 90, nulls: [30, 82, 100], angleError: 1, nullDepthDb: 30 };

const evenly = (from, to, count) => Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** The least depth of each null, over its angles and frequencies, and then of the sidelobes, for an uncoupled beam. */
export function scannedDepths(beam, { desired, nulls, angleError = 0, bandwidth = 0, mainLobeWidth = 0 }) {
  const depthOver = (cosines) => {
    // At 0° the phase of a position x·u is that of the position x at u.
    const gainAt = (u) => gainOf({ ...beam, positions: beam.positions.map((x) => x * u) }, 0);
    return 10 * Math.log10(gainOf(beam, desired) / Math.max(...cosines.map(gainAt)));
  };
  const depths = nulls.map((angle) => {
    const angles = [angle - angleError, angle + angleError, 0, 180].filter(
      (a) => Math.abs(a - angle) <= angleError + 1e-9,
    );
    const corners = angles.flatMap((a) => [1 - bandwidth / 2, 1 + bandwidth / 2].map((f) => f * cosd(a)));
    return depthOver(evenly(Math.min(...corners), Math.max(...corners), 600));
  });
  if (!mainLobeWidth) return depths;
  const sides = [
    [0, desired - mainLobeWidth / 2],
    [desired + mainLobeWidth / 2, 180],
  ].filter(([from, to]) => from < to);
  return [...depths, depthOver(sides.flatMap(([from, to]) => evenly(cosd(from), cosd(to), 3000)))];
}

export function expectMet(beam, requirements) {
  expect(beam.isMet).toBe(true);
  scannedDepths(beam, requirements).forEach((depth, k) => {
    const required = k < requirements.nulls.length ? requirements.nullDepthDb : requirements.sidelobeDepthDb;
    expect(depth).toBeGreaterThanOrEqual(required - 1e-3);
  });
}
