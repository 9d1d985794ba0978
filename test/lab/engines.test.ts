// The site works in three engines, from a disk and from a server.
// Set SCREENSHOTS to a folder to see how each test ends. After a reload, WebKitWebDriver at times never sends one.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { staleCells } from "../../environment/runner/freshness";
import { nameCell } from "../../environment/runner/notebook";
import { bare, codeCells, load, NAMES, plotlyOf } from "../support/course";
import { IS_EXHAUSTIVE, sampled } from "../support/exhaustive";
import { folderWith, notebookOf } from "../support/files";
import { deadEnd, type Driver, ENGINES } from "./engines";
import { addWatcher, PATIENCE, readerOf } from "./engines-reader";
import { exported } from "./live-site";
import { serve } from "./site-server";

const SCRATCH = notebookOf(
  `import { uniformPositions } from "movable-antenna"; const n = 4;
function long() {${"\n  uniformPositions(n);".repeat(299)}
  throw new Error("θ 100% #1");
}`,
  "n + 1",
  "n + 2",
);
const PAIR = notebookOf(
  `import { explore, matchedBeam } from "movable-antenna";
explore(matchedBeam([0, 0.5], { desired: 90, nulls: [60] }), { weights: "zero-forcing", maxAperture: 2 })`,
);
/** Between them they have each kind of output, and use mathjs and the searches. */
const SAMPLE = [NAMES[0], NAMES[1], NAMES[11]];
const LESSONS = sampled(SAMPLE, NAMES);
const PLACES = ["a disk", "a sub-path"];
const site = folderWith();
const roots = { "a disk": `${pathToFileURL(site).href}/` };
const stem = (name: string) => name.replace(".ipynb", "");
let server, proxy;

beforeAll(async () => {
  const lessons = Object.fromEntries(LESSONS.map((name) => [stem(name), bare(load(name))]));
  await exported({ ...lessons, stored: load(NAMES[1]), scratch: SCRATCH, pair: PAIR }, site);
  addWatcher(site);
  [server, proxy] = [await serve(site), await deadEnd()];
  roots["a sub-path"] = server.root;
});
afterAll(() => Promise.all([server?.close(), proxy?.close()]));

test("the sample of lessons has each kind of output that the course has", () => {
  const kindsOf = (output) => [
    output.output_type,
    ...Object.keys(output.data ?? {}),
    ...(plotlyOf(output)?.data.map(({ type }) => type) ?? []),
  ];
  const kindsIn = (names) =>
    new Set(names.flatMap((name) => codeCells(load(name)).flatMap(({ outputs }) => outputs.flatMap(kindsOf))));
  expect(kindsIn(SAMPLE)).toEqual(kindsIn(NAMES));
});

