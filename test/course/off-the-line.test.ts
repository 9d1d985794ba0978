// Notebook 12 holds its construction in its cells. They run here in a kernel, and are measured independently.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { codeCells, COURSE, load, textOf } from "../support/course";
import { useKernel } from "../support/kernel";
import { factorsOf } from "../support/maths";
import { EDGE_CASES, expectPlanarFullGain, PLANAR_LESSON, REFUSED, widthsOf } from "../support/plane";

const LETTER = { antennas: 8, desired: 90, nulls: [30, 82, 100, 10, 55, 160] };
const kernel = useKernel(COURSE);
const cells = codeCells(load(PLANAR_LESSON));
const sourceOf = (id: string) => textOf(cells.find((cell) => cell.id === id).source);

beforeAll(async () => {
  for (const { id } of cells.slice(
    0,
    cells.findIndex(({ id }) => id === "csv"),
  ))
    expect((await kernel.run(sourceOf(id))).traceback).toBeUndefined();
});

/** Runs the cells that follow from the parameters. */
async function build(scenario) {
  const { text, traceback } = await kernel.run(
    [
      `({ antennas, desired, nulls } = ${JSON.stringify(scenario)}); validate(antennas, desired, nulls)`,
      ...["scenario", "stages", "planar-positions", "csv"].map(sourceOf),
      "console.log(JSON.stringify({ planarPositions, listed, csv }))",
    ].join("\n;\n"),
  );
  if (traceback) throw new Error(traceback);
  return JSON.parse(text);
}

async function expectSolved(scenario) {
  const { planarPositions, listed, csv } = await build(scenario);
  expectPlanarFullGain(planarPositions, scenario);
  expectPlanarFullGain(listed, scenario);

  const rows = csv
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  expect(rows.map(([, x, y]) => ({ x, y }))).toEqual(planarPositions);
  expectPlanarFullGain(
    planarPositions,
    scenario,
    rows.map(([, , , re, im]) => ({ re, im })),
  );
}

test("random scenarios get full gain, every null and the spacing, in the array and in its CSV", async () => {
  const azimuths = fc.integer({ min: -7200, max: 7200 }).map((tenths) => tenths / 10);
  const scenarios = fc
    .oneof(fc.integer({ min: 2, max: 64 }), fc.constantFrom(4, 8, 12, 16, 24))
    .chain((antennas) => {
      const most = 2 * factorsOf(antennas).length;
      const nulls = fc.array(azimuths, { minLength: most - 2, maxLength: most });
      return fc.record({ antennas: fc.constant(antennas), desired: azimuths, nulls });
    })
    .filter(({ desired, nulls }) => nulls.every((angle) => Math.round(10 * (angle - desired)) % 3600 !== 0));
  await fc.assert(fc.asyncProperty(fc.noBias(scenarios), expectSolved), { seed: 12, numRuns: 25 });
});

test.each(EDGE_CASES)("%j is solved", expectSolved);

test.each(REFUSED)("%j is refused, with the reason", async (change, reason) => {
  await expect(build({ ...LETTER, ...change })).rejects.toThrow(reason);
});

test("the letter's six nulls fit as well as in a NumPy search of all 15 pairings", async () => {
  expect(Math.max(...widthsOf((await build(LETTER)).planarPositions))).toBeLessThan(6.1975);
});

test("one null for two antennas needs no more room than Lemma 1", async () => {
  // The chord from 90° to 60° is 2·sin 15° long.
  const { planarPositions } = await build({ antennas: 2, desired: 90, nulls: [60] });
  expect(widthsOf(planarPositions)[0]).toBeCloseTo(1 / (4 * Math.sin(Math.PI / 12)), 9);
});
