import { expect, test } from "vitest";
import * as ma from "../src";
import { CALLS } from "./support/calls";
import { ROOT } from "./support/files";
import { FIG3, line } from "./support/maths";
import { start } from "./support/processes";

const beam = ma.closedFormArray(FIG3);
const x = line(8);

test("importing the library loads nothing from node_modules", async () => {
  const script =
    'require("movable-antenna"); console.log(Object.keys(require.cache).filter((f) => !f.startsWith(process.argv[1])))';
  expect((await start(process.execPath, ["-e", script, `${ROOT}/dist/`], ROOT, { FORCE_COLOR: "0" }).done).output).toBe(
    "[]\n",
  );
});

const solvers = [
  "closedFormArray",
  "singleNullArray",
  "prioritisedArray",
  "blockArray",
  "kroneckerAnalog",
  "designArray",
  "proveShortest",
  "apertureBounds",
];
test.each([
  [{ antennas: NaN }, RangeError, /antennas must be a whole number from 2 to 1000000; got NaN/],
  [{ antennas: 2.5 }, RangeError, /antennas.*got 2\.5/],
  [{ antennas: 1 }, RangeError, /antennas.*got 1\./],
  [{ antennas: 1e12 }, RangeError, /to 1000000; got 1000000000000/],
  [{ antennas: "8" }, TypeError, /antennas.*got "8"/],
  [{ desired: -30 }, RangeError, /desired.*0 to 180.*fromBroadside.*got -30/],
  [{ nulls: [181] }, RangeError, /nulls\[0\].*got 181/],
  [{ nulls: [NaN] }, RangeError, /nulls\[0\].*got NaN/],
  [{ nulls: new Array(1) }, TypeError, /nulls\[0\].*got undefined/],
  [{ nulls: 30 }, TypeError, /nulls must be a list/],
  [{ nulls: [90] }, RangeError, /nulls\[0\] is 90°, the desired direction/],
  [{ nulls: new Array(1001).fill(30) }, RangeError, /at most 1000/],
  [{ minSpacing: 0 }, RangeError, /minSpacing.*above 0; got 0/],
  [{ minSpacing: Infinity }, RangeError, /minSpacing.*got Infinity/],
])("every method refuses the scenario %j", (change, type, message) => {
  for (const name of solvers) {
    const call = () => ma[name]({ antennas: 8, desired: 90, nulls: [30], ...change });
    expect(call, name).toThrow(type);
    expect(call, name).toThrow(message);
  }
});

