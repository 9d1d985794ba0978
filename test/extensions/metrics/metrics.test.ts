import fc from "fast-check";
import { expect, test } from "vitest";
import * as ma from "../../../src";
import { cosd, expectClose, factorsOf, FIG3, gainOf, line, scenarios } from "../../support/maths";

const degrees = (radians) => (radians * 180) / Math.PI;
const pointed = (positions, desired, nulls = []) => ma.matchedBeam(positions, { desired, nulls });

test("two antennas half a wavelength apart have G = 2cos²(π/2·cos θ): 60° wide, with no sidelobe", () => {
  const metrics = ma.beamMetrics(pointed([0, 0.5], 90, [0]));
  expect(metrics.beamwidth).toBeCloseTo(60, 8);
  expect(metrics.peakSidelobe).toBeNull();
  // The null lies on the axis, so it extends to both sides of it.
  expect(metrics.nulls[0].width).toBeCloseTo(2 * degrees(Math.acos((2 / Math.PI) * Math.acos(Math.sqrt(1e-3)))), 8);
});

test("a long uniform line has the textbook −13.26 dB sidelobe and 0.886/length beamwidth", () => {
  const { peakSidelobe, beamwidth, gratingLobes } = ma.beamMetrics(pointed(line(200), 90));
  expect(peakSidelobe.levelDb).toBeCloseTo(-13.26, 2);
  expect(beamwidth).toBeCloseTo(degrees(0.8859 / 100), 3);
  expect(gratingLobes).toEqual([]);
});

test("grating lobes lie where d·(cos θ − cos θ₀) is whole, the ends of the axis included", () => {
  const { gratingLobes, peakAngle } = ma.beamMetrics(pointed(line(4, 2), 60));
  expect(peakAngle).toBeCloseTo(60, 5);
  expectClose(
    gratingLobes.map(({ angle }) => angle),
    [0, 90, 120, 180],
    1e-4,
  );
  expectClose(
    gratingLobes.map(({ levelDb }) => levelDb),
    [0, 0, 0, 0],
  );
});

test("an endfire lobe counts both sides of the axis", () => {
  expect(ma.beamMetrics(pointed([0, 0.25], 0)).beamwidth).toBeCloseTo(180, 6);
  expect(ma.beamMetrics(pointed([0], 90)).beamwidth).toBe(360);
});

test("the price of full gain in Fig. 3's case matches SciPy", () => {
  const printed = ma.beamMetrics(ma.closedFormArray(FIG3, { minQ: 1, order: "farthest-first" }));
  expectClose(
    [printed.peakSidelobe.levelDb, printed.nulls[0].width, printed.nulls[1].width],
    [-1.35, 3.86, 0.11],
    0.005,
  );
  const shortest = ma.beamMetrics(ma.designArray(FIG3, { effort: 0.2 }));
  expectClose(
    [shortest.peakSidelobe.levelDb, shortest.nulls[0].width, shortest.nulls[1].width],
    [-5.17, 0.85, 3.04],
    0.005,
  );
});

test("a shallow null has its depth and no width", () => {
  const [{ depthDb, width }] = ma.beamMetrics(pointed([0, 0.5], 90, [60])).nulls;
  expect(depthDb).toBeCloseTo(10 * Math.log10(2), 9);
  expect(width).toBe(0);
});

test("the main lobe and the peak sidelobe agree with a dense scan", () => {
  const withNull = scenarios(8, (n) => factorsOf(n).length, 1).filter(({ desired }) => desired > 30 && desired < 150);
  fc.assert(
    fc.property(withNull, (scenario) => {
      const beam = ma.zeroForcing(
        line(scenario.antennas + 2, 0.4).map((x) => x ** 1.2),
        { desired: scenario.desired, nulls: scenario.nulls },
      );
      const gains = line(9001, 0.02).map((angle) => gainOf(beam, angle));
      let top = Math.round(scenario.desired / 0.02);
      for (const step of [1, -1]) while (gains[top + step] > gains[top]) top += step;
      const others = gains.filter((gain, i) => i !== top && !(gains[i - 1] > gain) && !(gains[i + 1] > gain));
      const { peakAngle, peakSidelobe } = ma.beamMetrics(beam);
      expect(Math.abs(peakAngle - top * 0.02)).toBeLessThan(0.02);
      expect(peakSidelobe.levelDb).toBeCloseTo(10 * Math.log10(Math.max(...others) / gains[top]), 3);
    }),
    { numRuns: 25 },
  );
});

