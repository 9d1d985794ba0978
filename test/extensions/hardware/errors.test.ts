import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as ma from "../../../src";
import { cosd, expectClose, FIG3, gainOf, gapsOf, line, parts } from "../../support/maths";

const beam = ma.closedFormArray({ antennas: 8, desired: 65, nulls: [30, 82, 100] });

describe("position errors", () => {
  test("expectedGain equals the integral over the error, for two antennas", () => {
    const pair = ma.zeroForcing([0, 0.8], { desired: 70, nulls: [20] });
    const sigma = 0.07;
    // Only the difference of the two errors matters, and its deviation is √2·σ.
    const density = (z) => Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI);
    for (const angle of [20, 70, 90, 150]) {
      const terms = line(1601, 0.01).map(
        (t) => 0.01 * density(t - 8) * gainOf({ ...pair, positions: [0, 0.8 + Math.SQRT2 * sigma * (t - 8)] }, angle),
      );
      expect(ma.expectedGain(pair, angle, { positionSigma: sigma })).toBeCloseTo(
        terms.reduce((a, b) => a + b),
        10,
      );
    }
  });

  test("a tiny error leaks (2πσ·cos θ)² into a null", () => {
    expect(ma.expectedGain(beam, 30, { positionSigma: 1e-10 }) / (2e-10 * Math.PI * cosd(30)) ** 2).toBeCloseTo(1, 6);
  });

  test("simulation agrees with theory, and two antennas' leak has the percentiles of χ² with one degree", () => {
    const options = { positionSigma: 0.02, trials: 20_000 };
    const { gain, nullGains } = ma.simulatePositionErrors(beam, options);
    const ratios = [gain, ...nullGains].map(
      ({ mean }, k) => mean / ma.expectedGain(beam, [65, ...beam.nulls][k], { positionSigma: 0.02 }),
    );
    expectClose(ratios, [1, 1, 1, 1], 0.04);

    const pair = ma.singleNullArray({ antennas: 2, desired: 90, nulls: [60] });
    const [{ p5, p50, p95 }] = ma.simulatePositionErrors(pair, { positionSigma: 1e-4, trials: 100_000 }).nullGains;
    expectClose(
      [p5 / 0.003932, p50 / 0.4549, p95 / 3.841].map((x) => x / (1e-4 * Math.PI) ** 2),
      [1, 1, 1],
      0.08,
    );
  });

  test("simulation repeats for a seed, and zero-forcing on the actual positions restores the nulls", () => {
    const run = (extra) => ma.simulatePositionErrors(beam, { positionSigma: 0.02, trials: 50, ...extra });
    expect(run({})).toEqual(run({}));
    expect(run({ seed: 2 })).not.toEqual(run({}));
    const redone = run({ weights: "zero-forcing" });
    expect(Math.max(...redone.nullGains.map(({ p95 }) => p95))).toBeLessThan(1e-25);
    expect(redone.gain.p95).toBeLessThan(8);
  });

  test("the tolerance at broadside is the closed form √(−ln(1 − N·ratio))/(2π·cos θ) of the worst null", () => {
    const expected = Math.sqrt(-Math.log(1 - 8e-3)) / (2 * Math.PI * cosd(30));
    expect(ma.positionTolerance(ma.closedFormArray(FIG3), { nullDepthDb: 30 })).toBeCloseTo(expected, 12);
  });

  test("the tolerance off broadside gives back the depth", () => {
    const options = { positionSigma: ma.positionTolerance(beam, { nullDepthDb: 20 }) };
    expect(ma.expectedGain(beam, 65, options) / ma.expectedGain(beam, 30, options)).toBeCloseTo(100, 8);
  });

  test("a null at broadside tolerates any error, and a shallow one none", () => {
    expect(
      ma.positionTolerance(ma.closedFormArray({ antennas: 4, desired: 40, nulls: [90] }), { nullDepthDb: 40 }),
    ).toBe(Infinity);
    expect(() => ma.positionTolerance(ma.matchedBeam(line(8), FIG3), { nullDepthDb: 30 })).toThrow(
      /is only .* dB deep/,
    );
  });
});

