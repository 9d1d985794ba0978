import { expect, test } from "vitest";
import { designArray, robustArray, robustWeights, seededRandom } from "../../../src";
import { RobustObjective } from "../../../src/extensions/robust/objective";
import { cases } from "../../bench/robust-known.json";
import { cosd, expectClose, gapsOf, line } from "../../support/maths";
import { expectMet, scannedDepths, WIDE } from "../../support/requirements";

const SPEC = { ...WIDE, antennas: 8, maxAperture: 8 };
const SMALL = { antennas: 4, desired: 80, nulls: [62], maxAperture: 3.1, angleError: 3, nullDepthDb: 30 };
const QUICK = { effort: 0.1 };
const coupling = { load: { re: 50, im: 0 } };

function expectOnRail({ positions }, { antennas, minSpacing = 0.5, maxAperture }) {
  expect(positions).toHaveLength(antennas);
  expect(positions[0]).toBe(0);
  expect(positions.at(-1)).toBeLessThanOrEqual(maxAperture);
  expect(Math.min(...gapsOf(positions))).toBeGreaterThanOrEqual(minSpacing - 1e-12);
}

/** Every array of four antennas on a grid, from 0. */
function gridArrays(step, least, most) {
  const after = (from) => line(most + 1, 1).filter((k) => k >= from + least);
  return after(0).flatMap((a) => after(a).flatMap((b) => after(b).map((c) => [0, a, b, c].map((k) => k * step))));
}

test.each([3, 5, 8])("reference case %d comes within a hundredth of SciPy's gain at a tenth of the effort", (index) => {
  const spec = { ...cases[index], gain: undefined, fixedGain: undefined, positions: undefined };
  const beam = robustArray(spec, QUICK);
  expectOnRail(beam, spec);
  expectMet(beam, spec);
  expect(beam.gain).toBeGreaterThan(0.99 * cases[index].gain);
});

test.each([{}, { coupling }])("on a motor's grid, with %j, it finds what trying every array finds", (extra) => {
  const spec = { ...SMALL, ...extra, positionStep: 0.3 };
  const beams = gridArrays(0.3, 2, 10).map((positions) => robustWeights(positions, spec));
  const beam = robustArray(spec, QUICK);
  expectOnRail(beam, spec);
  expectClose(
    beam.positions,
    beam.positions.map((x) => 0.3 * Math.round(x / 0.3)),
    1e-12,
  );
  expect(beam.gain).toBeCloseTo(Math.max(...beams.map(({ isMet, gain }) => (isMet ? gain : 0))), 4);
  expect(beam.coupling).toEqual(extra.coupling);
});

test.each([
  { antennas: 8, desired: 70, nulls: [40, 62, 78, 125], angleError: 1, nullDepthDb: 30, maxAperture: 5.5 },
  { antennas: 7, desired: 100, nulls: [45, 88, 113], angleError: 2, nullDepthDb: 30, maxAperture: 6 },
])("on a grid it is no worse than the continuous design, snapped: %j", (continuous) => {
  const spec = { ...continuous, positionStep: 0.05 };
  const snapped = robustArray(continuous).positions.map((x) => 0.05 * Math.round(x / 0.05));
  const rival = robustWeights(snapped, spec);
  const beam = robustArray(spec);
  expect(rival.isMet).toBe(true);
  expectOnRail(beam, spec);
  expectMet(beam, spec);
  expect(beam.gain).toBeGreaterThanOrEqual(rival.gain * (1 - 1e-6));
});

test("a miss is at least as near as any on a grid, and says by how much", () => {
  const spec = { ...SMALL, nulls: [62, 120], nullDepthDb: 60 };
  const beam = robustArray(spec, QUICK);
  expectOnRail(beam, spec);
  expect(beam.isMet).toBe(false);
  expect(beam.shortfallDb).toBeCloseTo(60 - Math.min(...scannedDepths(beam, spec)), 2);
  const misses = gridArrays(0.25, 2, 12).map((positions) => robustWeights(positions, spec).shortfallDb);
  expect(beam.shortfallDb).toBeLessThanOrEqual(Math.min(...misses) + 0.002);
});

test.each([
  { ...SPEC, angleError: 0, nullDepthDb: 150 },
  { ...SMALL, maxAperture: 1.5 },
  { ...SMALL, minSpacing: 0.2, maxAperture: 1.9 },
  { ...SPEC, nulls: [], maxAperture: 1e9 },
])("with next to no effort it is no worse than a uniform array or designArray's: %j", (spec) => {
  const beam = robustArray(spec, { effort: 1e-6 });
  expectOnRail(beam, spec);
  expectMet(beam, spec);
  const rivals = [
    line(spec.antennas),
    line(spec.antennas, spec.maxAperture / (spec.antennas - 0.999)),
    designArray({ ...spec, angleError: undefined, nullDepthDb: undefined }).positions,
  ];
  for (const rival of rivals.map((positions) => robustWeights(positions, spec))) {
    expect(beam.gain).toBeGreaterThanOrEqual(rival.isMet ? rival.gain * (1 - 1e-6) : 0);
  }
});

