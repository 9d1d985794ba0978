import { cpSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { staleCells } from "../../environment/runner/freshness";
import { bare, codeCells, COURSE, figuresOf, load, NAMES, plainText, plotlyOf } from "../support/course";
import { LESSON_SAMPLE } from "../support/exhaustive";
import { code, folderWith, notebookOf } from "../support/files";
import { CLI, cli } from "../support/processes";
import { dragSlider, figuresOn, launchBrowser, proseOf, RAW_MARKUP } from "./browser";
import { runCommand, whenOpen } from "./lab-page";
import { startLab } from "./server";

const folder = folderWith();
const READABLE = { isDrawn: true, card: "rgb(255, 255, 255)", ink: "rgb(34, 34, 34)" };
const PATIENCE = { timeout: 120_000, interval: 250 };
let lab, browser, page;
let workspaces = 0;

beforeAll(async () => {
  cpSync(COURSE, path.join(folder, "notebooks"), { recursive: true });
  const terminal = startLab(CLI, folder, { TERM: "xterm-256color", COLORTERM: "truecolor" }, { inTerminal: true });
  [lab, browser] = await Promise.all([terminal, launchBrowser()]);
});
afterEach(async () => {
  await page?.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()");
  await page?.close();
  page = undefined;
});
afterAll(() => Promise.all([browser?.close(), lab?.stop()]));

const command = (id, args = {}) => runCommand(page, id, args);

async function open(name, { isBare = false } = {}) {
  // As it comes in a fresh clone, whatever an earlier test saved.
  if (NAMES.includes(name))
    writeFileSync(path.join(folder, "notebooks", name), JSON.stringify(isBare ? bare(load(name)) : load(name)));
  // Tall enough for a whole notebook: JupyterLab draws only the cells in view.
  page = await browser.newPage({ viewport: { width: 1300, height: 12_000 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.goto(`${lab.origin}/lab/workspaces/w${workspaces++}/tree/${name}?token=${lab.token}`);
  await whenOpen(page);
}

async function expectEveryFigure(name) {
  await expect
    .poll(() => figuresOn(page), PATIENCE)
    .toEqual(
      figuresOf(load(name))
        .filter(plotlyOf)
        .map(() => READABLE),
    );
}

/** Types over the code cell that holds some text, and returns it. */
async function retype(text, replacement) {
  const index = await page.$$eval(
    ".jp-CodeCell",
    (cells, wanted) => cells.findIndex((cell) => cell.textContent.includes(wanted)),
    text,
  );
  const cell = page.locator(".jp-CodeCell").nth(index);
  await cell.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(replacement);
  return cell;
}

test("the printed link opens the first notebook, and nothing is served without the token", async () => {
  expect((await fetch(`${lab.origin}/api/contents`)).status).toBe(403);
  page = await browser.newPage();
  await page.goto(lab.link);
  await expect
    .poll(() => page.locator(".jp-RenderedMarkdown h1").allTextContents(), PATIENCE)
    .toEqual([expect.stringContaining("The trade-off")]);
});

test.each(LESSON_SAMPLE)("%s shows whole before it is trusted, and is fresh once saved", async (name) => {
  await open(name);
  expect(
    await page.evaluate(
      "[...jupyterapp.shell.currentWidget.model.cells].some((cell) => cell.outputs?.length && cell.trusted)",
    ),
  ).toBe(false);
  await expectEveryFigure(name);
  await expect
    .poll(() => page.locator(".jp-OutputArea-output", { hasText: "Not answered yet" }).count(), PATIENCE)
    .toBeGreaterThan(1);

  // What JupyterLab adds as it saves does not make the outputs stale.
  await command("docmanager:save");
  const saved = load(path.join(folder, "notebooks", name));
  expect(staleCells(saved, load(name))).toEqual([]);
  expect(saved).not.toEqual(load(name));
});

test.each(NAMES)("%s shows whole after Run All, with its stored outputs", async (name) => {
  await open(name, { isBare: true });
  await command("notebook:run-all-cells");
  await expectEveryFigure(name);
  const fresh = await page.evaluate("jupyterapp.shell.currentWidget.model.toJSON()");
  expect(codeCells(fresh).map((cell) => cell.execution_count)).toEqual(codeCells(fresh).map((_, i) => i + 1));
  expect(
    codeCells(fresh).flatMap((cell) => cell.outputs.filter((output) => output.ename || output.name === "stderr")),
  ).toEqual([]);
  expect(staleCells(load(name), { ...fresh, cells: fresh.cells.slice(0, load(name).cells.length) })).toEqual([]);

  await expect.poll(() => proseOf(page, ".jp-RenderedMarkdown"), PATIENCE).not.toMatch(RAW_MARKUP);
  expect(await page.locator("mjx-container").count()).toBeGreaterThan(0);
  expect(await page.locator("mjx-merror").count()).toBe(0);
});

test("numbers, progress lines and halves of emoji are saved as the runner gets them", async () => {
  const file = path.join(folder, "notebooks", "text.ipynb");
  const cells = [
    'console.log("gain", 8, { n: 1 }); console.table([1])',
    'for (const text of ["working", "\\r50%", "\\r\\b100%", "\\bx\\r\\nab\\bc\\n"]) process.stdout.write(text)',
    'const [half] = "📡".split(""); console.log(half, "📡\\b"); console.error("📡\\rx"); display(2 ^ 3); half',
    code("throw new Error(half)", "raises-exception"),
  ];
  await openCells("text.ipynb", ...cells);
  await command("notebook:run-all-cells");
  await command("docmanager:save");
  const saved = load(file).cells.map(plainText);
  expect(saved[0]).toMatch(/^gain 8 \{ n: 1 \}\n/);
  expect(saved[1]).toBe("100xg\nac\n");
  expect(saved[2]).toContain("\uFFFD \uFFFD\n\nx\uFFFD\n");
  const check = await cli(folder, "run", file, "--check");
  expect(check.status, check.output).toBe(0);

  const cell = page.locator(".jp-CodeCell").first();
  await expect.poll(() => cell.locator(".cm-content").getAttribute("data-language"), PATIENCE).toBe("typescript");
});

/** Opens a new notebook of these cells. */
async function openCells(name, ...cells) {
  writeFileSync(path.join(folder, "notebooks", name), JSON.stringify(notebookOf(...cells)));
  await open(name);
}

/** Runs all cells, and the last once more the moment that an error shows. Gives the prompts and that cell's value. */
const runPastError = (pause) =>
  page.evaluate(`(async () => {
    const { content, sessionContext: { session: { kernel } } } = jupyterapp.shell.currentWidget;
    const last = content.widgets.at(-1);
    const replies = [];
    const slowly = (_, { direction, msg }) => {
      if (msg.header.msg_type === "execute_reply") replies.push(msg.content.status);
      if (direction !== "send" || msg.header.msg_type !== "execute_request") return;
      for (const until = Date.now() + ${pause}; Date.now() < until; );
    };
    kernel.anyMessage.connect(slowly);
    const again = new Promise((resolve) => kernel.iopubMessage.connect(function onError(_, { header }) {
      if (header.msg_type !== "error") return;
      kernel.iopubMessage.disconnect(onError);
      resolve(jupyterapp.commands.execute("notebook:run-cell"));
    }));
    await Promise.all([jupyterapp.commands.execute("notebook:run-all-cells"), again]);
    kernel.anyMessage.disconnect(slowly);
    const prompts = content.widgets.map((cell) => cell.promptNode.textContent);
    return { replies, prompts, value: last.model.outputs.toJSON()[0]?.data["text/plain"] };
  })()`);

const FAILING_RUN = ["let runs = 0", 'throw new Error("stop")', "runs++", "runs++", "runs++", "runs"];

test("a slow browser's run stops at an error, and a cell that is run at once afterwards executes", async () => {
  await openCells("stop.ipynb", ...FAILING_RUN);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  for (const first of [1, 4]) {
    expect(await runPastError(500)).toEqual({
      replies: ["ok", "error", "aborted", "aborted", "aborted", "aborted", "ok"],
      prompts: [first, first + 1, " ", " ", " ", first + 2].map((count) => `[${count}]:`),
      value: "0",
    });
  }
});

test("File > New > Notebook starts our kernel, on sockets in a private folder", async () => {
  await openCells("empty.ipynb", "1");
  await command("notebook:create-new");
  await page.waitForFunction('jupyterapp.shell.currentWidget.title.label.startsWith("Untitled")');
  const kernel = "jupyterapp.shell.currentWidget.sessionContext.session?.kernel";
  await page.waitForFunction(`${kernel} || document.querySelector(".jp-Dialog")`);
  expect(await page.evaluate(`${kernel}?.name`)).toBe("movable-antenna");

  const code = 'import fs from "fs"; throw new Error(fs.readFileSync(process.argv[2], "utf8"))';
  const { content } = await page.evaluate(`${kernel}.requestExecute(${JSON.stringify({ code })}).done`);
  const { transport, ip } = JSON.parse(content.evalue);
  expect(transport).toBe("ipc");
  expect(statSync(path.dirname(ip)).mode & 0o777).toBe(0o700);
});

test("a slider works with no kernel", async () => {
  await open("02-one-null.ipynb");
  await page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()");
  const plot = page.locator(".js-plotly-plot", { hasText: "spacing d" });
  const { before, curves } = await dragSlider(page, plot);
  await expect.poll(curves, PATIENCE).not.toBe(before);
  await expect.poll(() => plot.textContent(), PATIENCE).toContain("spacing d: 1.3");
});

test("a student edits an angle, asks for help, and interrupts an endless cell", async () => {
  await open("02-one-null.ipynb");
  await command("notebook:run-all-cells");
  const cell = await retype(
    "const lemma = singleNullArray",
    "singleNullArray({ antennas: 5, desired: 90, nulls: [60] })",
  );
  await page.keyboard.press("Control+Enter");
  // d = (1 + 1/5)/0.5, four times over.
  await expect.poll(() => cell.locator(".jp-OutputArea").innerText(), PATIENCE).toMatch(/Aperture 9\.6000[^]*at 60°/);

  await retype("nulls: [60]", "singleNullArr");
  await page.keyboard.press("Tab");
  await expect
    .poll(() => page.locator("body").innerText(), PATIENCE)
    .toMatch(/singleNullArray[^]*Lemma 1: a uniform line/);
  await page.keyboard.press("Escape");
  await retype("Aperture 9.6000", "singleNullArray(");
  await page.keyboard.press("Shift+Tab");
  await expect.poll(() => page.locator(".jp-Tooltip").innerText(), PATIENCE).toContain("Lemma 1: a uniform line");

  await retype("Aperture 9.6000", 'console.log("spinning"); for (;;);');
  await page.keyboard.press("Control+Enter");
  await expect.poll(() => cell.locator(".jp-OutputArea").innerText(), PATIENCE).toContain("spinning");
  await command("notebook:interrupt-kernel");
  await expect.poll(() => cell.locator(".jp-OutputArea").innerText(), PATIENCE).toContain("Interrupted");
  await retype("spinning", "antennas * 111");
  await page.keyboard.press("Control+Enter");
  await expect.poll(() => cell.locator(".jp-OutputArea").innerText(), PATIENCE).toContain("555");
});

test("in the dark theme figures keep their own card, and tables and checks take the theme's light text", async () => {
  await open(NAMES[4]);
  await command("apputils:change-theme", { theme: "JupyterLab Dark" });
  await page.waitForSelector('body[data-jp-theme-light="false"]', { state: "attached" });
  await expectEveryFigure(NAMES[4]);
  const colours = () =>
    page.$$eval(".jp-RenderedHTML td, .jp-RenderedHTML b", (nodes) => [
      ...new Set(nodes.map((node) => getComputedStyle(node).color)),
    ]);
  await expect
    .poll(async () => Math.min(...(await colours()).map((colour) => Number(colour.match(/\d+/)[0]))), PATIENCE)
    .toBeGreaterThan(200);
  expect(await colours()).not.toEqual([]);
});
