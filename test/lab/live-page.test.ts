// Editing, running and stopping, as a reader does it.
import { renameSync } from "node:fs";
import path from "node:path";
import axe from "axe-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { code, folderWith, notebookOf } from "../support/files";
import { exported, useProfiles } from "./live-site";
import { serve } from "./site-server";

const stored = (source: string, text: string) => ({
  ...code(source),
  outputs: [{ output_type: "stream", name: "stdout", text }],
});
const LESSON = notebookOf(
  { cell_type: "markdown", source: "# Lesson", metadata: {} },
  stored('const n = 4; const log = []; console.log("one")', "as stored"),
  code("log.push('skipped')", "skip-execution"),
  code("log.push('expected'); throw 1", "raises-exception"),
  code("log.length // a long line, which wraps on a phone: one two three four five six seven eight nine\n", "answer"),
  "[n * 2, ...log]",
);
const PACKAGES = notebookOf(
  'import { certifyFullGain, explore, plotPattern, zeroForcing } from "movable-antenna"\nconst scene = { desired: 90, nulls: [60] }',
  "plotPattern(zeroForcing([0, 1], scene))",
  // Two antennas a wavelength apart are half a turn out of step at 60°.
  "certifyFullGain({ ...scene, positions: [0, 1] }).certified",
  "explore(zeroForcing([0, 1], scene))",
);
const FIGURE = { data: [{ x: [0, 1], y: [0, 1] }], layout: {} };
const SAVING = notebookOf(
  'import { writeFileSync } from "node:fs"; writeFileSync("a.csv", "1")',
  {
    ...code(`require("tslab").display.text("a figure")`),
    outputs: [{ output_type: "display_data", data: { "application/vnd.plotly.v1+json": FIGURE }, metadata: {} }],
  },
  "3",
);
const LONG = notebookOf(
  `({ [Symbol.for("Jupyter.display")]: () => ({ "application/vnd.plotly.v1+json": ${JSON.stringify(FIGURE)} }) })`,
  { cell_type: "markdown", source: "Line.\n\n".repeat(100), metadata: {} },
  "2",
);
const NOTES = { slideshow: { slide_type: "notes" } };
const TALK = notebookOf(
  { cell_type: "markdown", source: "# Talk" },
  { cell_type: "markdown", source: "## Aside\n\nAside in words", metadata: NOTES },
  { ...code("// Aside in code"), metadata: NOTES },
  { cell_type: "markdown", source: "## Second\n## Third\n## Fourth" },
);
const site = folderWith();
const profile = useProfiles();
let addressOf;

beforeAll(async () => {
  const python = { ...notebookOf("print(1)"), metadata: { kernelspec: { name: "python3", language: "python" } } };
  addressOf = await exported(
    { lesson: LESSON, packages: PACKAGES, saving: SAVING, long: LONG, talk: TALK, python },
    site,
  );
});

const lesson = async (options = {}) => (await profile(options)).open(addressOf("lesson"));

test("nothing runs until the reader asks, and a cell runs after those above it", async () => {
  const reader = await lesson();
  expect(await reader.page.locator('script[src*="live-"]').count()).toBe(0);
  await reader.edit(5, "[n * 3, ...log]");
  expect(reader.page.workers()).toEqual([]);
  await reader.page.keyboard.press("Shift+Enter");
  await reader.idle();
  await expect.poll(() => reader.output(5)).toBe("[ 12, 'expected' ]");
  expect(await reader.code(5)).toBe("[n * 3, ...log]");
  expect(await reader.page.getByText("types are not checked").count()).toBe(1);
  expect(await reader.page.locator(".live-notice").count()).toBe(0);
});

test("an edit marks the results below it, and one click beside it brings them up to date", async () => {
  const reader = await lesson();
  await reader.run(5);
  expect([await reader.output(1), await reader.stale()]).toEqual(["one", []]);
  await reader.edit(1, 'const n = 5; const log = []; console.log("two")');
  expect(await reader.stale()).toEqual(["1", "3", "4", "5"]);
  await reader.run(1);
  expect([await reader.output(5), await reader.stale()]).toEqual(["[ 8, 'expected' ]", ["3", "4", "5"]]);
  await reader.cell(1).getByRole("button", { name: "Update page" }).click();
  await reader.idle();
  expect([await reader.output(1), await reader.output(5)]).toEqual(["two", "[ 10, 'expected' ]"]);
  expect(await reader.page.locator(".live-mark").count()).toBe(0);
  await reader.press("Reset cell 1");
  expect([await reader.output(1), await reader.stale()]).toEqual(["as stored", ["3", "4", "5"]]);
  expect(await reader.run(5)).toBe("[ 8, 'expected' ]");
});