test.each([
  { antennas: 8, desired: 65, nulls: [72, 130, 148], angleError: 2, nullDepthDb: 40, maxAperture: 20 },
  { antennas: 5, desired: 135, nulls: [131, 98, 28], angleError: 1, nullDepthDb: 40, maxAperture: 40 },
])("twice the rail or the effort loses nothing: %j", (spec) => {
  const least = 0.999 * robustArray(spec, QUICK).gain;
  expect(robustArray({ ...spec, maxAperture: 2 * spec.maxAperture }, QUICK).gain).toBeGreaterThan(least);
  expect(robustArray(spec, { effort: 2 * QUICK.effort }).gain).toBeGreaterThan(least);
});

test.each([1, 2])("22 antennas under a cap come within a twentieth of a known array, from seed %d", (seed) => {
  const nulls = [167, 112, 37, 14, 83, 134, 68, 36, 34];
  const limits = { angleError: 2, nullDepthDb: 40, sidelobeDepthDb: 13, mainLobeWidth: 14 };
  const spec = { antennas: 22, desired: 126, nulls, maxAperture: 22, ...limits };
  const known = [
    0, 1.77, 2.41, 3.6, 4.14, 4.88, 5.42, 5.92, 6.55, 7.24, 7.78, 8.37, 8.87, 10.1, 10.68, 11.18, 11.68, 12.4, 13.48,
    14.75, 15.26, 17.14,
  ];
  const beam = robustArray(spec, { seed, effort: 0.2 });
  expectOnRail(beam, spec);
  expectMet(beam, spec);
  const rival = robustWeights(known, spec);
  expect(rival.isMet).toBe(true);
  expect(beam.gain).toBeGreaterThan(0.95 * rival.gain);
});

test("a seed gives one result, and progress runs to its total", () => {
  const reports = [];
  const beam = robustArray(SMALL, { ...QUICK, seed: 7, onProgress: (progress) => reports.push(progress) });
  expect(robustArray(SMALL, { ...QUICK, seed: 7 })).toEqual(beam);
  expect(reports.map(({ done }) => done)).toEqual(line(reports.at(-1).total, 1).map((i) => i + 1));
});

test.each([
  ["plain", { desired: 72 }],
  ["coupled", { desired: 72, coupling }],
  ["shared", { desired: [60, 100, 160] }],
  ["shared and coupled", { desired: [60, 100, 160], coupling }],
])("the %s objective's derivatives match finite differences", (_, directions) => {
  const objective = new RobustObjective(5, 0.3, { ...directions, nulls: [] }, seededRandom());
  const floors = Array.isArray(directions.desired) ? directions.desired.map(cosd) : [];
  objective.setPenalty(
    [
      ...[0.2, 0.25, -0.7].map((rate) => ({ rate, level: 0.03 })),
      ...floors.map((rate) => ({ rate, level: 1, isFloor: true })),
    ],
    2,
    1e-15,
  );
  objective.resetWeights();
  const at = (moved, by) => {
    const value = objective.evaluate(Float64Array.of(0.2, 0.7, 0.1, 0.5).map((x, i) => x + (i === moved ? by : 0)));
    objective.differentiate();
    return { value, gradient: [...objective.gradient], hessian: [...objective.hessian] };
  };
  const { gradient, hessian } = at(0, 0);
  for (let i = 0; i < 4; i++) {
    const [up, down] = [at(i, 1e-4), at(i, -1e-4)];
    expect(gradient[i]).toBeCloseTo((up.value - down.value) / 2e-4, 4);
    for (let j = 0; j <= i; j++) expect(hessian[4 * i + j]).toBeCloseTo((up.gradient[j] - down.gradient[j]) / 2e-4, 2);
  }
});

test.each([
  [{ maxAperture: undefined }, /maxAperture must be from 3.5 to/],
  [{ maxAperture: 4, positionStep: 0.3 }, /maxAperture must be from 4.2 .* positionStep of 0.3; got 4/],
  [{ positionStep: 0 }, /positionStep must be/],
  [{ positionstep: 0.1 }, /Unknown field "positionstep"/],
  [{ antennas: 65, maxAperture: 100 }, /antennas must be a whole number from 2 to 64/],
  [{ minSpacing: 1e5, maxAperture: 1e6 }, /keep antennas × lobes within/],
  [{ minSpacing: 1e-4, coupling }, /minSpacing must be at least 0.001/],
  [{ angleError: 8 }, /contradict.*nulls\[1\] at 82°/],
])("%j is refused by name", (changes, message) => {
  expect(() => robustArray({ ...SPEC, ...changes })).toThrow(message);
});
