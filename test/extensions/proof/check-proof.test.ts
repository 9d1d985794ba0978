import { describe, expect, test } from "vitest";
import stored from "./stored-proof.json";
import * as ma from "../../../src";
import { cosd, FIG3 } from "../../support/maths";

const { lowerBound, proof } = ma.proveShortest(FIG3);
const mapCurves = (region, change) =>
  "curve" in region
    ? { curve: change(region.curve) }
    : { ...region, below: mapCurves(region.below, change), above: mapCurves(region.above, change) };
const withLastLeaf = (region, leaf) =>
  "curve" in region ? leaf : { ...region, above: withLastLeaf(region.above, leaf) };

describe("checkProof", () => {
  test("accepts the half-turn bound, written out here, up to its end and not past it", () => {
    // f(x) = cos(2πΔx − π/2) is positive until x = 1/(2Δ).
    const scenario = { antennas: 2, desired: 90, nulls: [80] };
    const validAt = (share) =>
      ma.checkProof(scenario, { lowerBound: share / (2 * cosd(80)), proof: { curve: [{ re: 0, im: 1 }] } }).valid;
    expect([0.5, 0.999, 1, 1.001].map(validAt)).toEqual([true, true, false, false]);
  });

  test("is not fooled by a curve that dips between the points of a coarse grid", () => {
    // The sum is 1 + cos 2πx, which is 2 at every eighth of the range from 1 to 9.
    const scenario = { antennas: 2, desired: 90, nulls: [0], minSpacing: 1 };
    expect(ma.checkProof(scenario, { lowerBound: 9, proof: { curve: [{ re: 1, im: 0 }] } }).valid).toBe(false);
  });

  test("does not take the packed array for an empty set", () => {
    const scenario = { antennas: 4, desired: 0, nulls: [180], minSpacing: 0.125 };
    const validAt = (length) =>
      ma.checkProof(scenario, { lowerBound: length, proof: { curve: [{ re: 1, im: 0 }] } }).valid;
    expect([0.3749, 0.375].map(validAt)).toEqual([true, false]);
  });

  test.each([1, 1e-300, 1e300])("accepts the prover's proof with its curves scaled by %f", (scale) => {
    const scaled = mapCurves(proof, (curve) => curve.map(({ re, im }) => ({ re: scale * re, im: scale * im })));
    expect(ma.checkProof(FIG3, { lowerBound, proof: scaled }).valid).toBe(true);
  });

  test.each([
    ["a bound past the known array", FIG3, 7.664],
    ["a smaller spacing", { ...FIG3, minSpacing: 0.4 }, lowerBound],
    ["another null", { ...FIG3, nulls: [30, 80, 100] }, lowerBound],
    ["the nulls in another order", { ...FIG3, nulls: [100, 82, 30] }, lowerBound],
  ])("rejects the proof for %s", (_, scenario, length) => {
    expect(ma.checkProof(scenario, { lowerBound: length, proof })).toMatchObject({ valid: false });
  });

  const zeros = FIG3.nulls.map(() => ({ re: 0, im: 0 }));
  const loop = { antenna: 1, at: 1, below: null, above: null };
  loop.below = loop;
  test.each([
    ["conjugated curves", mapCurves(proof, (curve) => curve.map(({ re, im }) => ({ re, im: -im }))), /not surely/],
    ["one curve of zeros", withLastLeaf(proof, { curve: zeros }), /^proof(\.above)+ has a curve/],
    ["swapped halves", { ...proof, below: proof.above, above: proof.below }, /not surely/],
    ["a half in place of the whole", proof.below, /not surely/],
    ["a moved split", { ...proof, at: proof.at + 1 }, /not surely/],
    ["a missing half", { ...proof, above: undefined }, /proof\.above is neither/],
    ["a short curve", withLastLeaf(proof, { curve: zeros.slice(1) }), /3 complex numbers/],
    [
      "an infinite coefficient",
      withLastLeaf(proof, { curve: [{ re: Infinity, im: 0 }, ...zeros.slice(1)] }),
      /3 complex/,
    ],
    ["a split at NaN", { ...proof, at: NaN }, /a position/],
    ["an antenna that is not there", { ...proof, antenna: 8 }, /from 0 to 7/],
    ["a loop", loop, /splits deep/],
  ])("rejects %s", (_, tampered, reason) => {
    expect(ma.checkProof(FIG3, { lowerBound, proof: tampered })).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });

  test("refuses a bound that is no length, and a size past its limit", () => {
    expect(() => ma.checkProof(FIG3, { lowerBound: NaN, proof })).toThrow(/lowerBound must be/);
    expect(() => ma.checkProof({ ...FIG3, antennas: 129 }, { lowerBound, proof })).toThrow(/limit of 128/);
  });
});

test("the least spacing that a number can hold gets an answer", () => {
  // Within so short an array every wave is at its crest.
  const tiny = { antennas: 4, desired: 90, nulls: [30], minSpacing: Number.MIN_VALUE };
  const claim = (re) => ({ lowerBound: 4 * Number.MIN_VALUE, proof: { curve: [{ re, im: 0 }] } });
  expect([1, -1].map((re) => ma.checkProof(tiny, claim(re)).valid)).toEqual([true, false]);
  const free = { ...tiny, nulls: [] };
  expect(ma.checkProof(free, ma.proveShortest(free, { effort: 0.01 })).valid).toBe(true);
});

test("a stored proof holds, apart from its scenario or in one object with it", () => {
  const { scenario, claim } = stored;
  const both = { ...scenario, lowerBound: claim.lowerBound, proof: claim.proof };
  expect([ma.checkProof(scenario, claim).valid, ma.checkProof(both, both).valid]).toEqual([true, true]);
});
