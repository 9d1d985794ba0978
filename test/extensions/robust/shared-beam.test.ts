import { describe, expect, test } from "vitest";
import * as ma from "../../../src";
import { GainBound } from "../../../src/extensions/robust/gain-bound";
import { coupledArray } from "../../../src/model/coupling";
import { cases } from "../../bench/beams-known.json";
import { cosd, expectClose, gainOf, gapsOf, line } from "../../support/maths";
import { expectMet, missesOf, scannedGains } from "../../support/requirements";

const THREE = { desired: [30, 60, 120], nulls: [10, 100, 150], nullDepthDb: 20 };
const MIXED = { desired: [40, { from: 105, to: 125 }], nulls: [75], nullDepthDb: 20 };
const SMALL = { antennas: 5, maxAperture: 4 };
const QUICK = { effort: 0.1 };
const coupling = { load: { re: 50, im: 0 } };
const random = ma.seededRandom(43);
const randomArray = (count) => line(count, 0.9).map((x) => x + 0.4 * random());

/** Σₙ exp(j·2π·xₙ·(cos a − cos b)), an entry of the Gram matrix. */
function correlation(positions, a, b) {
  const phases = positions.map((x) => 2 * Math.PI * x * (cosd(a) - cosd(b)));
  return [Math.cos, Math.sin].map((part) => phases.reduce((sum, phase) => sum + part(phase), 0));
}

/** By the power method. */
function largestEigenvalue(positions, angles) {
  const gram = angles.map((a) => angles.map((b) => correlation(positions, a, b)));
  let [vector, length] = [angles.map((_, m) => [1, m]), 1];
  for (let step = 0; step < 500; step++) {
    const times = ([re, im], [c, d], m) => [
      re + c * vector[m][0] - d * vector[m][1],
      im + c * vector[m][1] + d * vector[m][0],
    ];
    const product = gram.map((row) => row.reduce(times, [0, 0]));
    length = Math.hypot(...product.flat());
    vector = product.map((entry) => entry.map((part) => part / length));
  }
  return length;
}

test("two users get (N + |S|)/2 at any positions, in any order", () => {
  for (let antennas = 1; antennas <= 20; antennas++) {
    const [positions, desired] = [randomArray(antennas).sort(() => random() - 0.5), [180 * random(), 180 * random()]];
    const expected = (antennas + Math.hypot(...correlation(positions, ...desired))) / 2;
    expectClose(ma.robustWeights(positions, { desired, nulls: [] }).desiredGains, [expected, expected], 1e-4);
  }
});

test("given room for a spacing of 1/Δ, two users both get full gain", () => {
  const beam = ma.robustArray({ antennas: 6, maxAperture: 8, desired: [60, 100], nulls: [] }, QUICK);
  expectClose([gainOf(beam, 60), gainOf(beam, 100)], [6, 6], 0.02);
});

test("M users get at most the largest eigenvalue over M, which is the bound that rules arrays out", () => {
  for (let users = 2; users <= 7; users++) {
    const [x, asked] = [randomArray(7), { desired: line(users).map(() => 180 * random()), nulls: [] }];
    const bound = largestEigenvalue(x, asked.desired) / users;
    expect(ma.robustWeights(x, asked).gain).toBeLessThan(bound * (1 + 1e-6));
    const rulesOut = (share) => new GainBound(7, 7, asked).rulesOut(Float64Array.from(x), share * bound, 1);
    expect([0.999, 1.001].map(rulesOut)).toEqual([false, true]);
  }
});

test.each([[THREE], [MIXED], [{ ...THREE, coupling }]])(
  "the bound never rules out a gain that is reached: %j",
  (asked) => {
    for (const x of line(10).map(() => randomArray(7))) {
      expect(new GainBound(7, 7, asked).rulesOut(Float64Array.from(x), ma.robustWeights(x, asked).gain, 1)).toBe(false);
    }
  },
);

test.each(cases.map((one, i) => ({ ...one, i })))("reference case $i reaches SciPy's gains", (known) => {
  const { scenario, gain, halfWavelengthGain } = known;
  const [moved, fixed] = [ma.robustArray(scenario), ma.robustWeights(line(scenario.antennas), scenario)];
  for (const beam of [moved, fixed]) {
    expectMet(beam, scenario);
    expect(missesOf(beam, { ...scenario, minSpacing: 0.5 })).toEqual([]);
    expectClose(beam.desiredGains, scannedGains(beam, scenario.desired), 1e-4);
    expect(beam.gain).toBe(Math.min(...beam.desiredGains));
  }
  expect(moved.gain).toBeGreaterThan(0.99 * gain);
  expect(fixed.gain).toBeGreaterThan(0.9999 * halfWavelengthGain);
});

test("a sector's gain is its least, even in a narrow dip between its ends", () => {
  const ones = line(2).map(() => ({ re: 1, im: 0 }));
  // 1 + cos(2π·1.01·u), which is 0 at u = 0.495.
  const beam = ma.weightedBeam([0, 1.01], ones, {
    desired: [90, { from: 20, to: 85 }, { from: 80, to: 90 }],
    nulls: [],
  });
  expectClose(beam.desiredGains, [2, 0, 1 + Math.cos(2 * Math.PI * 1.01 * cosd(80))], 1e-12);
});

