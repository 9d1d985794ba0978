// After any chain of steps, each field that was asked is met, or the verdict says not. The test keeps its own record of what was asked.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { missesOf } from "../support/requirements";

const LENGTHS = ["minSpacing", "maxAperture", "positionStep"];
const coupling = { load: { re: 50, im: 0 } };
const between = (low, high) => fc.integer({ min: 0, max: 20 }).map((n) => low + ((high - low) * n) / 20);

const specifications = fc
  .record(
    {
      antennas: fc.constantFrom(4, 6),
      desired: between(80, 100),
      nulls: fc.tuple(between(20, 55)),
      minSpacing: between(0.2, 0.9),
      maxAperture: between(3, 7),
      positionStep: between(0.05, 0.25),
      nullDepthDb: between(15, 40),
      angleError: between(0, 2),
      bandwidth: between(0, 0.05),
      cap: fc.record({ sidelobeDepthDb: between(2, 10), mainLobeWidth: between(40, 70) }),
      coupling: fc.constant(coupling),
      carrierFrequency: fc.constantFrom(2.4e9, 28e9),
    },
    { requiredKeys: ["antennas", "desired", "nulls", "nullDepthDb"] },
  )
  .map(({ cap, ...rest }) => ({ ...rest, ...cap }));

const STARTS = {
  closedForm: (asked) => ma.closedFormArray(asked),
  searched: (asked) => ma.designArray(asked, { effort: 0.01 }),
  fixed: (asked) => ma.zeroForcing(ma.uniformPositions(asked.antennas, 0.6), asked),
  weighted: (asked) => ma.robustWeights(ma.uniformPositions(asked.antennas, 0.7), asked),
  robust: (asked) => ma.robustArray(asked, { effort: 0.01 }),
};

/** Each takes a number from 0 to 1, and returns the new beam and the fields that it asks anew. */
const STEPS = {
  snap: (beam, t) => [ma.snapPositions(beam, { step: 0.01 + t / 3 }), { positionStep: 0.01 + t / 3 }],
  snapApart: (beam, t) => [ma.snapPositions(beam, { minSpacing: 0.3 + t }), { minSpacing: 0.3 + t }],
  quantise: (beam, t) => [ma.quantisePhases(beam, { bits: 3 + Math.round(9 * t) })],
  extend: (beam) => [ma.extendArray(beam, { copies: 2 }), { antennas: 2 * beam.positions.length }],
  drift: (beam, t) => [ma.offsetInterferers(beam, { degrees: t })],
  detune: (beam, t, asked) => {
    const scaled = [...LENGTHS, "carrierFrequency"].map((field) => [
      field,
      asked[field] && asked[field] * (0.8 + t / 2),
    ]);
    return [ma.offsetFrequency(beam, { fraction: t / 2 - 0.2 }), Object.fromEntries(scaled)];
  },
  couple: (beam) => [ma.withCoupling(beam, coupling), { coupling }],
  zeroForce: (beam) => [ma.zeroForcing(beam.positions, beam)],
  reweigh: (beam) => [ma.robustWeights(beam.positions, beam)],
  deepen: (beam, t) => [ma.robustWeights(beam.positions, { ...beam, nullDepthDb: 20 + t }), { nullDepthDb: 20 + t }],
  squeeze: (beam, t) => [
    ma.matchedBeam(
      beam.positions.map((x) => x * (0.5 + t)),
      beam,
    ),
  ],
  file: (beam) => [ma.importDesign(ma.exportDesign(beam))],
  copy: (beam) => [JSON.parse(JSON.stringify({ ...beam }))],
};
const CAUSES = /has coupling|cannot honour|cannot hold|^step must be|^maxAperture must be|looks like metres/;

function expectTrueVerdict(beam, asked) {
  const misses = missesOf(beam, asked);
  expect(beam.isMet, `${misses}`).toBe(misses.length === 0);
  expect(Object.keys(beam.excess ?? {})).toEqual(misses.filter((field) => LENGTHS.includes(field)));
  expect(beam.shortfallDb > 0).toBe(misses.includes("pattern"));
  const { carrierFrequencyHz } = JSON.parse(ma.exportDesign(beam));
  expect(carrierFrequencyHz / 1e9).toBeCloseTo((asked.carrierFrequency ?? 0) / 1e9, 9);
}

test("after any chain of steps the verdict covers every field, or the step refuses with the cause", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), between(0, 1)), {
    minLength: 2,
    maxLength: 5,
  });
  let checked = 0;
  const property = fc.property(
    specifications,
    fc.constantFrom(...Object.keys(STARTS)),
    steps,
    (first, start, chain) => {
      let [beam, asked] = [undefined, first];
      const begin = () => [STARTS[start](first)];
      for (const step of [
        begin,
        ...chain.map(
          ([name, t]) =>
            () =>
              STEPS[name](beam, t, asked),
        ),
      ]) {
        try {
          const [next, changes] = step();
          [beam, asked] = [next, { ...asked, ...changes }];
        } catch (error) {
          expect(error.message).toMatch(CAUSES);
          if (!beam) return;
        }
        expectTrueVerdict(beam, asked);
        checked++;
      }
    },
  );
  fc.assert(property, { seed: 27, numRuns: 80 });
  expect(checked).toBeGreaterThan(120);
});
