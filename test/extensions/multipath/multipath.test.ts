import fc from "fast-check";
import * as math from "mathjs";
import { expect, test } from "vitest";
import * as ma from "../../../src";
import { cosd, expectClose, FIG3, gapsOf, line, parts } from "../../support/maths";
import { drawScene } from "../../support/multipath";
// From NumPy: `gain` is the best of 8 s of moving one antenna at a time from many starts, with a polish off the grid,
// and `selectionGain` the best of every choice of half-wavelength places.
import KNOWN from "./paths-known.json";

const path = (angle, re = 1, im = 0) => ({ angle, amplitude: { re, im } });
const field = (x, paths) =>
  x.map((at) =>
    paths.reduce(
      (sum, { angle, amplitude: { re, im } }) =>
        sum.add(math.complex(re, im).mul(math.complex({ r: 1, phi: 2 * Math.PI * at * cosd(angle) }))),
      math.complex(0, 0),
    ),
  );
/** Eq. (5): ‖h‖² − hᴴA(AᴴA)⁻¹Aᴴh. */
function gainAt(x, { signal, interferers = [] }) {
  const h = field(x, signal);
  const A = interferers.map((paths) => field(x, paths));
  if (A.length === 0) return math.dot(h, h).re;
  const overlaps = A.map((a) => math.dot(a, h));
  const gram = A.map((a) => A.map((b) => math.dot(a, b)));
  return math.dot(h, h).re - math.dot(overlaps, math.lusolve(gram, overlaps).flat()).re;
}
const choices = (places, count) =>
  count === 0 ? [[]] : places.flatMap((x, i) => choices(places.slice(i + 1), count - 1).map((rest) => [x, ...rest]));

function expectValid({ positions, weights, gain }, scenario) {
  const { antennas, maxAperture, minSpacing = 0.5, positionStep, signal, interferers = [] } = scenario;
  const received = (paths) => math.abs(math.dot(ma.toMathjs(weights, math.complex), field(positions, paths))) ** 2;
  expect(positions).toHaveLength(antennas);
  expect(positions[0]).toBeGreaterThanOrEqual(0);
  expect(positions.at(-1)).toBeLessThanOrEqual(maxAperture);
  expect(Math.min(...gapsOf(positions))).toBeGreaterThan(minSpacing - 1e-9);
  if (positionStep) for (const x of positions) expect(x / positionStep).toBeCloseTo(Math.round(x / positionStep), 6);
  expect(Math.hypot(...parts(weights))).toBeCloseTo(1, 12);
  expect(received(signal) / gain).toBeCloseTo(1, 8);
  expect(gainAt(positions, scenario) / gain).toBeCloseTo(1, 6);
  for (const paths of interferers) expect(received(paths)).toBeLessThan(1e-20);
}

test("the field is the sum of its paths, and one unit path is the steering vector", () => {
  const [x, { signal }] = [[0, -1.3, 0.25, 77.7], drawScene(1, 0, 5)];
  expectClose(parts(ma.multipathField(x, signal)), parts(field(x, signal)), 1e-12);
  expectClose(parts(ma.multipathField(x, [path(33)])), parts(ma.steeringVector(x, 33)), 1e-12);
});

test("with one path from each source the weights are the letter's zero-forcing", () => {
  const scene = { signal: [path(90)], interferers: FIG3.nulls.map((angle) => [path(angle, 0, 30)]) };
  const beam = ma.multipathWeights(line(8), scene);
  expect(beam.gain).toBeCloseTo(8 - 4.8089, 4);
  expectClose(parts(beam.weights), parts(ma.zeroForcing(line(8), FIG3).weights));
  // NumPy and CVXPY give this for the best 8 of 17 places.
  expect(ma.multipathArray({ ...scene, antennas: 8, maxAperture: 8, positionStep: 0.5 }).gain).toBeCloseTo(7.922, 3);
});

