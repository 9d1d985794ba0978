import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as ma from "../../src";
import { CALLS } from "../support/calls";
import { FIG3, line } from "../support/maths";
import { missesOf, scannedGains } from "../support/requirements";

const coupling = { load: { re: 50, im: 0 } };
const wide = { nullDepthDb: 30, angleError: 1 };
const shown = (value) => value[Symbol.for("Jupyter.display")]();

test.each([
  ["designArray", { coupling }, /has coupling.*robustArray or withCoupling/],
  ["closedFormArray", { maxAperture: 8 }, /honour maxAperture: .* 4\.81 wavelengths over.*designArray or robustArray/],
  ["proveShortest", { positionStep: 0.5 }, /honour positionStep.*robustArray/],
  ["proveShortest", { nullDepthDb: 30 }, /honour nullDepthDb.*robustArray/],
  ["apertureBounds", { nullDepthDb: 30 }, /honour nullDepthDb.*robustArray/],
  ["designArray", wide, /honour nullDepthDb with angleError: the null at .* is .* short.*robustArray/],
  ["designArray", { angleError: 1 }, /honour angleError: a wide null needs a nullDepthDb/],
  ["designArray", { desired: [60, 120] }, /honour a list or a sector for desired.*robustArray/],
  ["designArray", { rail: 5 }, /Unknown field "rail".*known fields.*maxAperture/],
  ["robustArray", { maxAperture: 8, nullDepthDb: 30, angleErrorDeg: 1 }, /"angleErrorDeg".*known fields.*angleError,/],
  ["designArray", { interferers: [30] }, /honour interferers: use multipathArray/],
])("%s refuses %j", (name, extra, message) => {
  expect(() => ma[name]({ ...FIG3, ...extra })).toThrow(message);
});

test("a limit that is kept anyway, a depth that is reached and a width of 0 are honoured", () => {
  const harmless = { minSpacing: 0.5, maxAperture: 3.5, positionStep: 0.1, angleError: 0, bandwidth: 0 };
  expect(ma.zeroForcing(line(8), { ...FIG3, ...harmless })).toEqual({
    ...ma.zeroForcing(line(8), FIG3),
    specification: harmless,
  });
  expect(ma.closedFormArray({ ...FIG3, nullDepthDb: 30, angleError: 0.01 }).isMet).toBe(true);
});

describe("fixed antennas that break every limit", () => {
  const limits = { minSpacing: 0.6, maxAperture: 3, positionStep: 0.4 };
  const beam = ma.robustWeights(line(8), { ...FIG3, ...wide, ...limits });

  test("have a verdict with each excess", () => {
    const excess = { minSpacing: expect.closeTo(0.1, 9), maxAperture: 0.5, positionStep: expect.closeTo(0.2, 9) };
    expect(beam).toMatchObject({ isMet: false, shortfallDb: 0, excess });
    expect(beam.verdict).toMatch(/0\.1 wavelengths under.* 0\.5 wavelengths over.* 0\.2 wavelengths off/);
    for (const type of ["text/plain", "text/html"]) expect(shown(beam)[type]).toContain(beam.verdict);
  });

  test("can be measured and given new weights, but a new design must meet what they carry", () => {
    expect(ma.sinr(beam, { noisePower: 1 })).toBeCloseTo(beam.gain, 3);
    expect(ma.zeroForcing(beam.positions, beam).isMet).toBe(false);
    expect(() => ma.closedFormArray(beam)).toThrow("{ ...beam, maxAperture: undefined }");
  });
});

test("a gain that is tiny is not shown as 0", () => {
  const opposed = [1, -0.9999].map((re) => ({ re, im: 0 }));
  // (1 − 0.9999)² / (1 + 0.9999²)
  expect(shown(ma.weightedBeam([0, 1], opposed, { desired: 90, nulls: [] }))["text/plain"]).toContain("Gain 5.00e-9");
});

