import fc from "fast-check";
import { expect, test } from "vitest";
import { exportDesign, importDesign, quantisePhases, robustArray, robustWeights } from "../../../src";
import { cases } from "../../bench/robust-known.json";
import { angles, cosd, expectClose, line, parts } from "../../support/maths";
import { expectMet, scannedDepths, WIDE } from "../../support/requirements";

const SHORTEST = [0, 1.191443, 2.882769, 3.581884, 4.081884, 4.780998, 6.472325, 7.663768];
const coupling = { load: { re: 50, im: 0 } };

test.each(cases)("case %# has CVXPY's gain on the fixed array and SciPy's on the movable one", (known) => {
  const { gain, fixedGain, positions, ...scenario } = known;
  const fixed = robustWeights(line(scenario.antennas), scenario);
  expect(fixed.isMet).toBe(fixedGain !== null);
  if (fixedGain !== null) expect(fixed.gain / fixedGain).toBeCloseTo(1, 3);
  const movable = robustWeights(positions, scenario);
  expect(movable.gain / gain).toBeCloseTo(1, 4);
  expectMet(movable, scenario);
});

test.each([
  [
    "intervals across 0° and 180°",
    line(6, 0.45),
    { desired: 80, nulls: [2, 179], angleError: 4, bandwidth: 0.1, nullDepthDb: 45 },
    5.093986,
  ],
  [
    "repeated and overlapping nulls",
    line(8),
    { desired: 90, nulls: [60, 60, 62], angleError: 2, nullDepthDb: 50 },
    7.231751,
  ],
  ["a very low gain", line(16), { ...WIDE, nullDepthDb: 80 }, 3.417628e-8],
  [
    "coupling and a band",
    [0, 1.56, 2.89, 3.59, 4.41, 5.11, 6.44, 8],
    { desired: 70, nulls: [35, 100, 124], angleError: 1, bandwidth: 0.04, nullDepthDb: 22, coupling },
    7.949411,
  ],
  [
    "coupling and a cap",
    line(8, 0.3),
    {
      desired: 60,
      nulls: [120],
      angleError: 2,
      nullDepthDb: 40,
      sidelobeDepthDb: 12,
      mainLobeWidth: 70,
      coupling: { load: { re: 10, im: -42 } },
    },
    3.525956,
  ],
])("with %s the gain is that of SciPy's SLSQP on a dense grid", (_, positions, requirements, gain) => {
  const beam = robustWeights(positions, requirements);
  expect(beam.isMet).toBe(true);
  expect(beam.gain / gain).toBeCloseTo(1, 3);
});

test("a null of no width has the gain of the closed form", () => {
  // The unit w lies in the plane of a₀ and a₁, at the angle t past their common null where |a₁ᴴw| / |a₀ᴴw| is the level.
  const turns = Math.PI * cosd(84);
  const between = Math.acos(Math.abs(Math.sin((8 * turns) / 2) / Math.sin(turns / 2)) / 8);
  const t = Math.atan2(0.1 * Math.sin(between), 1 - 0.1 * Math.cos(between));
  const beam = robustWeights(line(8), { desired: 90, nulls: [84], nullDepthDb: 20 });
  expect(beam.gain).toBeCloseTo(8 * Math.sin(between + t) ** 2, 5);
});

test("nulls of no width and 200 dB are zero-forcing, with and without coupling", () => {
  const exact = { ...WIDE, angleError: 0, nullDepthDb: 200 };
  expect(robustWeights(line(8), exact)).toMatchObject({ isMet: true, loss: expect.closeTo(4.8089, 4) });
  expect(robustWeights(SHORTEST, { ...exact, coupling })).toMatchObject({
    isMet: true,
    gain: expect.closeTo(9.609, 3),
    coupling,
  });
});

test("with nothing to suppress the weights are matched, in the order of the positions", () => {
  const beam = robustWeights(Float64Array.of(1.5, 0, -0.5, 1), { desired: 60, nulls: [], nullDepthDb: 30 });
  expectClose(parts(beam.weights), [0, -0.5, 0.5, 0, 0, -0.5, -0.5, 0]);
  expect(beam).toMatchObject({ isMet: true, shortfallDb: 0, outcomes: [], verdict: "Every requirement is met." });
});

test("a cap is met up to Dolph's limit, and past it the miss is by the difference", () => {
  const limitDb = 20 * Math.log10(Math.cosh(9 * Math.acosh(1 / Math.cos((Math.PI * cosd(75)) / 2))));
  const capped = (sidelobeDepthDb) =>
    robustWeights(line(10), { desired: 90, nulls: [], sidelobeDepthDb, mainLobeWidth: 30 });
  expect(capped(limitDb - 0.002).isMet).toBe(true);
  expect(capped(limitDb + 0.02).isMet).toBe(false);
  expect(capped(40).shortfallDb).toBeCloseTo(40 - limitDb, 2);
  expect(capped(40).verdict).toBe(`Not met: the sidelobe cap is ${(40 - limitDb).toFixed(2)} dB short of 40 dB.`);
});

