// The reader's work is kept, or the reader is told.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { exercise } from "../../src";
import { DISPLAY } from "../../src/display/displayable";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { code, folderWith, notebookOf } from "../support/files";
import { cli } from "../support/processes";
import { exported, useProfiles } from "./live-site";
import { serve } from "./site-server";

const LESSON = notebookOf("const a = 1", "a + 1", "a + 2");
/** As an old tool wrote it: no ids, no metadata and no outputs. */
const OLD = { nbformat: 4, nbformat_minor: 2, cells: ["1", "2"].map((source) => ({ cell_type: "code", source })) };
const OPEN = {
  ...code("ex.answer(undefined)", "answer"),
  outputs: [
    { output_type: "display_data", data: exercise({ expected: 4, hint: "" }).answer()[DISPLAY](), metadata: {} },
  ],
};
const EXERCISES = notebookOf(
  'import { exercise } from "movable-antenna"; const half = () => 4; const ex = exercise({ expected: 4, hint: "" })',
  OPEN,
  OPEN,
);
const MINE = "const mine = '</script> <b>θ</b>'\nmine.length";
const RELEASED = JSON.parse(readFileSync(`${__dirname}/released-work.json`, "utf8"));
const shared = folderWith();
const profile = useProfiles();
let addressOf;

beforeAll(async () => {
  addressOf = await exported(
    { lesson: LESSON, "old θ": OLD, exercises: EXERCISES, "lesson θ": RELEASED.notebook },
    shared,
  );
});

const notices = (reader) => reader.page.locator(".live-notice").allTextContents();
const sourcesOf = ({ text }) => JSON.parse(text).cells.map((cell) => cell.source);
const expectCode = (reader, number, source) => expect.poll(() => reader.code(number), { timeout: 60_000 }).toBe(source);

test("edits survive a reload, and a cell or the page can be reset", async () => {
  const reader = await (await profile()).open(addressOf("lesson"));
  await reader.edit(2, MINE);
  await reader.edit(3, "a + 9");
  await reader.page.reload();
  await expectCode(reader, 2, MINE);
  expect(await reader.cell(2).getByRole("status").textContent()).toBe("Edited, not run yet");

  await reader.press("Reset cell 2");
  expect(await reader.code(2)).toBe("a + 1");
  await reader.press("Undo reset cell 2");
  await reader.press("Reset cell 3");
  await reader.page.reload();
  expect(sourcesOf(await reader.download())).toEqual(["const a = 1", MINE, "a + 2"]);

  reader.page.once("dialog", (dialog) => dialog.dismiss());
  await reader.press("Reset page");
  await expectCode(reader, 2, MINE);
  reader.page.once("dialog", (dialog) => dialog.accept());
  await reader.press("Reset page");
  expect(await reader.page.evaluate("localStorage.length")).toBe(0);
  expect(await reader.code(2)).toBe("a + 1");
});

test.each(["lesson", "old θ"])("the download of %s is valid, and the runner agrees with its outputs", async (name) => {
  const reader = await (await profile()).open(addressOf(name));
  await reader.edit(2, MINE);
  await reader.press("Add cell below cell 2");
  await reader.edit("2.1", "mine.length + 1");
  await reader.runAll();
  const file = await reader.download();
  expect([file.name, sourcesOf(file)[1]]).toEqual([`${name}.ipynb`, MINE]);

  const validate = "import json, sys, nbformat; nbformat.validate(json.load(sys.stdin.buffer))";
  execFileSync(prepareEnvironment("requirements-test.txt").python, ["-W", "error", "-c", validate], {
    input: file.text,
  });
  expect(await cli(folderWith({ [file.name]: file.text }), "run", "--check", file.name)).toMatchObject({ status: 0 });
});

