// Notebook 6 holds its construction in its cells. They run here in a kernel, and the sums are worked out afresh.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { codeCells, COURSE, load, textOf } from "../support/course";
import { useKernel } from "../support/kernel";
import { cosd, gapsOf } from "../support/maths";

const kernel = useKernel(COURSE);

beforeAll(async () => {
  const construction = codeCells(load("06-more-nulls.ipynb"))
    .filter(({ id }) => ["pairs-sum", "signs", "miss", "best-place", "mend", "deltas-of", "paired-array"].includes(id))
    .map(({ source }) => textOf(source));
  // None of the library's designers is in reach.
  const imports = `import { multiply, pinv, subtract } from "mathjs";
    import { check, cosineGap, range, requireWithin, table } from "movable-antenna";`;
  expect((await kernel.run([imports, ...construction].join("\n;\n"))).traceback).toBeUndefined();
});

async function expectFullGain(scenarios) {
  const { text, traceback } = await kernel.run(
    `console.log(JSON.stringify(${JSON.stringify(scenarios)}.map(pairedArray)))`,
  );
  expect(traceback).toBeUndefined();
  const arrays = JSON.parse(text);
  scenarios.forEach(({ antennas, desired, nulls }, i) => {
    const [positions, name] = [arrays[i], JSON.stringify(scenarios[i])];
    expect([positions.length, positions[0]], name).toEqual([antennas, 0]);
    expect(Math.min(...gapsOf(positions)), name).toBeGreaterThanOrEqual(0.5);
    for (const angle of nulls) {
      const phases = positions.map((x) => 2 * Math.PI * x * (cosd(desired) - cosd(angle)));
      const sum = [Math.cos, Math.sin].map((part) => phases.reduce((total, phase) => total + part(phase), 0));
      expect(Math.hypot(...sum), name).toBeLessThan(1e-7);
    }
  });
}

test.each([4, 5, 6, 7, 8, 9, 10])("%i antennas take half as many nulls at random angles", async (antennas) => {
  const tenths = (min, max) => fc.noBias(fc.integer({ min: 10 * min, max: 10 * max })).map((value) => value / 10);
  const count = Math.floor(antennas / 2);
  const scenarios = fc
    .record({ desired: tenths(30, 150), nulls: fc.array(tenths(0, 180), { minLength: count, maxLength: count }) })
    .filter(({ desired, nulls }) => nulls.every((angle) => Math.abs(angle - desired) >= 5))
    .map((directions) => ({ antennas, ...directions }));
  await expectFullGain(fc.sample(scenarios, { seed: antennas, numRuns: 10 }));
});

test("fewer nulls, the smallest arrays and nulls that share a Δ work too", () =>
  expectFullGain([
    { antennas: 2, desired: 90, nulls: [60] },
    { antennas: 3, desired: 20, nulls: [180] },
    { antennas: 9, desired: 70, nulls: [33, 101] },
    { antennas: 4, desired: 90, nulls: [50, 130, 77, 77] },
  ]));

test.each([
  ["antennas: 5, desired: 90, nulls: [20, 50, 70]", "5 antennas in pairs take 1 to 2 nulls; got 3"],
  ["antennas: 4.5, desired: 90, nulls: [20]", "antennas must be a whole number"],
  ["antennas: 4, desired: 90, nulls: [20, 90]", "would cancel the signal"],
  ["antennas: 4, desired: 90, nulls: [200]", "200"],
  ["antennas: 6, desired: 90, nulls: [0.2, 0.4, 0.6].map((d) => (Math.acos(d) * 180) / Math.PI)", "have a relation"],
])("{ %s } is refused with its reason", async (scenario, reason) => {
  expect((await kernel.run(`pairedArray({ ${scenario} })`)).ofType("error")[0].evalue).toContain(reason);
});
