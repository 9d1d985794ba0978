// Notebook 12 in the real kernel, with other parameters.
import { expect, test } from "vitest";
import { codeCells, COURSE, load, textOf } from "../support/course";
import { useKernel } from "../support/kernel";
import { edited, injected } from "../support/lessons";
import { expectPlanarFullGain, PLANAR_LESSON, REFUSED, TWELVE } from "../support/plane";

const kernel = useKernel(COURSE);

/** What the cells show, up to any error. The random trial and what follows it take no parameters. */
async function run(notebook) {
  let shown = "";
  for (const { id, source } of codeCells(notebook)) {
    if (id === "trial-run") break;
    const { messages, traceback } = await kernel.run(textOf(source));
    if (traceback) return { id, traceback };
    shown += messages.map(({ data }) => data?.["text/plain"] ?? "").join("\n");
  }
  return { shown };
}

test.each([
  [{ antennas: 2, desired: 90, nulls: [] }, injected],
  [{ antennas: 9, desired: 0, nulls: [] }, edited],
  [{ antennas: 2, desired: 90, nulls: [89.999, 89.998] }, edited],
  [{ antennas: 7, desired: -45, nulls: [405, -135] }, injected],
  [{ antennas: 8, desired: 90, nulls: [30, 30, 390, 270, 150] }, edited],
  [{ antennas: 64, desired: 90, nulls: TWELVE }, injected],
])("it runs with %j", async (values, way) => {
  const { shown, traceback } = await run(way(load(PLANAR_LESSON), values));
  expect(traceback).toBeUndefined();
  expect(shown).not.toMatch(/NaN|(?<!Replace )undefined|Infinity/);
  const { text } = await kernel.run("console.log(JSON.stringify(planarPositions))");
  expectPlanarFullGain(JSON.parse(text), values);
});

test.each(REFUSED.slice(0, 2))("it stops at its parameters for %j, with the reason", async (values, reason) => {
  for (const way of [injected, edited]) {
    expect(await run(way(load(PLANAR_LESSON), values))).toEqual({
      id: expect.stringMatching(/parameters$/),
      traceback: expect.stringMatching(reason),
    });
  }
});