test("a newer export that moves, changes and removes cells loses no edit", async () => {
  const site = folderWith();
  const reader = await (await profile()).open((await exported({ lesson: LESSON }, site))("lesson"));
  for (const number of [1, 2, 3]) await reader.edit(number, `"mine ${number}"`);
  const [first, second] = LESSON.cells;
  const cells = [{ id: "new", ...code("0") }, { ...second, source: "a + 100" }, first];
  await exported({ lesson: { ...LESSON, cells } }, site);
  await reader.page.reload();

  await expectCode(reader, 3, '"mine 1"');
  await expectCode(reader, 2, '"mine 2"');
  expect(await notices(reader)).toEqual([expect.stringContaining('"mine 3"'), expect.stringContaining("a + 100")]);
  expect(sourcesOf(await reader.download())).toEqual(["0", '"mine 2"', '"mine 1"', expect.any(String), '"mine 3"']);

  await reader.press("Keep mine");
  reader.page.once("dialog", (dialog) => dialog.accept());
  await reader.press("Discard");
  await reader.page.reload();
  await expectCode(reader, 2, '"mine 2"');
  expect(await notices(reader)).toEqual([]);
});

test("the reader's cells keep their order through a reload and a newer export, and removing can be undone", async () => {
  const site = folderWith();
  const reader = await (await profile()).open((await exported({ lesson: LESSON }, site))("lesson"));
  for (const [below, label, source] of [
    ["1", "1.1", "b * 10"],
    ["1", "1.2", "const b = a + 1"],
    ["3", "3.1", '"last"'],
  ]) {
    await reader.press(`Add cell below cell ${below}`);
    await reader.edit(label, source);
  }
  expect(await reader.run("1.1")).toBe("20");
  await reader.press("Remove cell 1.2");
  expect(await reader.stale()).toEqual(["1.1"]);
  expect(sourcesOf(await reader.download())).toEqual(["const a = 1", "b * 10", "a + 1", "a + 2", '"last"']);
  await reader.press("Undo remove cell 1.2");
  expect(await reader.stale()).toEqual([]);

  const [first, second] = LESSON.cells;
  const cells = [{ id: "new", ...code("0") }, { ...first, source: "const a = 2" }, second];
  await exported({ lesson: { ...LESSON, cells } }, site);
  await reader.page.reload();
  expect(await notices(reader)).toEqual([expect.stringContaining("at the end")]);
  const ran = await reader.runAll();
  expect(ran.cells.map((cell) => cell.source)).toEqual([
    "0",
    "const a = 2",
    "const b = a + 1",
    "b * 10",
    "a + 1",
    '"last"',
  ]);
  expect(ran.cells[3].outputs[0].data["text/plain"]).toBe("30");
});

test("after a reload a solved exercise needs a run, and until then the download has no result for it", async () => {
  const reader = await (await profile()).open(addressOf("exercises"));
  const outputsOf = async () => JSON.parse((await reader.download()).text).cells.map((cell) => cell.outputs.length);
  await reader.edit(2, "ex.answer(half())");
  expect([await reader.run(2), await reader.stale()]).toEqual([expect.stringContaining("Correct"), []]);
  await reader.page.reload();
  expect(await reader.cell(2).innerText()).toContain("this code needs a run");
  expect(await reader.cell(2).innerText()).not.toContain("Not answered yet");
  expect([await outputsOf(), await notices(reader)]).toEqual([[0, 0, 0], [expect.stringContaining("out of date")]]);

  await reader.press("Update page");
  await reader.idle();
  expect([await reader.output(2), await outputsOf()]).toEqual([expect.stringContaining("Correct"), [0, 1, 0]]);
  await reader.edit(1, "");
  expect(await outputsOf()).toEqual([0, 0, 0]);
});

test.each(Object.keys(RELEASED.saved))("work that the site of commit %s saved opens whole", async (commit) => {
  const { storage, typed } = RELEASED.saved[commit];
  const server = await serve(shared);
  onTestFinished(server.close);
  const reader = await (await profile({ offline: false })).open(`${server.root}lesson θ.html`);
  await reader.page.evaluate((saved) => void Object.assign(localStorage, saved), storage);
  await reader.page.reload();
  await expectCode(reader, 1, typed.first);
  await expectCode(reader, 3, typed.twin);
  if (typed.own) await expectCode(reader, "2.1", typed.own);
  const sources = sourcesOf(await reader.download());
  expect(sources.filter((source) => Object.values(typed).includes(source)).sort()).toEqual(Object.values(typed).sort());
  expect(await reader.page.evaluate("({ ...localStorage })")).toEqual(storage);
});

