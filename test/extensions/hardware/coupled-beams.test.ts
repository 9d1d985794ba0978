import { add, complex, inv, multiply } from "mathjs";
import { describe, expect, test } from "vitest";
import * as ma from "../../../src";
import { expectClose, FIG3, gainOf, line } from "../../support/maths";

const coupling = { load: { re: 50, im: 0 } };
const shortest = ma.designArray(FIG3, { effort: 0.2 });
const coupled = ma.withCoupling(shortest, coupling);
const depthsOf = ({ gain, nullGains }) => nullGains.map((leak) => 10 * Math.log10(gain / leak));

/** The uncoupled beam with the same pattern: Cᴴw, with C = (Z₁₁ + Z_L)(Z + Z_L·I)⁻¹ written out. */
function equivalent({ positions, weights, coupling: { load } }) {
  const loaded = (d) => add(complex(ma.mutualImpedance(d)), d === 0 ? complex(load) : 0);
  const C = multiply(loaded(0), inv(positions.map((x) => positions.map((y) => loaded(Math.abs(x - y))))));
  return {
    positions,
    weights: multiply(
      weights.map(({ re, im }) => complex(re, -im)),
      C,
    ).map((z) => z.conjugate()),
  };
}

test("coupling fills the shortest array's nulls, and zero-forcing restores them, as NumPy finds", () => {
  expect(coupled.gain).toBeCloseTo(9.924, 3);
  expectClose(depthsOf(coupled), [27.9, 19.7, 21.3], 0.05);
  const redone = ma.zeroForcing(coupled.positions, coupled);
  expect(redone.gain).toBeCloseTo(9.609, 3);
  expect(Math.max(...redone.nullGains)).toBeLessThan(1e-25);
});

describe("a beam's coupling", () => {
  const beam = ma.withCoupling(ma.zeroForcing([0, 0.41, 1.3, 1.72, 2.9], { desired: 70, nulls: [30, 110] }), {
    load: { re: 73, im: -42 },
  });
  const plain = equivalent(beam);

  test.each([
    () => ma.snapPositions(beam, { step: 0.1 }),
    () => ma.quantisePhases(beam, { bits: 3 }),
    () => ma.offsetInterferers(beam, { degrees: 2 }),
    () => ma.offsetFrequency(beam, { fraction: 0.02 }),
    () => ma.matchedBeam(beam.positions, beam),
    () => ma.zeroForcing(beam.positions, beam),
    () => ma.mvdr(beam.positions, beam, { noisePower: 0.1 }),
    () => ma.importDesign(ma.exportDesign(beam, { carrierFrequency: 2.4e9 })),
  ])("stays with the result, and is in its gains: %s", (derive) => {
    const result = derive();
    expect(result.coupling).toEqual(beam.coupling);
    expect(result.coupling.load).not.toBe(beam.coupling.load);
    expectClose(
      [result.gain, ...result.nullGains],
      [70, ...result.nulls].map((angle) => gainOf(equivalent(result), angle)),
    );
  });

  test("is in the pattern, the SINR and the metrics", () => {
    const angles = line(3601, 0.05);
    const gains = angles.map((angle) => gainOf(plain, angle));
    expectClose(ma.beamPattern(beam.positions, beam.weights, angles, { coupling: beam.coupling }), gains);
    expect(ma.sinr(beam, { noisePower: 0.01 })).toBeCloseTo(
      gainOf(plain, 70) / (gainOf(plain, 30) + gainOf(plain, 110) + 0.01),
      9,
    );
    const peak = Math.max(...gains.slice(1200, 1600));
    expect(ma.beamMetrics(beam).nulls[0].depthDb).toBeCloseTo(10 * Math.log10(peak / gainOf(plain, 30)), 3);
  });

  test("is in the weights: matched ones have the most gain, and MVDR the highest SINR", () => {
    const powers = { noisePower: 0.1 };
    const ignoring = (make) =>
      ma.withCoupling(make(beam.positions, { ...beam, coupling: undefined }, powers), beam.coupling);
    const matched = ma.matchedBeam(beam.positions, beam);
    expect(matched.gain).toBeGreaterThan(ignoring(ma.matchedBeam).gain);
    for (const rival of [ignoring(ma.mvdr), ma.zeroForcing(beam.positions, beam), matched]) {
      expect(ma.sinr(ma.mvdr(beam.positions, beam, powers), powers)).toBeGreaterThan(ma.sinr(rival, powers));
    }
    // |(C·aₖ)ᴴC·a₀|² is the matched beam's leak times its gain.
    expectClose(
      ma.orthogonalityResiduals(beam.positions, beam),
      beam.nulls.map((angle) => Math.sqrt(matched.gain * gainOf(equivalent(matched), angle))),
    );
  });

  test("is in each simulated trial, even if the dipoles come close", () => {
    const still = ma.simulatePositionErrors(beam, { positionSigma: 0, trials: 2 });
    expect(still.nullGains[0].mean).toBeCloseTo(gainOf(plain, 30), 9);
    const redone = ma.simulatePositionErrors(beam, { positionSigma: 0.3, trials: 600, weights: "zero-forcing" });
    expect(redone.nullGains[0].mean).toBeLessThan(1e-20);
  });

  test.each([
    () => ma.expectedGain(beam, 30, { positionSigma: 0.01 }),
    () => ma.positionTolerance(beam, { nullDepthDb: 3 }),
    () => ma.extendArray(beam, { copies: 2 }),
    () => ma.certifyFullGain(beam),
    () => ma.closedFormArray({ ...beam, antennas: 4 }),
    () => ma.designArray({ ...beam, antennas: 4 }),
  ])("is refused by name: %s", (call) => {
    expect(call).toThrow(/has coupling.*coupling: undefined/);
  });
});

describe("a verdict on requirements", () => {
  const robust = ma.robustWeights(shortest.positions, {
    desired: 90,
    nulls: [30, 82],
    nullDepthDb: 35,
    angleError: 0.5,
  });
  const worstDepth = (beam) =>
    Math.min(...line(201, 0.005).map((step) => 10 * Math.log10(gainOf(beam, 90) / gainOf(beam, 81.5 + step))));

  test.each([
    () => ma.snapPositions(robust, { step: 0.2 }),
    () => ma.quantisePhases(robust, { bits: 2 }),
    () => ma.withCoupling(robust, coupling),
  ])("is measured afresh after %s", (spoil) => {
    const spoilt = spoil();
    expect([robust.isMet, spoilt.isMet]).toEqual([true, false]);
    expect(spoilt.outcomes[1].achievedDb).toBeCloseTo(worstDepth(spoilt.coupling ? equivalent(spoilt) : spoilt), 3);
  });

  test("is about the new angles or frequency after an offset", () => {
    const [drifted, detuned] = [
      ma.offsetInterferers(robust, { degrees: 1 }),
      ma.offsetFrequency(robust, { fraction: 0.1 }),
    ];
    expect(drifted).toMatchObject({ isMet: false, requirements: { nulls: [31, 83], angleError: 0.5 } });
    expect(detuned.outcomes[1].achievedDb).toBeCloseTo(worstDepth(detuned), 3);
  });

  test("survives a file, which is not trusted for it", () => {
    for (const beam of [robust, ma.withCoupling(robust, coupling)]) {
      const file = JSON.parse(ma.exportDesign(beam));
      expect(file).toMatchObject({ formatVersion: beam.coupling ? 2 : 1, isMet: beam.isMet });
      expect(ma.importDesign(JSON.stringify({ ...file, isMet: !file.isMet }))).toEqual(beam);
    }
  });
});