test.each([
  [{ angleError: 2, bandwidth: 0.05 }],
  [{ minSpacing: 0.8 }],
  [{ positionStep: 0.1 }],
  [{ sidelobeDepthDb: 3, mainLobeWidth: 30 }],
  [{ coupling }],
])("a shared beam honours %j", (extra) => {
  const asked = { ...SMALL, ...MIXED, ...extra };
  const beam = ma.robustArray(asked, QUICK);
  expect(beam.isMet).toBe(true);
  expect(missesOf(beam, asked)).toEqual([]);
  const weights = extra.coupling ? coupledArray(beam.positions, coupling).effectiveWeights(beam.weights) : beam.weights;
  expectClose(beam.desiredGains, scannedGains({ ...beam, weights }, asked.desired), 1e-4);
  expect(beam.gain).toBeGreaterThan(ma.robustWeights(line(5, 0.8), asked).gain);
});

test("selection finds what weighing every choice finds, and claims no proof", () => {
  const choices = line(256, 1).map((bits) => line(9).filter((_, n) => n === 0 || (bits >> (n - 1)) & 1));
  const beams = choices.filter(({ length }) => length === 5).map((x) => ma.robustWeights(x, MIXED));
  const best = Math.max(...beams.filter(({ isMet }) => isMet).map(({ gain }) => gain));
  const { selection, movable, "best even": even } = ma.rivalArrays({ ...SMALL, ...MIXED });
  expect(selection).toMatchObject({ gain: expect.closeTo(best, 3), isBestOnGrid: false });
  expect(movable.gain).toBeGreaterThanOrEqual(Math.max(selection.gain, even.gain));
  expect(gapsOf(even.positions)).toEqual(line(4).map(() => expect.closeTo(even.positions[1], 9)));
});

test("a list of one direction gives that direction's design", () => {
  const asked = { ...SMALL, desired: 90, nulls: [70], nullDepthDb: 30, angleError: 1 };
  const { positions, weights, gain } = ma.robustArray(asked, QUICK);
  for (const desired of [[90], Float64Array.of(90, 90), [{ from: 90, to: 90 }]]) {
    expect(ma.robustArray({ ...asked, desired }, QUICK)).toMatchObject({ positions, weights, gain });
  }
  expect(ma.robustArray(asked, QUICK)).not.toHaveProperty("desiredGains");
});

test("a null on a user's grating lobe is missed by all its depth", () => {
  const beam = ma.robustWeights(line(8, 1), { desired: [90, 60], nulls: [0], nullDepthDb: 20 });
  expect(beam.verdict).toBe("Not met: the null at 0° is 20.00 dB short of 20 dB.");
});

test.each([
  [{ nulls: [110] }, /nulls\[0\] is 110°, within desired\[1\], 105° to 125°/],
  [{ nulls: [75, 40] }, /nulls\[1\] is 40°, within desired\[0\], 40°/],
  [{ nulls: [103], angleError: 3 }, /nulls\[0\] at 103° with angleError 3 .* reaches desired\[1\], 105° to 125°/],
  [{ nullDepthDb: undefined }, /nullDepthDb must be/],
  [{ desired: [] }, /desired must hold at least one/],
  [{ desired: { from: 100, to: 120 } }, /desired must be a list/],
  [{ desired: [40, 200] }, /desired\[1\] must be an angle/],
  [{ desired: [[100, 120]] }, /desired\[0\].from must be an angle/],
  [{ desired: [{ from: 120, to: 100 }] }, /desired\[0\].to must be at least its from, 120; got 100/],
  [{ desired: [{ from: 100, to: 120, weight: 2 }] }, /Unknown option "weight"/],
  [{ desired: line(65) }, /desired may hold at most 64/],
])("%j is refused", (changes, message) => {
  expect(() => ma.robustWeights(line(8), { ...MIXED, ...changes })).toThrow(message);
});

test("a sector of too many lobes to measure is refused", () => {
  const { weights } = ma.matchedBeam([0, 1], { desired: 90, nulls: [] });
  expect(() => ma.weightedBeam([0, 1e6], weights, { desired: [{ from: 0, to: 180 }], nulls: [] })).toThrow(/lobes/);
});

describe("a shared beam", () => {
  const beam = ma.robustWeights(line(8), MIXED);
  const shown = (value) => value[Symbol.for("Jupyter.display")]();

  test("shows the gain for each", () => {
    const [user, sector] = scannedGains(beam, MIXED.desired).map((gain) => gain.toFixed(4));
    expect(shown(beam)["text/plain"]).toContain(`of 8 at worst over 40°, 105° to 125°.`);
    expect(shown(beam)["text/plain"]).toContain(`Gain for each: ${user} for 40°, ${sector} for 105° to 125°.`);
  });

  test("is plotted with each direction marked and each sector shaded", () => {
    const { data } = shown(ma.plotPattern(beam))["application/vnd.plotly.v1+json"];
    const anglesOf = (name) => [...new Set(data.find((trace) => trace.name === name).x)].filter(Boolean);
    expect(["desired", "desired sector"].map(anglesOf)).toEqual([
      [40, 105, 125],
      [105, 125],
    ]);
  });

  test("is written as version 3, with or without coupling, and read back whole", () => {
    for (const each of [beam, ma.withCoupling(beam, coupling)]) {
      const json = ma.exportDesign(each);
      expect(JSON.parse(json)).toMatchObject({
        formatVersion: 3,
        desired: MIXED.desired,
        desiredGains: each.desiredGains,
      });
      expect(ma.importDesign(json)).toEqual(each);
    }
  });

  test("has a cut for each direction and sector in its NEC-2 deck", () => {
    const cuts = ma.exportDesign(beam, { format: "nec" }).match(/^RP.*/gm);
    expect(cuts.slice(0, 3)).toEqual(
      ["1 1000 90 40 0 0", "101 1000 90 105 0 0.2", "1 1000 90 75 0 0"].map((cut) => `RP 0 1 ${cut}`),
    );
  });
});
