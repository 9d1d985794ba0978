import { describe, expect, test } from "vitest";
import * as ma from "../../src";
import { CALLS } from "../support/calls";
import { cosd, expectClose, gapsOf, line } from "../support/maths";

const shown = (value) => value[Symbol.for("Jupyter.display")]()["text/plain"];
const leastGap = ({ positions }) => Math.min(...gapsOf(positions));

const four = { antennas: 4, desired: 90, nulls: [40] };
const wideNull = { nullDepthDb: 30, angleError: 1 };
const limits = { minSpacing: 0.8, maxAperture: 2.9, positionStep: 0.1 };
const spaced = ma.closedFormArray({ ...four, minSpacing: 0.8 });
const tight = ma.designArray({ antennas: 5, desired: 90, nulls: [20], minSpacing: 0.2 });
const short = ma.designArray({ ...four, nulls: [40, 65], maxAperture: 1.9 });
const robust = ma.robustArray({ ...four, ...wideNull, ...limits }, { effort: 0.2 });
const cap = { desired: 80, nulls: [], sidelobeDepthDb: 25, mainLobeWidth: 44 };
const capped = ma.robustWeights(line(8), cap);

describe("a later step starts from what the design was asked", () => {
  test("snapping keeps a wide spacing and the rail, or says that both cannot be", () => {
    expect(leastGap(ma.snapPositions(spaced, { step: 0.35 }))).toBeCloseTo(1.05, 12);
    expect(ma.snapPositions(short, { step: 0.25 }).aperture).toBe(1.75);
    expect(() => ma.snapPositions(robust, { step: 0.35 })).toThrow(/maxAperture of 2\.9 cannot hold.*finer step/);
  });

  test("snapping keeps a narrow spacing, and takes the design's step", () => {
    expectClose(ma.snapPositions(tight, { step: 0.001 }).positions, tight.positions, 0.0005);
    const nudged = { ...robust, positions: robust.positions.map((x) => x + 0.03) };
    expectClose(ma.snapPositions(nudged).positions, robust.positions);
    expect(() => ma.snapPositions(spaced)).toThrow(/step must be/);
  });

  test("copies keep the spacing, and a certificate takes it", () => {
    const extended = ma.extendArray(spaced, { copies: 2 });
    expect(extended.positions[4] - extended.positions[3]).toBeCloseTo(0.8, 12);
    expect(ma.certifyFullGain(tight).certified).toBe(true);
  });

  test("an explorer takes the rail and the spacing, unless the array breaks them", () => {
    const stateOf = (...args) => Object.values(ma.explore(...args)[Symbol.for("Jupyter.display")]())[0].state;
    expect([stateOf(short).maxAperture, stateOf(spaced).minSpacing]).toEqual([1.9, 0.8]);
    expect(stateOf(short, { maxAperture: 3 }).maxAperture).toBe(3);
    expect(stateOf(ma.matchedBeam(line(4, 0.8), short)).maxAperture).toBeGreaterThan(2.4);
  });

  test("new weights and a new design need no field again", () => {
    expect(ma.robustWeights(robust.positions, robust)).toMatchObject({
      gain: expect.closeTo(robust.gain, 6),
      specification: { ...wideNull, ...limits },
    });
    expect(ma.robustArray(robust, { effort: 0.2 })).toEqual(robust);
    expect(ma.designArray(short)).toEqual(short);
  });

  test("a change of frequency leaves every length the same in millimetres", () => {
    const detuned = ma.offsetFrequency({ ...robust, carrierFrequency: 1e9 }, { fraction: -0.5 });
    expect(detuned.specification).toEqual({
      ...wideNull,
      ...{ minSpacing: 0.4, maxAperture: 1.45, positionStep: 0.05, carrierFrequency: 5e8 },
    });
    const halved = ma.offsetFrequency(ma.matchedBeam(line(4), four), { fraction: -0.5 });
    expect(ma.snapPositions(halved, { step: 0.125 }).positions).toEqual([0, 0.25, 0.5, 0.75]);
  });

  test("an option wins over a written field, and that over a carried one, wherever it stands", () => {
    const gapAfter = (beam, options = {}) => ma.extendArray(beam, { copies: 2, ...options }).d - beam.aperture;
    expect(gapAfter({ minSpacing: 0.6, ...spaced })).toBeCloseTo(0.6, 12);
    expect(gapAfter({ ...spaced, minSpacing: 0.6 }, { minSpacing: 0.7 })).toBeCloseTo(0.7, 12);
    expect(gapAfter({ ...spaced, minSpacing: undefined })).toBeCloseTo(0.5, 12);
    expect(ma.closedFormArray({ antennas: 6, ...spaced }).positions).toHaveLength(6);
    expect(ma.quantisePhases({ ...robust, nullDepthDb: 12 }, { bits: 8 }).outcomes[0].requiredDb).toBe(12);
    for (const copy of ["requirements", "specification"]) {
      const edited = { ...robust, [copy]: { ...robust[copy], nullDepthDb: 12 } };
      expect(() => ma.quantisePhases(edited, { bits: 8 })).toThrow(`${copy}.nullDepthDb is 12`);
    }
  });

  test("only the search's own result says whether its places are the best", () => {
    const said = (isBestOnGrid) => Object.assign(ma.robustWeights(robust.positions, robust), { isBestOnGrid });
    expect(shown(said(true))).toContain("tried or ruled out");
    expect(shown(said(false))).toContain("A better one may exist");
    const best = said(true);
    for (const later of [
      ma.snapPositions(best),
      ma.quantisePhases(best, { bits: 6 }),
      ma.robustWeights(best.positions, best),
      ma.importDesign(ma.exportDesign(best)),
    ]) {
      expect(later).not.toHaveProperty("isBestOnGrid");
      expect(shown(later)).not.toContain("choice of places");
    }
  });
});