test("an answer marks what follows it only if it may change the lesson's variables", async () => {
  const reader = await lesson();
  await reader.run(5);
  await reader.edit(4, "const mine = Math.sqrt(n * log.length); mine");
  expect([await reader.run(4), await reader.stale()]).toEqual(["2", []]);
  await reader.edit(4, "log.push('mine')");
  expect(await reader.stale()).toEqual(["4", "5"]);
  await reader.run(4);
  await reader.run(4);
  expect(await reader.run(5)).toBe("[ 8, 'expected', 'mine' ]");
});

test("Shift-Enter moves on to the next cell, and Ctrl-Enter stays", async () => {
  const reader = await lesson();
  const focused = () => reader.page.locator(".cm-focused .cm-content").getAttribute("aria-label");
  await reader.edit(4, "n + 1");
  await reader.page.keyboard.press("Control+Enter");
  await reader.idle();
  expect([await reader.output(4), await focused()]).toEqual(["5", "Code of cell 4"]);
  await reader.page.keyboard.press("Shift+Enter");
  await expect.poll(focused).toBe("Code of cell 5");
  expect([await reader.code(4), await reader.output(5)]).toEqual(["n + 1", ""]);
});

test("a cell that runs for a later one's sake offers its file, and keeps its stored figure", async () => {
  const reader = await (await profile()).open(addressOf("saving"));
  const downloads = [];
  reader.page.on("download", (file) => downloads.push(file.suggestedFilename()));
  expect(await reader.run(3)).toBe("3");
  expect([await reader.cell(2).locator(".plot img").count(), downloads]).toEqual([1, []]);
  expect(await reader.download("Download a.csv")).toEqual({ name: "a.csv", text: "1" });
});

test.each(["log.length +", "log.missing.x"])("the answer %s does not block a later cell", async (answer) => {
  const reader = await lesson();
  await reader.edit(4, answer);
  expect(await reader.run(5)).toBe("[ 8, 'expected' ]");
});

test("a cell that lacks a name from a failed cell leads the reader there", async () => {
  const reader = await lesson();
  await reader.edit(1, "const n = ");
  expect(await reader.run(5)).toContain("n is not defined");
  expect(await reader.output(1)).toContain("SyntaxError");
  await reader.press("Go to cell 1");
  await reader.press("Reset cell 1");
  expect(await reader.run(5)).toBe("[ 8, 'expected' ]");
  expect(await reader.page.locator(".live-notice").count()).toBe(0);
});

test.each([
  ['console.log("begun"); for (;;);', /^begun$/],
  ['console.log("begun"); await 0; for (;;);', /^begun$/],
  ['for (;;) console.log("begun")', /too much output/],
  ['for (;;) display("begun")', /too much output/],
])("%s shows progress, and Stop ends it", async (source, printed) => {
  const reader = await lesson();
  await reader.edit(4, source);
  await reader.press("Run cell 4");
  await reader.page.getByText(/Running cell 4, \d+ s/).waitFor();
  await expect.poll(() => reader.output(4), { timeout: 60_000 }).toMatch(printed);
  await reader.press("Stop");
  expect(await reader.page.evaluate("document.body.offsetHeight")).toBeLessThan(2000);
  expect(await reader.cell(4).getByRole("status").textContent()).toBe("Stopped");
  expect(await reader.stale()).toEqual(["4"]);
  await reader.press("Reset cell 4");
  expect(await reader.run(5)).toBe("[ 8, 'expected' ]");
  await expect.poll(() => reader.page.workers().length, { timeout: 60_000 }).toBe(1);
});

test("an endless loop of figures shows only so many, in a box, and Stop ends it", async () => {
  const reader = await (await profile()).open(addressOf("packages"));
  await reader.edit(2, "const design = zeroForcing([0, 1], scene); while (true) display(plotPattern(design))");
  await reader.press("Run cell 2");
  await reader.cell(2).getByText("too much output").waitFor();
  await reader.press("Stop cell 2");
  expect(await reader.cell(2).getByRole("status").textContent()).toBe("Stopped");
  expect(await reader.cell(2).locator(".plot").count()).toBe(50);
  expect(await reader.page.evaluate("document.body.offsetHeight")).toBeLessThan(2000);
});

test("Shift-Enter on a mended cell ends its endless run", async () => {
  const reader = await lesson();
  await reader.edit(5, "await new Promise(() => {})");
  await reader.press("Run cell 5");
  await reader.cell(5).getByText("Running…").waitFor();
  await reader.edit(5, "n + 1");
  await reader.page.keyboard.press("Shift+Enter");
  await reader.idle();
  expect(await reader.output(5)).toBe("5");
});