test.each(KNOWN)("scene %# reaches NumPy's gain, and equals its selection", ({ scenario, gain, selectionGain }) => {
  const beam = ma.multipathArray(scenario);
  expectValid(beam, scenario);
  expect(beam.gain).toBeGreaterThan(0.9999 * gain);
  expect(ma.multipathArray({ ...scenario, positionStep: 0.5 }).gain).toBeCloseTo(selectionGain, 3.9);
});

test("two paths line up at every antenna, where the rail has room", () => {
  const signal = [path(40, 0.6, 0.2), path(115, -0.3, 0.5)];
  const peak = (Math.hypot(0.6, 0.2) + Math.hypot(0.3, 0.5)) ** 2;
  for (const antennas of [1, 8, 64]) {
    const maxAperture = antennas / (cosd(40) - cosd(115));
    expect(ma.multipathArray({ antennas, maxAperture, signal }).gain / (antennas * peak)).toBeCloseTo(1, 6);
  }
});

test.each([1, 2, 3])("on a small grid it returns the best of every choice, in scene %i", (seed) => {
  const scenario = { ...drawScene(seed, 2, seed), antennas: 4, maxAperture: 3.7, positionStep: 0.3 };
  const allowed = choices(line(13, 0.3), 4).filter((x) => Math.min(...gapsOf(x)) > 0.5);
  expect(ma.multipathArray(scenario).gain).toBeCloseTo(Math.max(...allowed.map((x) => gainAt(x, scenario))), 8);
});

test("any rail is kept to, and a fixed array on it does no better", () => {
  const scenarios = fc.record({
    seed: fc.nat(),
    antennas: fc.integer({ min: 1, max: 9 }),
    minSpacing: fc.constantFrom(1e-4, 0.03, 0.37, 0.5, 1.3),
    positionStep: fc.constantFrom(undefined, undefined, 1e-7, 1e-3, 0.01, 0.07, 0.5),
    room: fc.constantFrom(0, 0.01, 0.77, 6),
  });
  const property = fc.property(scenarios, ({ seed, room, ...rail }) => {
    const { antennas, minSpacing, positionStep: step } = rail;
    const spacing = Math.max(0.3, step ? Math.ceil(minSpacing / step - 1e-9) * step : minSpacing);
    const packed = line(antennas, step ? Math.ceil(spacing / step - 1e-9) * step : spacing);
    const scene = drawScene(seed, seed % Math.min(antennas, 4), 4);
    const scenario = { ...scene, ...rail, maxAperture: packed.at(-1) + room || 1e-3 };
    const beam = ma.multipathArray(scenario, { effort: 0.2 });
    expectValid(beam, scenario);
    expect(beam.gain).toBeGreaterThan(0.999 * gainAt(packed, scene));
  });
  fc.assert(property);
});

test("64 antennas cancel 12 interferers, and beat selection", () => {
  const scenario = { ...drawScene(4, 12, 6), antennas: 64, maxAperture: 64 };
  const beam = ma.multipathArray(scenario);
  expectValid(beam, scenario);
  expect(beam.gain).toBeGreaterThan(ma.multipathArray({ ...scenario, positionStep: 0.5 }).gain);
});

test("the gain scales with the signal's power, and no interferer's power matters", () => {
  const { scenario, gain } = KNOWN[5];
  const scaled = (paths, by) => paths.map(({ angle, amplitude: { re, im } }) => path(angle, re * by, im * by));
  const interferers = scenario.interferers.map((paths, k) => scaled(paths, [1e-30, 1, 1e30][k]));
  const beam = ma.multipathArray({ ...scenario, signal: scaled(scenario.signal, 1e-11), interferers });
  expect(beam.gain * 1e22).toBeCloseTo(gain, 3);
});

test("a repeated or silent interferer costs nothing", () => {
  const { scenario, gain } = KNOWN[2];
  const interferers = [...scenario.interferers, ...scenario.interferers, [path(30, 0)]];
  expect(ma.multipathArray({ ...scenario, interferers }).gain).toBeCloseTo(gain, 3);
});