test("an array among many paths is refused by name wherever one direction is needed", () => {
  const paths = ma.multipathArray(...CALLS.multipathArray({}));
  for (const name of ["sinr", "designArray", "exportDesign", "plotPattern", "snapPositions", "explore"]) {
    expect(() => ma[name](paths), name).toThrow(/honour (signal|interferers): use multipathArray/);
  }
});

const some = (...values) => fc.constantFrom(...values);
const fields = fc
  .record(
    {
      desired: some([40, 120], [{ from: 100, to: 115 }]),
      antennas: some(4, 4, 3),
      minSpacing: some(0.3, 0.6, 0.8),
      maxAperture: some(2, 2.6, 9),
      positionStep: some(0.1, 0.25),
      nullDepthDb: some(5, 30),
      angleError: some(0, 0.1, 3),
      bandwidth: some(0, 0.1),
      cap: some({ sidelobeDepthDb: 0.1, mainLobeWidth: 150 }, { sidelobeDepthDb: 12, mainLobeWidth: 60 }),
      coupling: some(coupling),
      rail: some(5),
    },
    { requiredKeys: [] },
  )
  .chain((all) => fc.subarray(Object.entries(all), { maxLength: Math.min(3, Object.keys(all).length) }))
  .map((entries) => (({ cap, ...rest }) => ({ ...rest, ...cap }))(Object.fromEntries(entries)));

/** These work to the depths that they are given, or draw them. Other tests check how. */
const TAKE_DEPTHS = ["positionTolerance", "scanTolerances"];
const JUDGES = ["plotPattern", "exportDesign"];
// plotLayout reads nothing but positions.
const takers = Object.keys(CALLS).filter((name) => CALLS[name].length > 0 && name !== "plotLayout");

test.each(takers)("%s throws, or an independent measurement agrees with its verdict", (name) => {
  let answered = 0;
  const property = fc.property(fields, (extra) => {
    let given, result;
    try {
      given = CALLS[name](extra);
      result = ma[name](...given);
    } catch (error) {
      // A refusal names one of the fields.
      const named = [...Object.keys(extra), "nullDepthDb"];
      return void expect(error.message).toMatch(new RegExp(named.join("|")));
    }
    answered++;
    expect(extra).not.toHaveProperty("rail");
    if (JUDGES.includes(name)) return;

    const input = given.find((each) => each?.desired) ?? {};
    const positions = given.find(Array.isArray);
    const array =
      [result.design, result.movable, result, input, { ...input, positions }].find((each) => each?.positions) ?? {};
    const asked = { ...extra, ...REPLACED[name]?.(extra) };
    const misses = missesOf(array, asked).filter((miss) => !(TAKE_DEPTHS.includes(name) && miss === "pattern"));
    expect(misses.length === 0, `${misses}`).toBe(array.isMet ?? true);
    if (!extra.desired) return;
    // Whatever takes a list gives a beam for all of it.
    const beam = result.movable ?? result;
    expect(beam.desired).toEqual(extra.desired);
    if (!beam.coupling) expect(beam.gain).toBeCloseTo(Math.min(...scannedGains(beam, extra.desired)), 4);
  });
  fc.assert(property, {
    seed: 37,
    numRuns: name === "rivalArrays" ? 8 : 30,
    examples: [[{}], [{ desired: [40, { from: 100, to: 115 }] }]],
  });
  expect(answered).toBeGreaterThan(1);
});

/** What the options of a sample call ask in place of a field. */
const REPLACED = {
  snapPositions: () => ({ positionStep: 0.1 }),
  // A certificate is for the spacing that it is given, and says so if that fails.
  certifyFullGain: () => ({ minSpacing: undefined }),
  offsetFrequency: (extra) =>
    Object.fromEntries(["minSpacing", "maxAperture", "positionStep"].map((name) => [name, extra[name] * 1.01])),
  robustArray: ({ nullDepthDb = 30 }) => ({ nullDepthDb }),
  robustWeights: ({ nullDepthDb = 30 }) => ({ nullDepthDb }),
  rivalArrays: ({ nullDepthDb = 30 }) => ({ nullDepthDb }),
};