test.each([390, 1280])("at %d px the editor moves nothing, traps no key and passes axe-core", async (width) => {
  const reader = await lesson({ viewport: { width, height: 800 }, hasTouch: true });
  const { page } = reader;
  const boxes = () => page.$$eval(".source", (nodes) => nodes.map((node) => node.getBoundingClientRect().height));
  const before = await boxes();
  await reader.cell(4).locator("pre.code").tap();
  await reader.cell(4).locator(".cm-focused").waitFor();
  expect(await boxes()).toEqual(before);
  await page.keyboard.press("Tab");
  expect(await page.locator(":focus").getAttribute("aria-label")).toBe("Run cell 4");

  await reader.edit(1, "const n = ");
  await reader.run(5);
  await reader.press("Add cell below cell 2");
  await reader.edit("2.1", "n = 1");
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
});

test("from the disk, a figure draws, an explorer wakes and the certificate finds mathjs", async () => {
  const reader = await (await profile()).open(addressOf("packages"));
  await reader.run(2);
  await reader.cell(2).locator(".js-line").first().waitFor({ state: "attached" });
  expect(await reader.run(3)).toBe("true");
  await reader.run(4);
  await reader.cell(4).getByRole("slider", { name: "antenna 2" }).waitFor();
});

test("a figure that a run makes far out of sight is drawn too, so that it prints", async () => {
  const { page, run } = await (await profile()).open(addressOf("long"));
  await run(2);
  await page.locator(".js-line").waitFor({ state: "attached" });
  expect((await page.locator(".plot").boundingBox()).y).toBeLessThan(-2000);
});

test.each([320, 390])("at %d px a cell's status can be read whole, beside its buttons", async (width) => {
  const reader = await lesson({ viewport: { width, height: 800 } });
  await reader.press("Add cell below cell 1");
  await reader.edit("1.1", "n");
  await reader.run("1.1");
  await reader.run("1.1");
  const status = reader.cell("1.1").getByText("Done again, variables kept");
  expect(await status.evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
  const [text, box] = await Promise.all([status.boundingBox(), reader.cell("1.1").locator(".source").boundingBox()]);
  expect(text.y + text.height).toBeLessThanOrEqual(box.y + box.height);
  expect(await reader.page.evaluate("document.documentElement.scrollWidth")).toBe(width);
});

test("while presenting, a cell runs, and the editor keeps its keys", async () => {
  const reader = await (await profile()).open(`${addressOf("lesson")}#present-5`);
  const place = reader.page.url();
  await reader.edit(5, "n");
  for (const key of ["ArrowLeft", "2", "*", "End", "Shift+Enter"]) await reader.page.keyboard.press(key);
  await reader.cell(5).getByText("8", { exact: true }).waitFor();
  expect(reader.page.url()).toBe(place);
  expect(await reader.page.locator("html.presenting").count()).toBe(1);
});

test("while presenting with the code hidden, a result is marked and can be brought up to date", async () => {
  const reader = await lesson();
  await reader.run(5);
  await reader.edit(1, "const n = 6; const log = []");
  await reader.press("Present");
  await reader.page.keyboard.press("End");
  await reader.page.keyboard.press("c");
  expect(await reader.page.locator(".source:visible").filter({ hasText: "n * 2" }).count()).toBe(0);
  await reader.cell(5).getByRole("button", { name: "Update page" }).click();
  await reader.idle();
  expect([await reader.output(5), await reader.stale()]).toEqual(["[ 12, 'expected' ]", []]);
});

test("printing during a presentation gives every slide, and none of the speaker's notes", async () => {
  const { page } = await (await profile()).open(`${addressOf("talk")}#present`);
  await page.keyboard.press("n");
  expect(await page.locator("main").innerText()).toMatch(/Aside in words[^]*Aside in code/);
  await page.emulateMedia({ media: "print" });
  const handout = await page.locator("main").innerText();
  expect([handout.includes("Fourth"), handout.includes("Aside")]).toEqual([true, false]);
});

test("from a server's sub-path, mathjs is fetched only when it is needed, and again after a failure", async () => {
  const server = await serve(site);
  onTestFinished(server.close);
  const reader = await (await profile({ offline: false })).open(`${server.root}packages.html`);
  await reader.run(1);
  expect(server.sent.map(({ name }) => name)).not.toContain("live-mathjs.js");

  const file = path.join(site, "assets", "live-mathjs.js");
  renameSync(file, `${file}.away`);
  expect(await reader.run(3)).toContain("mathjs could not be loaded");
  renameSync(`${file}.away`, file);
  expect(await reader.run(3)).toBe("true");
});

test("a Python notebook offers no Run", async () => {
  const { page } = await (await profile()).open(addressOf("python"));
  expect(await page.locator("pre.code").count()).toBe(1);
  expect(await page.getByRole("button", { name: "Run" }).count()).toBe(0);
});
