// Notebook 13's cells run here as they stand, against mathjs and closed forms. Its prose must follow from them.
import * as math from "mathjs";
import { expect, test } from "vitest";
import { compareGains } from "../../src";
import { lessonCode, upTo } from "../support/lesson-code";
import { cosd, gapsOf, line } from "../support/maths";

const LESSON = "13-listen-first.ipynb";
const chain = lessonCode(LESSON, upTo("heard-gains"), "heardGains, moves");

const steering = (x, angle) => x.map((at) => math.complex({ r: 1, phi: 2 * Math.PI * at * cosd(angle) }));
/** aᴴR⁻¹a, with the true covariance. */
function bestGain(x, desired, nulls) {
  const A = nulls.map((angle) => steering(x, angle));
  const R = math.add(math.multiply(math.transpose(A), math.conj(A), 1000), math.identity([x.length, x.length]));
  return math.dot(steering(x, desired), math.multiply(math.inv(R), steering(x, desired))).re;
}

test.each([
  { antennas: 8, desired: 90, nulls: [30, 82, 100], snapshots: 200, rail: 8 },
  { antennas: 4, desired: 60, nulls: [72], snapshots: 40, rail: 5 },
  { antennas: 16, desired: 110, nulls: [20, 60, 105, 150], snapshots: 64, rail: 14 },
])("heardGains follows the law of Reed, Mallett and Brennan, for %j", (values) => {
  const { antennas, desired, nulls, snapshots, rail } = values;
  const { heardGains, moves } = chain(values);
  const law = (snapshots - antennas + 2) / (snapshots + 1);
  const moved = math.mean(moves.map((x) => bestGain(x, desired, nulls)));
  expect(math.mean(heardGains.fixed) / (law * bestGain(line(antennas), desired, nulls))).toBeCloseTo(1, 1.3);
  expect(math.mean(heardGains.moved) / (law * moved)).toBeCloseTo(1, 1.3);
  expect(moved).toBeGreaterThan(0.97 * antennas);
  for (const x of moves) {
    expect(x.at(-1)).toBeLessThanOrEqual(rail + 1e-9);
    expect(Math.min(...gapsOf(x))).toBeGreaterThan(0.5 - 1e-9);
  }
});

test("each verdict in the prose is clear of its uncertainty, and the tie is within it", () => {
  const variables = "haste, pair, leaks, results";
  const { haste, pair, leaks, results } = lessonCode(LESSON, upTo("race-run"), variables)();
  const race = compareGains(results, "moved");
  const sure = ({ value, margin }) => Math.sign(value) * Number(Math.abs(value) > margin);
  expect(sure(haste.rows["fixed, 200 snapshots"].lead)).toBe(1);
  expect(sure(pair.rows.Capon.lead)).toBe(1);
  expect(pair.rows.Capon.mean).toBeGreaterThan(pair.rows.fixed.mean);
  expect(Math.min(leaks[0], leaks[1])).toBeGreaterThan(100 * leaks[2]);
  for (const name of ["half-wavelength", "wide ends", "spread"]) {
    const { lead, leadDb, outageLead } = race.rows[name];
    expect(leadDb.value).toBeCloseTo(1, 0.3);
    expect([sure(lead), sure(outageLead), outageLead.value > lead.value]).toEqual([1, 1, true]);
  }
  expect(sure(race.rows["two more"].lead)).toBe(-1);
  expect(Math.abs(race.rows.selection.lead.value)).toBeLessThan(race.rows.selection.lead.margin);
});

test("a clear channel carries any text, and a long one is refused", () => {
  const { receive } = lessonCode(LESSON, upTo("radio"), "receive")();
  const [one, silence] = [[{ re: 1, im: 0 }], new Array(360).fill([{ re: 0, im: 0 }])];
  const { plot, errors } = receive("Room 101? Żółć 😀", one, one, silence);
  expect(plot[Symbol.for("Jupyter.display")]()["text/plain"]).toContain("“Room 101? Żółć 😀”");
  expect(errors).toBe(0);
  expect(() => receive("a".repeat(31), one, one, silence)).toThrow(/length must be a number from 1 to 30; got 31/);
});

test.each([
  [{ antennas: 17 }, "antennas must be a whole number from 4 to 16; got 17."],
  [{ snapshots: 7 }, "snapshots must be a whole number from 8 to 10000; got 7."],
  [{ rail: 3 }, "rail must be a number from 3.5 to 100; got 3."],
  [{ nulls: [90] }, "nulls[0] is 90°, at or too near the desired 90°."],
  [{ antennas: 4, nulls: [10, 20, 30, 40] }, "nulls may hold at most 3"],
])("%j is refused, with the reason", (values, reason) => expect(() => chain(values)).toThrow(reason));