test.each([
  [() => ma.closedFormArray(undefined), /scenario must be an object/],
  [() => ma.closedFormArray({ ...FIG3, antennas: 7 }), /got 3.*7 antennas have 1.*designArray/],
  [() => ma.closedFormArray({ ...FIG3, nulls: [90 + 1e-12] }), /double precision.*null at 90\.000000000001/],
  [() => ma.closedFormArray({ ...FIG3, desired: 0, nulls: [1e-200] }), /double precision/],
  [() => ma.closedFormArray({ ...FIG3, desired: 0, nulls: [1e-200, 30] }, { order: "shortest" }), /double precision/],
  [() => ma.blockArray({ antennas: 13, desired: 0, nulls: [1e-200, 30] }), /double precision/],
  [() => ma.closedFormArray({ ...FIG3, minSpacing: 1e300 }), /minSpacing \(1e\+300\)/],
  [() => ma.closedFormArray(FIG3, { order: "best" }), /order must be one of "listed"/],
  [() => ma.closedFormArray(FIG3, { minq: 1 }), /Unknown option "minq"; use minQ/],
  [() => ma.closedFormArray(FIG3, { minQ: -1 }), /minQ.*got -1/],
  [() => ma.singleNullArray(FIG3), /exactly one angle.*got 3/],
  [() => ma.kroneckerAnalog({ ...FIG3, antennas: 6 }), /Too many nulls.*zeroForcing/],
  [() => ma.extendArray(beam, { copies: 1 }), /copies.*got 1/],
  [() => ma.extendArray(beam, { copies: 2, newNull: 90 }), /newNull is 90°/],
  [() => ma.extendArray(beam, { copies: 2, minSpacing: 1 }), /array to copy has antennas/],
  [() => ma.extendArray(beam, { copies: 500_000 }), /copies × antennas/],
  [() => ma.steeringVector([], 90), /at least one antenna/],
  [() => ma.steeringVector([0, NaN], 90), /positions\[1\].*got NaN/],
  [() => ma.beamPattern(x, beam.weights.slice(1), [90]), /each of the 8 positions; got 7/],
  [() => ma.beamPattern([0], [{ re: 1, im: NaN }], [90]), /weights\[0\]\.im.*got NaN/],
  [() => ma.beamPattern([0], [1], [90]), /weights\[0\] must be an object/],
  [() => ma.beamPattern(x, beam.weights, [200]), /angles\[0\].*got 200/],
  [() => ma.zeroForcing(line(100_000), { desired: 90, nulls: line(170) }), /too many/],
  [() => ma.designArray({ ...FIG3, maxAperture: NaN }), /maxAperture.*got NaN/],
  [() => ma.designArray(FIG3, { effort: 0 }), /effort.*got 0/],
  [() => ma.designArray(FIG3, { seed: 0.5 }), /seed.*got 0\.5/],
  [() => ma.designArray(FIG3, { maxAperture: 5 }), /Unknown option "maxAperture"/],
  [() => ma.certifyFullGain({ desired: 90, nulls: [30], positions: line(129) }), /2 to 128/],
  [() => ma.mvdr(x, FIG3, { noisePower: 0 }), /noisePower.*zeroForcing; got 0/],
  [() => ma.sinr(beam, { noisePower: 1, interfererPowers: [1] }), /each of the 3 nulls; got 1/],
  [() => ma.sinr({ ...beam, weights: x.map(() => ({ re: 1, im: 0 })) }, { noisePower: 1 }), /norm of the weights/],
  [() => ma.beamMetrics(ma.matchedBeam([0, 1e8], { desired: 90, nulls: [] })), /too many lobes/],
  [() => ma.expectedGain(beam, 30, { positionSigma: -1 }), /positionSigma.*got -1/],
  [() => ma.simulatePositionErrors(beam, { positionSigma: 0.1, trials: 1e9 }), /trials.*got 1000000000/],
  [() => ma.snapPositions(beam, { step: 0 }), /step.*got 0/],
  [() => ma.quantisePhases(beam, { bits: 0 }), /bits.*got 0/],
  [() => ma.offsetInterferers(beam, { degrees: [1] }), /each of the 3 nulls/],
  [() => ma.offsetFrequency(beam, { fraction: -1 }), /fraction.*got -1/],
  [() => ma.exportDesign(beam, { carrierFrequency: 28 }), /hertz.*28e9.*got 28\./],
])("%s names the value and the way out", (call, message) => {
  expect(call).toThrow(message);
});

test("the public names are those with a sample call: each is a promise to keep", () => {
  expect(Object.keys(CALLS).sort()).toEqual(Object.keys(ma).sort());
});

/** Every list and object that a value holds, itself included. */
const partsOf = (value) =>
  typeof value === "object" && value ? [value, ...Object.values(value).flatMap(partsOf)] : [];

test.each(Object.keys(CALLS))("%s neither changes its arguments nor shares them with its result", (name) => {
  const given = CALLS[name]({ minSpacing: 0.4, maxAperture: 9 });
  const before = JSON.stringify(given);
  const parts = new Set(partsOf(given).map(Object.freeze));
  const result = ma[name](...given);
  const shown = result?.[Symbol.for("Jupyter.display")]?.();
  expect(JSON.stringify(given)).toBe(before);
  // A figure is made of its panels, and never hands them out.
  if (!["sideBySide", "stacked", "slider"].includes(name))
    expect(partsOf([result, shown]).filter((part) => parts.has(part))).toEqual([]);
});
