import { expect, test } from "vitest";
import * as ma from "../../src";

const shown = (value) => value[Symbol.for("Jupyter.display")]();
const directions = { desired: 90, nulls: [60] };
const weightsAt = (scale) => [3, 4].map((re) => ({ re: re * scale, im: 0 }));

// One wavelength apart, the weights 0.6 and 0.8 add at 90° and subtract at 60°.
test.each([1, 5e-324, 1e-200, 1e200, 4e307])("weights of 3 and 4 times %s have gains of 1.4² and 0.2²", (scale) => {
  const beam = ma.weightedBeam([0, 1], weightsAt(scale), directions);
  expect(beam).toMatchObject({ gain: expect.closeTo(1.96, 12), nullGains: [expect.closeTo(0.04, 12)] });
  expect(ma.sinr(beam, { noisePower: 0.01 })).toBeCloseTo(1.96 / 0.05, 9);
  expect(ma.importDesign(ma.exportDesign(beam)).gain).toBeCloseTo(1.96, 12);
});

test.each([
  [weightsAt(0), /all 0/],
  [weightsAt(Infinity), /weights\[0\]\.re.*finite.*got Infinity/],
  [weightsAt(NaN), /weights\[0\]\.re.*got NaN/],
  [[3, 4], /weights\[0\] must be an object/],
  [weightsAt(1).slice(1), /each of the 2 positions; got 1/],
])("the weights %j are refused", (weights, message) => {
  expect(() => ma.weightedBeam([0, 1], weights, directions)).toThrow(message);
});

test("a beam whose weights were overwritten is measured afresh by all that take it", () => {
  const fresh = ma.weightedBeam([0, 1], weightsAt(1), directions);
  const stale = { ...ma.matchedBeam([0, 1], directions), weights: fresh.weights };
  for (const name of ["plotPattern", "plotLayout", "plotProjection", "explore"]) {
    expect(shown(ma[name](stale)), name).toEqual(shown(ma[name](fresh)));
  }
  expect(ma.exportDesign(stale)).toBe(ma.exportDesign(fresh));
  expect(ma.beamMetrics(stale)).toEqual(ma.beamMetrics(fresh));
  expect(shown(Object.assign(ma.matchedBeam([0, 1], directions), stale))["text/plain"]).toContain("Gain 1.9600");
  expect(() => ma.plotPattern({ ...stale, weights: weightsAt(1) })).toThrow(/weightedBeam/);
});