test("snapping keeps the grid, the spacing and the weights, and moves the antennas least", () => {
  const gaps = fc.array(fc.integer({ min: 50, max: 90 }), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(gaps, fc.constantFrom(0.1, 0.15, 0.2, 0.3, 0.4), ([a, b], step) => {
      const original = ma.matchedBeam([0, a / 100, (a + b) / 100], { desired: 60, nulls: [] });
      const snapped = ma.snapPositions(original, { step });
      expectClose(
        snapped.positions,
        snapped.positions.map((x) => Math.round(x / step) * step),
      );
      expect(Math.min(...gapsOf(snapped.positions))).toBeGreaterThan(0.5 - 1e-9);
      expect(snapped.weights).toEqual(original.weights);

      const cost = (positions) => positions.reduce((sum, x, n) => sum + (x - original.positions[n]) ** 2, 0);
      const grid = line(22, step);
      const all = grid.slice(0, 3).flatMap((x) => grid.flatMap((y) => grid.map((z) => [x, y, z])));
      expect(cost(snapped.positions)).toBeCloseTo(
        Math.min(...all.filter((x) => Math.min(...gapsOf(x)) > 0.5 - 1e-9).map(cost)),
        9,
      );
    }),
    { numRuns: 40 },
  );
});

test("snapping stays on the rail, and moves least wherever the array starts", () => {
  const gap = fc.integer({ min: 40, max: 90 }).map((n) => n / 100);
  const [starts, rails] = [fc.constantFrom(-2.03, -0.88, -0.04, 0, 0.07, 3.33), fc.constantFrom(1.2, 1.5, 1.7, 9)];
  fc.assert(
    fc.property(starts, gap, gap, rails, fc.constantFrom(0.2, 0.3), (start, a, b, maxAperture, step) => {
      const original = [start, start + a, start + a + b];
      const beam = { ...ma.matchedBeam(original, { desired: 60, nulls: [] }), maxAperture };
      const cost = (positions) => positions.reduce((sum, x, n) => sum + (x - original[n]) ** 2, 0);
      const end = start >= 0 && (start < 0.1 || original[2] <= maxAperture) ? maxAperture + 1e-9 : Infinity;
      const grid = line(20, step)
        .map((x) => x + (Math.round(start / step) - 4) * step)
        .filter((x) => x <= end && (start < 0 || x > -1e-9));
      const fits = (x) => Math.min(...gapsOf(x)) > 0.5 && x[2] - x[0] < maxAperture + 1e-9 && x[2] <= end;
      const all = grid.flatMap((x) => grid.flatMap((y) => grid.map((z) => [x, y, z]))).filter(fits);
      const { positions } = ma.snapPositions(beam, { step });
      expect(fits(positions)).toBe(true);
      expect(cost(positions)).toBeCloseTo(Math.min(...all.map(cost)), 9);
    }),
  );
});

test("phase shifters round to the nearest setting and keep magnitudes", () => {
  // Phases of 0°, 36°, 72° and −144°.
  const rounded = ma.quantisePhases(ma.matchedBeam([0, 0.1, 0.2, 0.6], { desired: 0, nulls: [] }), { bits: 2 });
  expectClose(parts(rounded.weights), [0.5, 0, 0.5, 0, 0, 0.5, -0.5, 0]);
  const tapered = ma.zeroForcing(line(8), beam);
  const magnitudes = ({ weights }) => weights.map(({ re, im }) => Math.hypot(re, im));
  expectClose(magnitudes(ma.quantisePhases(tapered, { bits: 3 })), magnitudes(tapered));
});

test("an interferer off its angle meets the pattern there, and folds back at the axis", () => {
  const moved = ma.offsetInterferers(beam, { degrees: [-31, 0.5, 81] });
  expect(moved.nulls).toEqual([1, 82.5, 179]);
  expectClose(
    moved.nullGains,
    [1, 82.5, 179].map((angle) => gainOf(beam, angle)),
  );
  expect(ma.offsetInterferers(beam, { degrees: 1 }).nulls).toEqual([31, 83, 101]);
});

test("a frequency offset moves a null to where (1 + ε)·cos θ is the old cosine", () => {
  const shifted = ma.offsetFrequency(beam, { fraction: 0.02 });
  expect(gainOf(shifted, (Math.acos(cosd(30) / 1.02) * 180) / Math.PI)).toBeLessThan(1e-20);
  expect(shifted.nullGains[0]).toBeGreaterThan(1e-4);
});
