import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import * as ma from "../../../src";
import known from "../../bench/best-known.json";
import { scenarioOf } from "../../bench/support/cases";
import { cosd, expectFullGain, FIG3, FIG4, scenarios } from "../../support/maths";

const leavesOf = (region) => ("curve" in region ? [region] : [...leavesOf(region.below), ...leavesOf(region.above)]);
const expectValid = (scenario, result) =>
  expect(ma.checkProof(scenario, result)).toEqual({ valid: true, curves: leavesOf(result.proof).length });

describe("proveShortest", () => {
  test.each([
    [FIG3, 7.663768],
    [FIG4, 4.100293],
    [{ ...FIG3, antennas: 7 }, 7.954619],
    // Two antennas must stand half a turn apart.
    [{ antennas: 2, desired: 90, nulls: [80] }, 1 / (2 * cosd(80))],
    // The packed array has full gain, so the proof is of an empty set.
    [{ antennas: 4, desired: 90, nulls: [60, 0] }, 1.5],
    [{ antennas: 3, desired: 40, nulls: [] }, 1],
  ])("closes the gap for %j", (scenario, aperture) => {
    const result = ma.proveShortest(scenario);
    expectFullGain(result.design, scenario);
    expect(result.proved).toBe(true);
    expect(result.lowerBound).toBeLessThan(aperture);
    expect(result.lowerBound * (1 + 1e-4)).toBeGreaterThan(aperture - 5e-7);
    expect(JSON.parse(JSON.stringify(result.proof))).toStrictEqual(result.proof);
    expectValid(scenario, result);
  });

  test.each([0.05, 1e-7])("keeps to a tolerance of %f", (tolerance) => {
    const result = ma.proveShortest(FIG3, { tolerance });
    expect(result.proved).toBe(true);
    expect(result.lowerBound * (1 + tolerance)).toBeGreaterThanOrEqual(known.shortest[0].positions[7]);
    expectValid(FIG3, result);
  });

  test("gives each entry of nulls a coefficient, repeated and mirrored ones too", () => {
    const scenario = { ...FIG3, nulls: [30, 150, 82, 30, 100] };
    const result = ma.proveShortest(scenario);
    expect(result).toMatchObject({ proved: true, lowerBound: expect.closeTo(7.663, 3) });
    expect(new Set(leavesOf(result.proof).map(({ curve }) => curve.length))).toEqual(new Set([5]));
    expectValid(scenario, result);
  });

  test("out of effort returns a lower bound that it did prove, and more effort raises it", () => {
    const scenario = scenarioOf(known.shortest[14]);
    const [low, high] = [1e-6, 0.02].map((effort) => ma.proveShortest(scenario, { effort }));
    expect([low.proved, high.proved]).toEqual([false, false]);
    expect(low.lowerBound).toBeGreaterThan(ma.apertureBounds(scenario).least);
    expect(high.lowerBound).toBeGreaterThan(Math.max(low.lowerBound, 0.75 * known.shortest[14].aperture));
    for (const result of [low, high]) expectValid(scenario, result);
  });

  test.each([89, 89.9999])("at the least effort still proves the half-turn bound of a null at %f°", (angle) => {
    const scenario = { ...FIG3, nulls: [30, angle] };
    const result = ma.proveShortest(scenario, { effort: 1e-6 });
    expect(result.lowerBound).toBeGreaterThan(0.9999 / (2 * cosd(angle)));
    expectValid(scenario, result);
  });

  test("adopts a shorter array than the search's when it runs into one", () => {
    const [scenario, options] = [scenarioOf(known.shortest[3]), { effort: 0.003 }];
    const seeds = [1, 2, 3, 4, 5, 6].filter((seed) => {
      const { fullGain, aperture } = ma.designArray(scenario, { ...options, seed });
      return !fullGain || aperture > 1.001 * known.shortest[3].aperture;
    });
    expect(seeds).not.toEqual([]);
    const { design } = ma.proveShortest(scenario, { ...options, seed: seeds[0] });
    expectFullGain(design, scenario);
    expect(design.aperture).toBeLessThan(ma.designArray(scenario, { ...options, seed: seeds[0] }).aperture / 1.001);
  });

  test.each([3.6, 5, 7.66])("proves that no full-gain array fits in %f wavelengths", (maxAperture) => {
    const result = ma.proveShortest({ ...FIG3, maxAperture }, { effort: 0.1 });
    expect(result).toMatchObject({ proved: false, lowerBound: maxAperture, design: { fullGain: false } });
    expectValid(FIG3, result);
  });

  test("where no array is found, rules out the whole default region of 2/Δ", () => {
    const scenario = { antennas: 3, desired: 60, nulls: [63, 143] };
    const result = ma.proveShortest(scenario);
    expect(result).toMatchObject({ proved: false, lowerBound: expect.closeTo(2 / (cosd(60) - cosd(63)), 9) });
    expectValid(scenario, result);
  });

  test("never passes an array that is known to exist", () => {
    fc.assert(
      fc.property(
        scenarios(8, (n) => Math.max(1, ma.guaranteedNulls(n)), 1),
        (scenario) => {
          const result = ma.proveShortest(scenario, { effort: 0.003 });
          expect(result.lowerBound).toBeLessThan(ma.blockArray(scenario).aperture);
          expect(result.lowerBound).toBeLessThan(result.design.aperture);
          expectValid(scenario, result);
        },
      ),
      { numRuns: 40 },
    );
    for (const best of known.shortest.slice(0, 19)) {
      expect(ma.proveShortest(scenarioOf(best), { effort: 0.005 }).lowerBound).toBeLessThan(best.positions.at(-1));
    }
  });

  test("counts its work, reports it, and never looks at a clock", () => {
    const reports = [];
    const clocks = [vi.spyOn(Date, "now"), vi.spyOn(performance, "now"), vi.spyOn(Math, "random")];
    const result = ma.proveShortest(scenarioOf(known.shortest[14]), {
      effort: 0.01,
      onProgress: (report) => reports.push(report),
    });
    const calls = clocks.map((clock) => clock.mock.calls.length);
    vi.restoreAllMocks();
    expect(calls).toEqual([0, 0, 0]);
    expect(ma.proveShortest(scenarioOf(known.shortest[14]), { effort: 0.01 })).toEqual(result);
    const shares = reports.filter(({ goal }) => goal === "proof").map(({ done, total }) => done / total);
    expect(shares.length).toBeGreaterThan(10);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test.each([
    [{ ...FIG3, antennas: 129 }, {}, /limit of 128 antennas.*got 129/],
    [{ ...FIG3, nulls: new Array(65).fill(30) }, {}, /64 nulls; got 8 and 65/],
    [{ ...FIG3, maxAperture: 3 }, {}, /maxAperture must be at least 3\.5/],
    [FIG3, { tolerance: 0 }, /tolerance must be .*got 0/],
    [FIG3, { tolerance: NaN }, /tolerance must be/],
    [FIG3, { effort: -1 }, /effort must be/],
    [FIG3, { tolerence: 0.1 }, /Unknown option "tolerence"/],
    [FIG3, { onProgress: 1 }, /onProgress must be a function/],
  ])("refuses bad input %#", (scenario, options, message) => {
    expect(() => ma.proveShortest(scenario, options)).toThrow(message);
  });
});