describe.each(Object.keys(ENGINES))("%s", (engine) => {
  let driver: Driver, reader: ReturnType<typeof readerOf>;
  beforeAll(async () => {
    driver = await ENGINES[engine](proxy.port);
    reader = readerOf(driver);
  });
  afterEach(async ({ task }) => {
    if (process.env.SCREENSHOTS) {
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      const name = [engine, task.suite.name, task.name].join(" ").replace(/\W+/g, "-");
      writeFileSync(path.join(process.env.SCREENSHOTS, `${name}.png`), await driver.screenshot());
    }
    await driver.evaluate(() => localStorage.clear());
    expect(await reader.faults()).toEqual([]);
  });
  afterAll(() => driver?.close());

  describe.each(PLACES)("from %s", (place) => {
    const open = (name: string) => driver.open(`${roots[place]}${name}.html`);
    const expectOutput = (number: number) => expect.poll(() => reader.output(number), PATIENCE);
    const run = () => driver.type("\n", "Control");

    // The lessons take turns between the places, so that each runs once in each engine.
    const lessons = LESSONS.filter((_, i) => PLACES[i % PLACES.length] === place);
    // live-course.test.ts runs them all in Chromium, from a disk.
    test.skipIf(engine === "Chromium" && place === "a disk" && !IS_EXHAUSTIVE).each(lessons)(
      "%s gives its stored outputs",
      async (name) => {
        await open(stem(name));
        const fresh = await reader.runAll();
        expect(codeCells(fresh).map((cell) => cell.execution_count)).not.toContain(null);
        const stale = staleCells(load(name), fresh);
        expect(stale.map(({ cellIndex, message }) => `${nameCell(fresh, cellIndex)}\n${message}`).join("\n\n")).toBe(
          "",
        );
        await reader.reach(".plot");
        await reader.until(() => Boolean(document.querySelector(".plot .scatterlayer path")));
      },
    );

    test("a stored explorer wakes", async () => {
      await open("stored");
      await reader.reach('[role="slider"][aria-label="antenna 2"]');
      expect(await reader.texts(".katex-error")).toEqual([]);
    });

    test("dragging an antenna changes the gain as the formula says", async () => {
      await open("pair");
      await reader.click('[aria-label="Run cell 1"]');
      const antenna = (n: number) => `[role="slider"][aria-label="antenna ${n}"]`;
      const [first, second] = [await reader.reach(antenna(1)), await reader.reach(antenna(2))];
      // They stand half a wavelength apart, so this is a move from 0.5 to 1.5 and back to 1.25.
      const at = (position: number) => ({ x: first.x + 2 * position * (second.x - first.x), y: second.y });
      await driver.stroke([0.5, 1, 1.5, 1.25].map(at));

      const reading = () =>
        driver.evaluate((selector) => document.querySelector(selector).getAttribute("aria-valuetext"), antenna(2));
      await expect.poll(reading, PATIENCE).toMatch(/^1\.2[456] wavelengths/);
      const [d, gain] = (await reading()).match(/\d+\.\d+/g).map(Number);
      // Two antennas keep 2 − |S|²/2 = 2·sin²(π·d·Δ) under zero-forcing, and Δ = 0.5.
      expect(Math.abs(gain - 2 * Math.sin((Math.PI * d) / 2) ** 2)).toBeLessThan(0.006);
    });

    test.each([
      ["a throw", "let a = 1;\na = 2;\nthrow new RangeError('far');", /RangeError: far[^]*line 3/],
      ["a fault in a function", "const f = (a) => a.b.c;\n\nf(1);", /TypeError[^]*line 1[^]*line 3/],
      ["a refusal by the library", "\nuniformPositions(-1);", /RangeError: antennas[^]*line 2/],
      ["a fault in a long cell above", "\nlong();", /Error: θ 100% #1[^]*cell 1, line 302[^]*cell 2, line 2/],
      ["a slip of syntax", "let a = 1;\nlet b = ;\na;", /SyntaxError[^]*line 2/],
    ])("%s is shown with its line", async (_, source, message) => {
      await open("scratch");
      await reader.edit(2, source);
      await run();
      await expectOutput(2).toMatch(/Error/);
      expect(await reader.output(2)).toMatch(message);
    });

    test("Stop ends an endless loop, and the page runs on", async () => {
      await open("scratch");
      await reader.edit(2, "console.log('begun'); for (;;);");
      await run();
      await expectOutput(2).toBe("begun");
      await reader.click('[aria-label="Stop cell 2"]');
      await reader.reach('[aria-label="Run cell 2"]');
      await reader.edit(2, "n * 5");
      await run();
      await expectOutput(2).toBe("20");
    });

    test("an edit survives a reload, and runs", async () => {
      await open("scratch");
      await reader.edit(3, "n * 11");
      await expect.poll(() => reader.code(3), PATIENCE).toBe("n * 11");
      await driver.reload();
      await expect.poll(() => reader.code(3), PATIENCE).toBe("n * 11");
      await reader.click('[aria-label="Run cell 3"]');
      await expectOutput(3).toBe("44");
    });
  });
});
