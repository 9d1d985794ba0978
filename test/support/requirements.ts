// Requirements checked by brute force, straight from their definition and without the library.
import { expect } from "vitest";
import { coupledArray } from "../../src/model/coupling";
import { cosd, gainOf, gapsOf } from "./maths";

export const WIDE = { desired: 90, nulls: [30, 82, 100], angleError: 1, nullDepthDb: 30 };

const evenly = (from, to, count) => Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

const sectorsOf = (desired) => [desired].flat().map((one) => (typeof one === "number" ? { from: one, to: one } : one));

/** The least gain over each desired angle or sector, for an uncoupled beam. */
export function scannedGains(beam, desired) {
  const angles = sectorsOf(desired).map(({ from, to }) => evenly(from, to, from < to ? 2000 : 1));
  return angles.map((some) => Math.min(...some.map((angle) => gainOf(beam, angle))));
}

/** The least depth of each null, over its angles and frequencies, and then of the sidelobes, for an uncoupled beam. */
export function scannedDepths(beam, { desired, nulls, angleError = 0, bandwidth = 0, mainLobeWidth = 0 }) {
  const gain = Math.min(...scannedGains(beam, desired));
  const depthOver = (cosines) => {
    // At 0° the phase of a position x·u is that of the position x at u.
    const gainAt = (u) => gainOf({ ...beam, positions: beam.positions.map((x) => x * u) }, 0);
    return 10 * Math.log10(gain / Math.max(...cosines.map(gainAt)));
  };
  const depths = nulls.map((angle) => {
    const angles = [angle - angleError, angle + angleError, 0, 180].filter(
      (a) => Math.abs(a - angle) <= angleError + 1e-9,
    );
    const corners = angles.flatMap((a) => [1 - bandwidth / 2, 1 + bandwidth / 2].map((f) => f * cosd(a)));
    return depthOver(evenly(Math.min(...corners), Math.max(...corners), 600));
  });
  if (!mainLobeWidth) return depths;
  // The tests give their sectors in order.
  const edges = [
    0,
    ...sectorsOf(desired).flatMap(({ from, to }) => [from - mainLobeWidth / 2, to + mainLobeWidth / 2]),
    180,
  ];
  const sides = edges.flatMap((from, i) => (i % 2 === 0 && from < edges[i + 1] ? [[from, edges[i + 1]]] : []));
  return [...depths, depthOver(sides.flatMap(([from, to]) => evenly(cosd(from), cosd(to), 3000)))];
}

export function expectMet(beam, requirements) {
  expect(beam.isMet).toBe(true);
  scannedDepths(beam, requirements).forEach((depth, k) => {
    const required = k < requirements.nulls.length ? requirements.nullDepthDb : requirements.sidelobeDepthDb;
    expect(depth).toBeGreaterThanOrEqual(required - 1e-3);
  });
}

/** What an array misses of all that was asked. Coupling's effect on the pattern is the one thing from the library. */
export function missesOf(array, asked) {
  const { positions, weights, desired, nulls, coupling } = array;
  const { antennas, minSpacing, maxAperture, positionStep, nullDepthDb, sidelobeDepthDb } = asked;
  const x = [...(positions ?? [])].sort((a, b) => a - b);
  const isWide = asked.angleError > 0 || asked.bandwidth > 0;
  const missesPattern = () => {
    if (!weights || !nulls || (isWide && !nullDepthDb)) return true;
    const effective = coupling ? coupledArray(positions, coupling).effectiveWeights(weights) : weights;
    const depths = scannedDepths({ positions, weights: effective }, { ...asked, desired, nulls });
    return depths.some((depth, k) => depth < (k < nulls.length ? nullDepthDb : sidelobeDepthDb) - 0.01);
  };
  const misses = {
    antennas: positions && antennas && x.length !== antennas,
    minSpacing: gapsOf(x).some((gap) => gap < minSpacing - 1e-6),
    maxAperture: x.at(-1) - x[0] > maxAperture + 1e-6,
    positionStep: x.some((at) => Math.abs(at / positionStep - Math.round(at / positionStep)) > 1e-6),
    coupling: asked.coupling && !coupling,
    pattern: (isWide || nullDepthDb || sidelobeDepthDb) && missesPattern(),
  };
  return Object.keys(misses).filter((name) => misses[name]);
}