test.each([9, 10])("a cap alone, at Dolph's limit, gives %d antennas his weights, and is kept", (antennas) => {
  // The pattern is T(x₀·cos(ψ/2)) for the Chebyshev polynomial of degree N − 1, and the weights are its Fourier series.
  const x0 = 1 / Math.cos((Math.PI * cosd(70)) / 2);
  const chebyshev = (x, n = antennas - 1) => (n < 2 ? x ** n : 2 * x * chebyshev(x, n - 1) - chebyshev(x, n - 2));
  const phases = line(antennas, (2 * Math.PI) / antennas);
  const dolph = line(antennas, 1).map((n) =>
    phases.reduce((sum, psi) => sum + chebyshev(x0 * Math.cos(psi / 2)) * Math.cos((n - (antennas - 1) / 2) * psi), 0),
  );
  const cap = { desired: 90, nulls: [], sidelobeDepthDb: 20 * Math.log10(chebyshev(x0)) - 1e-5, mainLobeWidth: 40 };
  const beam = robustWeights(line(antennas), cap);
  expectClose(
    parts(beam.weights),
    dolph.flatMap((weight) => [weight / Math.hypot(...dolph), 0]),
    1e-4,
  );
  expect(importDesign(exportDesign(beam))).toMatchObject({ isMet: true, requirements: cap });
  expect(quantisePhases(beam, { bits: 8 }).isMet).toBe(true);
  expect(robustArray({ ...cap, antennas, maxAperture: 5 }, { effort: 0.02 }).gain).toBeGreaterThanOrEqual(
    beam.gain - 1e-6,
  );
});

test.each([7, 8])("a symmetric array of %d has the weights of one that is a hair from it", (antennas) => {
  const positions = line(antennas, 0.6).map((x) => x + 3);
  const spec = {
    desired: 70,
    nulls: [35, 124],
    angleError: 2,
    nullDepthDb: 35,
    sidelobeDepthDb: 16,
    mainLobeWidth: 40,
  };
  const [symmetric, skewed] = [0, 1e-9].map((by) => robustWeights([positions[0] - by, ...positions.slice(1)], spec));
  expectMet(symmetric, spec);
  expectClose(parts(symmetric.weights), parts(skewed.weights), 1e-3);
});

test("a null on a grating lobe is blamed alone, and the others are kept", () => {
  const beam = robustWeights(line(8, 2), { ...WIDE, nulls: [60, 80, 110] });
  expect(beam.outcomes.map(({ isMet }) => isMet)).toEqual([false, true, true]);
  expect(beam.verdict).toBe("Not met: the null at 60° is 30.00 dB short of 30 dB.");
});

test("one antenna misses by the whole depth", () => {
  expect(robustWeights([0], WIDE)).toMatchObject({
    isMet: false,
    gain: expect.closeTo(1, 9),
    shortfallDb: expect.closeTo(30, 9),
  });
});

test("the depths reported are those of a dense scan, and a miss is the nearest one", () => {
  const problems = fc.record({
    gaps: fc.array(fc.integer({ min: 30, max: 150 }), { minLength: 1, maxLength: 9, size: "max" }),
    desired: angles,
    nulls: fc.array(angles, { maxLength: 3 }),
    angleError: fc.constantFrom(0, 0.1, 1, 4),
    bandwidth: fc.constantFrom(0, 0.02),
    nullDepthDb: fc.integer({ min: 20, max: 90 }),
    cap: fc.constantFrom({}, { sidelobeDepthDb: 70, mainLobeWidth: 50 }, { sidelobeDepthDb: 8, mainLobeWidth: 40 }),
  });
  fc.assert(
    fc.property(problems, ({ gaps, cap, ...rest }) => {
      fc.pre(rest.nulls.every((angle) => Math.abs(cosd(angle) - cosd(rest.desired)) > 0.1));
      let x = 0;
      const positions = [0, ...gaps.map((gap) => (x += gap / 100))];
      const requirements = { ...rest, ...cap };
      const beam = robustWeights(positions, requirements);
      expectClose(
        beam.outcomes.map(({ achievedDb }) => achievedDb),
        scannedDepths(beam, requirements),
        0.005,
      );
      if (beam.isMet) return expectMet(beam, requirements);
      const eased = (db) => ({
        ...requirements,
        nullDepthDb: rest.nullDepthDb - db,
        sidelobeDepthDb: cap.sidelobeDepthDb && cap.sidelobeDepthDb - db,
      });
      const nearer = eased(beam.shortfallDb - 0.03);
      if (nearer.nullDepthDb <= 0 || nearer.sidelobeDepthDb < 0 || beam.gain < 1e-6) return;
      expect(robustWeights(positions, nearer).isMet).toBe(false);
    }),
    { numRuns: 25 },
  );
});

test.each([
  [line(257), WIDE, /at most 256 antennas; got 257/],
  [[0, 1e6], WIDE, /keep antennas × lobes within 20000/],
  [[0, 0], { ...WIDE, coupling }, /Coupled dipoles must be at least/],
  [line(8), { ...WIDE, angleError: 9 }, /contradict.*nulls\[1\]/],
])("bad input %# is refused by name", (positions, requirements, message) => {
  expect(() => robustWeights(positions, requirements)).toThrow(message);
});
