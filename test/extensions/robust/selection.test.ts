import { expect, test } from "vitest";
import { robustArray, robustWeights, seededRandom } from "../../../src";
import { GainBound } from "../../../src/extensions/robust/gain-bound";
import { gapsOf, line } from "../../support/maths";

const coupling = { load: { re: 50, im: 0 } };
const cap = { sidelobeDepthDb: 5, mainLobeWidth: 40 };

/** Every choice of places from 0, mirror images too, with the best weights for it. */
function everyChoice(spec) {
  const { antennas, maxAperture, positionStep, minSpacing = 0.5 } = spec;
  const places = line(Math.floor(maxAperture / positionStep + 1e-9) + 1, positionStep);
  const after = (chosen) =>
    chosen.length === antennas
      ? [chosen]
      : places.filter((x) => x >= chosen.at(-1) + minSpacing - 1e-9).flatMap((x) => after([...chosen, x]));
  return after([0]).map((positions) => robustWeights(positions, spec));
}

function drawn(seed, extra) {
  const random = seededRandom(seed);
  const desired = 70 + 40 * random();
  const nulls = [desired - 22 - 20 * random(), desired + 12 + 30 * random()];
  const rail = { antennas: 5, maxAperture: 4.1, positionStep: 0.5 };
  return { ...rail, desired, nulls, angleError: 2, nullDepthDb: 25, ...extra };
}

test.each([
  {},
  { coupling },
  { coupling: { load: { re: 0, im: -40 } }, minSpacing: 0.1, positionStep: 0.1, maxAperture: 0.8 },
  cap,
  { ...cap, sidelobeDepthDb: 15, coupling, antennas: 4, maxAperture: 3.5 },
  { bandwidth: 0.05, minSpacing: 0.4, positionStep: 0.3, maxAperture: 3.7 },
  { angleError: 0, nullDepthDb: 180 },
  { nullDepthDb: 70, antennas: 4 },
  { antennas: 2, nullDepthDb: 6, positionStep: 0.1 },
])("with %j no choice of places has more gain, or a nearer miss", (extra) => {
  for (const spec of [1, 2].map((seed) => drawn(seed, extra))) {
    const [beam, all] = [robustArray(spec, { effort: 1e-6 }), everyChoice(spec)];
    const met = all.filter(({ isMet }) => isMet);
    expect(beam).toMatchObject({ isBestOnGrid: true, isMet: met.length > 0 });
    if (beam.isMet) expect(beam.gain / Math.max(...met.map(({ gain }) => gain))).toBeCloseTo(1, 6);
    expect(beam.shortfallDb).toBeCloseTo(Math.min(...all.map(({ shortfallDb }) => shortfallDb)), 2);
    expect(all.map(({ positions }) => positions.map((x) => x.toFixed(9)).join())).toContain(
      beam.positions.map((x) => x.toFixed(9)).join(),
    );
  }
});

test.each([{}, { coupling }, cap])("with %j the bound spares a gain that is reached, and no more", (extra) => {
  const spec = drawn(3, extra);
  const bound = new GainBound(spec.antennas, spec.maxAperture, spec);
  const met = everyChoice(spec).filter(({ isMet }) => isMet);
  expect(met.length).toBeGreaterThan(0);
  for (const { positions, gain } of met) {
    expect(bound.rulesOut(Float64Array.from(positions), gain * (1 - 1e-9), 1)).toBe(false);
    expect(bound.rulesOut(Float64Array.from(positions), gain * 1.2, 1)).toBe(true);
  }
});

test("it finds the best 8 of 17 places, where the search of f27e943 stopped at 7.61", () => {
  const rail = { antennas: 8, maxAperture: 8, positionStep: 0.5 };
  const beam = robustArray({ ...rail, desired: 76, nulls: [116, 26, 141], angleError: 2, nullDepthDb: 35 });
  expect(beam).toMatchObject({ isMet: true, isBestOnGrid: true });
  // The highest gain of that release's robustWeights over all 11,440 choices.
  expect(beam.gain).toBeCloseTo(7.734832, 5);
});

test("of choices with equal gain, the shortest is taken", () => {
  // Four antennas half a wavelength apart have full gain at broadside, and a null at 60°.
  const spec = { antennas: 4, desired: 90, nulls: [60], nullDepthDb: 30, maxAperture: 6, positionStep: 0.5 };
  expect(gapsOf(robustArray(spec).positions)).toEqual([0.5, 0.5, 0.5]);
});

test("among too many choices it only searches, says so, and keeps the best of half the rail", () => {
  const spec = { ...drawn(4, {}), antennas: 6, positionStep: 0.25, maxAperture: 6 };
  const [half, whole] = [spec, { ...spec, maxAperture: 12 }].map((one) => robustArray(one, { effort: 1e-6 }));
  expect([half.isBestOnGrid, whole.isBestOnGrid]).toEqual([true, false]);
  expect(whole.gain).toBeGreaterThanOrEqual(half.gain);
  expect(robustArray({ ...spec, positionStep: undefined }, { effort: 1e-6 })).not.toHaveProperty("isBestOnGrid");
});

test("progress runs to its total", () => {
  const reports = [];
  robustArray(drawn(1, {}), { onProgress: ({ done, total }) => reports.push(done / total) });
  expect(reports.length).toBeGreaterThan(1);
  expect(reports.at(-1)).toBe(1);
});