test("a locked cell runs and takes no edit, and one that was saved before it was locked is set aside", async () => {
  const site = folderWith();
  const reader = await (await profile()).open((await exported({ lesson: LESSON }, site))("lesson"));
  await reader.edit(1, "const a = 5");
  const locks = [{ nbgrader: { locked: true, solution: false } }, { editable: false }, {}];
  const cells = LESSON.cells.map((cell, i) => ({ ...cell, metadata: locks[i] }));
  await exported({ lesson: { ...LESSON, cells } }, site);
  await reader.page.reload();
  expect(await notices(reader)).toEqual([expect.stringMatching(/^Set aside.*const a = 5/)]);

  for (const number of [1, 2]) {
    await reader.cell(number).locator("pre.code").click();
    await reader.page.keyboard.type("0");
    expect(await reader.cell(number).innerText()).toContain("Locked. Import in your answer cell.");
  }
  await reader.page.keyboard.press("Control+Enter");
  await reader.edit(3, "a + 41");
  expect([await reader.run(3), await reader.output(2)]).toEqual(["42", "2"]);
  expect(await reader.page.locator(".cm-editor").count()).toBe(1);
  expect(sourcesOf(await reader.download()).slice(0, 3)).toEqual(["const a = 1", "a + 1", "a + 41"]);
  expect(await notices(reader)).toContainEqual(expect.stringContaining("--skip-type-check"));
});

test("two tabs follow each other, and two sites keep apart", async () => {
  const { open } = await profile();
  const [one, other] = [await open(addressOf("lesson")), await open(addressOf("lesson"))];
  await one.edit(1, '"from one"');
  await expectCode(other, 1, '"from one"');
  await other.edit(2, '"from the other"');
  await expectCode(one, 2, '"from the other"');
  expect(await notices(one)).toEqual([]);

  const elsewhere = await open((await exported({ lesson: LESSON }))("lesson"));
  expect(sourcesOf(await elsewhere.download())).toEqual(["const a = 1", "a + 1", "a + 2"]);
});

test("an edit that a tab has not heard of is set aside, not overwritten", async () => {
  const reader = await (await profile()).open(addressOf("lesson"));
  await reader.edit(1, "1");
  // A tab gets no event for its own writes.
  await reader.page.evaluate(() => localStorage.setItem(localStorage.key(0), '"unheard"'));
  await reader.edit(1, "2");
  expect(await notices(reader)).toEqual([expect.stringContaining('"unheard"')]);
  expect(await reader.code(1)).toBe("2");
});

test.each([
  [
    "full",
    () => {
      for (let size = 2 ** 23; size >= 1; size /= 2) {
        try {
          localStorage.setItem(`${size}`, "x".repeat(size));
        } catch {
          // A smaller piece may still fit.
        }
      }
    },
  ],
  [
    "blocked",
    () =>
      void Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      }),
  ],
])("with storage %s the reader is told, held back from leaving, and can run and download", async (_, spoil) => {
  const { context, open } = await profile();
  await context.addInitScript(spoil);
  const reader = await open(addressOf("lesson"));
  await reader.edit(2, "a + 41");
  expect(await notices(reader)).toEqual([expect.stringContaining("not saved")]);
  expect(await reader.run(2)).toBe("42");

  const [dialog] = await Promise.all([
    reader.page.waitForEvent("dialog"),
    reader.page.close({ runBeforeUnload: true }),
  ]);
  expect(dialog.type()).toBe("beforeunload");
  await dialog.dismiss();
  expect(sourcesOf(await reader.download("Download my work"))[1]).toBe("a + 41");
});
