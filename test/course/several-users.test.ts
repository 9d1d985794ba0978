// Notebook 15's cells run here as they stand, against closed forms and a trial of every selection.
import * as math from "mathjs";
import { expect, test } from "vitest";
import { lessonCode, upTo } from "../support/lesson-code";
import { cosd, gapsOf, line } from "../support/maths";

const LESSON = "15-several-users.ipynb";
const cells =
  (...ids: string[]) =>
  () => ["opening", "two-users", ...ids];
const { shared, bound, sumRate } = lessonCode(LESSON, cells("bound", "sum-rate"), "shared, bound, sumRate")();

const inner = (x, first, second) =>
  math.sum(x.map((at) => math.complex({ r: 1, phi: 2 * Math.PI * at * (cosd(second) - cosd(first)) })));
const gramOf = (x, users) => users.map((row) => users.map((column) => inner(x, row, column)));

/** Zero-forcing gives user m the gain 1 / (Gram⁻¹)ₘₘ. */
function rateOf(x, users, snr) {
  const gains = math.inv(gramOf(x, users)).map((row, m) => 1 / row[m].re);
  return math.sum(gains.map((gain) => Math.log2(1 + (snr * gain) / users.length)));
}

/** The best of every 8 of 17 places that holds the first, for all three users or any two, by Cramer's rule. */
function bestSelection(users) {
  const arrows = line(17).map((at) => users.flatMap((user, m) => inner([at], user, users[(m + 1) % 3]).toVector()));
  const rateFrom = ([a, b, c, d, e, f]) => {
    const minors = [64 - a * a - b * b, 64 - c * c - d * d, 64 - e * e - f * f];
    const determinant =
      8 * (minors[0] + minors[1] + minors[2]) - 1024 + 2 * ((a * c - b * d) * e - (a * d + b * c) * f);
    const all = minors.reduce((sum, minor) => sum + Math.log2(1 + (10 * determinant) / minor / 3), 0);
    return Math.max(all || 0, 2 * Math.log2(1 + (5 * Math.max(...minors)) / 8));
  };
  const best = (from, left, sums) => {
    if (left === 0) return rateFrom(sums);
    const choices = arrows.slice(from, 18 - left);
    return Math.max(
      ...choices.map((arrow, i) =>
        best(
          from + i + 1,
          left - 1,
          sums.map((sum, k) => sum + arrow[k]),
        ),
      ),
    );
  };
  return best(1, 7, arrows[0]);
}

test.each([
  [8, 0.5, 60, 100],
  [5, 0.83, 140, 25],
])("%i antennas %d apart give %i° and %i° the gain and the bound of the geometric series", (N, d, first, second) => {
  const [x, half] = [line(N).map((at) => 2 * d * at), Math.PI * d * (cosd(first) - cosd(second))];
  const gain = (N + Math.abs(Math.sin(N * half) / Math.sin(half))) / 2;
  expect(shared(x, first, second).gain).toBeCloseTo(gain, 9);
  expect(bound(x, [first, second])).toBeCloseTo(gain, 9);
});

test("users that look alike share full gain, and can have no messages of their own", () => {
  const x = line(8).map((at) => 4 * at);
  expect(bound(x, [60, 90, 120])).toBeCloseTo(8, 9);
  expect(sumRate(x, [60, 90, 120], 10)).toBe(0);
});

const run = lessonCode(
  LESSON,
  cells("rules", "parameters", "bound", "rivals", "rivals-table", "sum-rate", "climb", "layouts"),
  "rows, arrays, layouts",
);

test.each([
  { antennas: 6, rail: 3, users: [10, 170], nulls: [], snrDb: 0 },
  { antennas: 7, rail: 6.3, users: [60, 90, 120], nulls: [0, 75], depthDb: 40, snrDb: 30 },
])("the bounds and the sum rates follow %j", (values) => {
  const { antennas, rail, users, snrDb } = values;
  const { rows, arrays, layouts } = run(values);
  for (const { array, bound } of rows) {
    // The trace of a high power is that power of the largest eigenvalue, within a factor of M.
    const power = math.pow(math.divide(gramOf(arrays[array].positions, users), antennas), 256);
    expect((antennas * math.trace(power).re ** (1 / 256)) / users.length / bound).toBeCloseTo(1, 2);
  }
  const snr = 10 ** (snrDb / 10);
  for (const layout of Object.values<number[]>(layouts)) {
    const x = [...layout].sort((a, b) => a - b);
    expect(x).toHaveLength(antennas);
    expect(x.at(-1)).toBeLessThanOrEqual(rail + 1e-9);
    expect(Math.min(...gapsOf(x))).toBeGreaterThan(0.5 - 1e-6);
    expect(sumRate(x, users, snr)).toBeCloseTo(rateOf(x, users, snr), 6);
    expect(rateOf(layouts.movable, users, snr)).toBeGreaterThan(rateOf(x, users, snr) - 1e-6);
  }
});

test.each([
  [{ antennas: 5 }, /antennas must be a whole number from 6 to 12/],
  [{ rail: 3 }, /rail must be a number from 4 to 16/],
  [{ users: [60] }, /number of users must be a number from 2 to 5/],
  [{ users: [60, 60] }, /60° is within 3° of the user at 60°/],
  [{ nulls: [76] }, /76° is within 3° of the user at 75°/],
])("%j stops at the parameters, with the reason", (values, reason) => {
  expect(() => lessonCode(LESSON, cells("rules", "parameters"), "")(values)).toThrow(reason);
});

test("the verdicts in the prose follow from the cells, and selection is all but the best that there is", () => {
  const { one, own, scenes, fixed, moved } = lessonCode(LESSON, upTo("race-table"), "one, own, scenes, fixed, moved")();
  expect(fixed.gain).toBeCloseTo(1.6, 2);
  expect(moved.gain / fixed.gain).toBeCloseTo(1.1, 1);

  const [gain, rate] = [one["half-wavelength"], own["half-wavelength"]];
  expect(gain.lead.value / gain.mean).toBeCloseTo(0.6, 0.7);
  expect(one.selection.lead.value + one.selection.lead.margin).toBeLessThan(gain.lead.value / 2);
  expect(rate.lead.value).toBeGreaterThan(rate.lead.margin);
  expect([rate.lead.value, rate.mean].map(Math.round)).toEqual([1, 13]);
  expect(own.selection.lead.value + own.selection.lead.margin).toBeLessThan(0.05);
  expect(own.selection.mean).toBeCloseTo(math.mean(scenes.map(bestSelection)), 2);
});
