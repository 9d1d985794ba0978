// Notebook 12 holds its construction in its cells. They are run here as they stand, and measured independently.
import { readFileSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith } from "../support/files";
import { lessonCode, upTo } from "../support/lesson-code";
import { factorsOf, line } from "../support/maths";
import { EDGE_CASES, expectPlanarFullGain, PLANAR_LESSON, REFUSED, widthsOf } from "../support/plane";

const build = lessonCode(PLANAR_LESSON, upTo("csv"), "planarPositions, listed, csv");
const LETTER = { antennas: 8, desired: 90, nulls: [30, 82, 100, 10, 55, 160] };

function expectSolved(scenario) {
  const { planarPositions, listed, csv } = build(scenario);
  expectPlanarFullGain(planarPositions, scenario);
  expectPlanarFullGain(listed, scenario);

  const rows = csv.slice(1).map((row) => row.split(",").map(Number));
  expect(rows.map(([, x, y]) => [x, y])).toEqual(planarPositions.map(({ x, y }) => [x + 0, y + 0]));
  expectPlanarFullGain(
    planarPositions,
    scenario,
    rows.map(([, , , re, im]) => ({ re, im })),
  );
}

test("random scenarios get full gain, every null and the spacing, in the array and in its CSV", () => {
  const azimuths = fc.integer({ min: -7200, max: 7200 }).map((tenths) => tenths / 10);
  const scenarios = fc
    .oneof(fc.integer({ min: 2, max: 64 }), fc.constantFrom(4, 8, 12, 16, 24))
    .chain((antennas) => {
      const most = 2 * factorsOf(antennas).length;
      const nulls = fc.array(azimuths, { minLength: most - 2, maxLength: most });
      return fc.record({ antennas: fc.constant(antennas), desired: azimuths, nulls });
    })
    .filter(({ desired, nulls }) => nulls.every((angle) => Math.round(10 * (angle - desired)) % 3600 !== 0));
  fc.assert(fc.property(fc.noBias(scenarios), expectSolved), { seed: 12, numRuns: 40 });
});

test.each(EDGE_CASES)("%j is solved", expectSolved);

test.each(REFUSED)("%j is refused, with the reason", (change, reason) => {
  expect(() => build({ ...LETTER, ...change })).toThrow(reason);
});

test("the letter's six nulls fit as well as in a NumPy search of all 15 pairings", () => {
  expect(Math.max(...widthsOf(build(LETTER).planarPositions))).toBeLessThan(6.1975);
});

test("one null for two antennas needs no more room than Lemma 1", () => {
  // The chord from 90° to 60° is 2·sin 15° long.
  const { planarPositions } = build({ antennas: 2, desired: 90, nulls: [60] });
  expect(widthsOf(planarPositions)[0]).toBeCloseTo(1 / (4 * Math.sin(Math.PI / 12)), 9);
});

test("the rivals' zero-forcing agrees with the letter on a line, and with NumPy on a grid", () => {
  const { keptBy } = lessonCode(PLANAR_LESSON, upTo("zero-forcing"), "keptBy")(LETTER);
  const row = line(8).map((x) => ({ x, y: 0 }));
  expect(keptBy(row, { desired: 90, nulls: [30, 82, 100] })).toBeCloseTo(8 - 4.8089, 4);
  expect(keptBy(row, { desired: 90, nulls: [82, -82] })).toBeCloseTo(5.425817, 6);
  const grid = [0, 0.5].flatMap((y) => line(4).map((x) => ({ x, y })));
  expect(keptBy(grid, LETTER)).toBeCloseTo(0.006, 3);
});

test("saving the same array again passes, and another under its name is refused", () => {
  const saveAs = path.join(folderWith(), "planar.csv");
  const said = [];
  const scenario = { antennas: 2, desired: 90, nulls: [60], saveAs };
  for (let run = 0; run < 2; run++) build(scenario, (line) => said.push(line));
  expect(said).toEqual([0, 1].map(() => `This design is saved in ${saveAs}.`));
  const saved = readFileSync(saveAs, "utf8");
  expect(() => build({ ...scenario, nulls: [50] })).toThrow(/Nothing was saved, because another design is in/);
  expect(readFileSync(saveAs, "utf8")).toBe(saved);
});