test("interferers at 0° and 180° take one null, on half-wavelength places", () => {
  const scene = { signal: [path(70)], interferers: [[path(0)], [path(180)], [path(100)]] };
  const scenario = { ...scene, antennas: 4, maxAperture: 2 };
  const selected = ma.multipathArray({ ...scenario, positionStep: 0.5 });
  expect(ma.multipathArray(scenario).gain).toBeGreaterThan(selected.gain - 1e-9);
});

test("the same seed gives the same array, and progress is reported", () => {
  const reports = [];
  const beam = ma.multipathArray(KNOWN[6].scenario, { seed: 3, onProgress: (report) => reports.push(report) });
  expect(ma.multipathArray(KNOWN[6].scenario, { seed: 3 })).toEqual(beam);
  expect(reports.at(-1)).toEqual({ goal: "highest gain", done: 120, total: 120 });
});

const signal = [path(40), path(100, 0, 1)];
test.each([
  [{ antennas: 0 }, /antennas must be a whole number from 1 to/],
  [{ antennas: 65, maxAperture: 99 }, /antennas must be a whole number from 1 to 64; got 65/],
  [{ maxAperture: undefined }, /maxAperture must be from 1.5 to 1000.*got undefined/],
  [{ maxAperture: 1.4 }, /to hold 4 antennas 0.5 apart; got 1.4/],
  [{ maxAperture: 1.7, positionStep: 0.3 }, /from 1.8 to 1000/],
  [{ interferers: [10, 20, 30, 50].map((angle) => [path(angle)]) }, /4 antennas can cancel at most 3; got 4/],
  [{ interferers: [signal] }, /No weights keep the signal on this rail/],
  [{ interferers: [[path(40)], [path(100)]] }, /a mix of the interferers' fields/],
  [{ interferers: signal }, /interferers\[0\] must be a list/],
  [{ signal: [] }, /its field is 0/],
  [{ signal: undefined }, /signal must be a list/],
  [{ signal: [path(-3)] }, /signal\[0\]\.angle must be an angle from 0 to 180/],
  [{ signal: [{ angle: 3, amplitude: 1 }] }, /signal\[0\]\.amplitude must be an object such as \{ re: 1, im: 0 \}/],
  [{ interferers: [[path(3, NaN)]] }, /interferers\[0\]\[0\]\.amplitude\.re.*got NaN/],
  [{ signal: [{ ...path(3), name: "wall", phase: 90 }] }, /"phase" in signal\[0\].*angle, amplitude/],
  [{ interferer: [signal] }, /"interferer".*interferers/],
  [{ minspacing: 1 }, /"minspacing".*minSpacing/],
  [{ nulls: [30] }, /nulls/],
  [{ nullDepthDb: 30 }, /nullDepthDb/],
  [{ coupling: { load: { re: 50, im: 0 } } }, /coupling/],
])("%j is refused, with the cause", (change, message) => {
  expect(() => ma.multipathArray({ antennas: 4, maxAperture: 4, signal, ...change })).toThrow(message);
});

test("a result serves as the scenario that it was made for", () => {
  const beam = ma.multipathArray({ antennas: 4, maxAperture: 4, minSpacing: 0.7, signal });
  expect(ma.multipathArray(beam)).toEqual(beam);
  expect(ma.multipathWeights(beam.positions, beam)).toEqual(beam);
  expect(ma.multipathWeights(line(4), beam).verdict).toMatch(/minSpacing/);
  expect(() => ma.multipathWeights(line(4), { signal, minSpacing: 0.7 })).toThrow(/cannot honour minSpacing/);
});

test("functions that need one direction refuse the result", () => {
  const beam = ma.multipathArray({ antennas: 4, maxAperture: 4, signal });
  for (const use of [ma.beamMetrics, ma.plotPattern, ma.exportDesign, ma.designArray, ma.explore]) {
    expect(() => use(beam), use.name).toThrow(/multipathArray/);
  }
});