describe("tolerances keep all that was asked", () => {
  /** The mean gain under Gaussian errors, summed over pairs of antennas. */
  const meanGain = ({ positions: x, weights: w }, angle, sigma) => {
    const k = 2 * Math.PI * cosd(angle);
    let sum = 0;
    for (const m of x.keys()) {
      for (const n of x.keys()) {
        const phase = Math.atan2(w[m].im, w[m].re) - Math.atan2(w[n].im, w[n].re) - k * (x[m] - x[n]);
        const size = Math.hypot(w[m].re, w[m].im) * Math.hypot(w[n].re, w[n].im);
        sum += size * Math.cos(phase) * (m === n ? 1 : Math.exp(-((k * sigma) ** 2)));
      }
    }
    return sum;
  };
  const depthOver = (beam, angles, sigma = 0) =>
    10 * Math.log10(meanGain(beam, beam.desired, sigma) / Math.max(...angles.map((at) => meanGain(beam, at, sigma))));
  const sidelobes = [...ma.range(0, 58, 0.1), ...ma.range(102, 180, 0.1)];
  const band = ma.range(39, 41, 0.01);
  const wide = ma.robustWeights(line(8), { desired: 80, nulls: [40], nullDepthDb: 45, angleError: 1 });

  test.each([
    ["a cap", { ...capped, sidelobeDepthDb: 22 }, sidelobes, 22],
    ["a wide null", { ...wide, nullDepthDb: 40 }, band, 40],
  ])("%s with some dB to spare", (_, beam, angles, depth) => {
    expect(depthOver(beam, angles, ma.positionTolerance(beam))).toBeCloseTo(depth, 2);
    const { phaseBits: bits, note } = ma.scanTolerances(beam);
    expect(depthOver(ma.quantisePhases(beam, { bits }), angles)).toBeGreaterThanOrEqual(depth);
    expect(depthOver(ma.quantisePhases(beam, { bits: bits - 1 }), angles)).toBeLessThan(depth);
    expect(note).toBeUndefined();
  });

  test("an error in angle comes on top of the design's own", () => {
    const { angleError } = ma.scanTolerances(wide, { nullDepthDb: 40 });
    const depthAt = (more) => depthOver(wide, [39 - more, ...band, 41 + more]);
    expect(depthAt(angleError)).toBeGreaterThanOrEqual(40);
    expect(depthAt(1.05 * angleError)).toBeLessThan(40);
  });

  test.each([
    ["a cap", capped, { nullDepthDb: 20 }, sidelobes, 25],
    ["a wide null", wide, {}, band, 45],
  ])("%s with no margin says so, and stays met within the limits", (_, beam, options, angles, depth) => {
    expect(ma.positionTolerance(beam, options)).toBe(0);
    const { phaseBits: bits, note } = ma.scanTolerances(beam, options);
    expect(note).toMatch(/no margin/);
    expect(depthOver(ma.quantisePhases(beam, { bits }), angles)).toBeGreaterThanOrEqual(depth - 0.01);
  });

  test("a cap that is missed is named", () => {
    expect(() => ma.positionTolerance({ ...capped, sidelobeDepthDb: 30 })).toThrow(/cap is only 25\.0 dB deep/);
  });
});

describe("a field is checked by every function, whether or not it uses it", () => {
  const takers = Object.keys(CALLS).filter((name) => CALLS[name].length > 0 && name !== "plotLayout");
  test.each([
    [{ maxAperture: "1.6" }, /maxAperture must be.*got "1\.6"/],
    [{ angleError: [1, 2] }, /angleError must be.*got a list/],
    [{ coupling: true }, /coupling must be an object/],
    [{ angleErorr: 2 }, /Unknown field "angleErorr".*angleError/],
    [{ bandwidth: 5e6 }, /bandwidth must be a fraction/],
    [{ carrierFrequency: 2.4 }, /carrierFrequency must be in hertz/],
  ])("%j", (extra, message) => {
    for (const name of takers) expect(() => ma[name](...CALLS[name](extra)), name).toThrow(message);
  });

  test("one antenna is no design problem, but it is a beam", () => {
    expect(ma.matchedBeam([0], { ...four, antennas: 1 }).gain).toBe(1);
  });
});

test("lengths that look like metres are refused with the way to convert, and others show the wavelength", () => {
  const radio = { antennas: 8, desired: 90, nulls: [40], nullDepthDb: 30, carrierFrequency: 5.8e9, maxAperture: 0.4 };
  for (const scenario of [radio, { ...radio, minSpacing: 0.03 }]) {
    expect(() => ma.robustArray(scenario)).toThrow(/in wavelengths.*Divide each length in metres.*0\.0516884 m/);
  }
  expect(shown(ma.closedFormArray({ ...radio, maxAperture: 9 }))).toContain("wavelengths, of 51.6884 mm each");
});

test("mvdr's limit counts the antennas alone", () => {
  const directions = { desired: 0, nulls: line(500, 0.2).map((angle) => angle + 30) };
  // Silent interferers cost no time, and leave the matched weights.
  const powers = { noisePower: 1, interfererPowers: new Array(500).fill(0) };
  expect(ma.mvdr(line(2000), directions, powers).gain).toBeCloseTo(2000, 6);
  expect(() => ma.mvdr(line(2001), directions, powers)).toThrow(/^2001 antennas with 500 nulls/);
});