test("a superdirective lobe between two close nulls is found, though no grid sees it", () => {
  const metrics = ma.beamMetrics(ma.zeroForcing(line(4), { desired: 90, nulls: [89.5, 90.5] }));
  // The field is cos(πu/2)·(cos πu − cos πu₁) with u₁ = cos 89.5°; these values are mpmath's.
  expectClose(
    [metrics.peakAngle, metrics.beamwidth, metrics.peakSidelobe.levelDb],
    [90, 0.5411612835, 66.226588653],
    1e-7,
  );
  expectClose(
    metrics.nulls.map(({ width }) => width),
    [0.01581624274, 0.01581624274],
    1e-9,
  );
});

test("lobes among clustered nulls agree with the pattern's product form", () => {
  const root = (f, low, high) => {
    const sign = Math.sign(f(low));
    for (let i = 0; i < 60; i++)
      [low, high] = Math.sign(f((low + high) / 2)) === sign ? [(low + high) / 2, high] : [low, (low + high) / 2];
    return low;
  };
  const gaps = fc.array(fc.double({ min: 0.2, max: 1.5, noNaN: true }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      fc.integer({ min: 40, max: 140 }),
      gaps,
      fc.double({ min: 0.2, max: 0.8, noNaN: true }),
      (first, steps, share) => {
        const nulls = steps.reduce((list, step) => [...list, list.at(-1) + step], [first]);
        // K + 1 antennas half a wavelength apart have just one pattern with K nulls.
        const logGain = (angle) =>
          nulls.reduce(
            (sum, at) => sum + 20 * Math.log10(Math.abs(Math.sin((Math.PI / 2) * (cosd(angle) - cosd(at))))),
            0,
          );
        const slope = (angle) =>
          nulls.reduce((sum, at) => sum + 1 / Math.tan((Math.PI / 2) * (cosd(angle) - cosd(at))), 0);
        const [low, high] = [nulls[0] + 1e-9, nulls[1] - 1e-9];
        const peak = root(slope, low, high);
        const edge = (db, from, to) => root((angle) => logGain(angle) - logGain(peak) + db, from, to);
        const half = 10 * Math.log10(2);

        const metrics = ma.beamMetrics(
          ma.zeroForcing(line(nulls.length + 1), { desired: first + share * steps[0], nulls }),
        );
        expect(metrics.peakAngle).toBeCloseTo(peak, 4);
        expect(metrics.beamwidth).toBeCloseTo(edge(half, peak, high) - edge(half, low, peak), 4);
        expect(metrics.nulls[0].width).toBeCloseTo(edge(30, low, peak) - edge(30, first - 5, first - 1e-9), 4);
      },
    ),
    { numRuns: 40 },
  );
});

const pair = (weak, distance) => ({
  positions: [0, distance],
  weights: [
    { re: weak, im: 0 },
    { re: 0.6, im: 0.8 },
  ],
  desired: 80,
  nulls: [30],
});

test.each([
  ["one silent antenna", pair(0, 0.5)],
  ["one silent antenna far off", pair(0, 41.3)],
  ["a weight of rounding size", pair(1e-17, 3)],
  ["antennas in one place", pointed([2, 2, 2], 80, [30])],
])("with %s the pattern is flat, and has no lobes", (_, beam) => {
  expect(ma.beamMetrics(beam)).toEqual({
    peakAngle: 80,
    beamwidth: 360,
    peakSidelobe: null,
    gratingLobes: [],
    nulls: [{ angle: 30, depthDb: expect.closeTo(0, 12), width: 0 }],
  });
});

test.each([1e-4, 1e-8, 1e-12])("a ripple of %d has its true peaks, and no others", (weak) => {
  const { peakAngle, gratingLobes } = ma.beamMetrics(pair(weak, 1.5));
  const peakAt = (turns) => degrees(Math.acos((Math.atan2(0.8, 0.6) / (2 * Math.PI) + turns) / 1.5));
  expectClose([peakAngle, ...gratingLobes.map(({ angle }) => angle)], [peakAt(0), peakAt(1), peakAt(-1), 180], 1e-6);
});

test("binomial weights have no sidelobe, however much rounding their flat nulls hold", () => {
  const binomial = [1, 11, 55, 165, 330, 462, 462, 330, 165, 55, 11, 1];
  const weights = binomial.map((count) => ({ re: count / Math.hypot(...binomial), im: 0 }));
  const { peakSidelobe, beamwidth } = ma.beamMetrics({ positions: line(12), weights, desired: 90, nulls: [] });
  expect(peakSidelobe).toBeNull();
  expect(beamwidth).toBeCloseTo(2 * degrees(Math.asin((2 / Math.PI) * Math.acos(0.5 ** (1 / 22)))), 9);
});
