// What a reader does in JupyterLab after Run All, in a laptop's window.
import { cpSync } from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { COURSE, figuresOf, load, NAMES, plotlyOf } from "../support/course";
import { folderWith } from "../support/files";
import { CLI } from "../support/processes";
import { dragSlider, launchBrowser } from "./browser";
import { runCommand, whenOpen } from "./lab-page";
import { startLab } from "./server";

const LAPTOP = { width: 1366, height: 768 };
const PATIENCE = { timeout: 20_000, interval: 200 };
const folder = folderWith();
let lab, browser, page;

beforeAll(async () => {
  cpSync(COURSE, path.join(folder, "notebooks"), { recursive: true });
  [lab, browser] = await Promise.all([startLab(CLI, folder), launchBrowser()]);
});
afterEach(async () => {
  await page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()");
  await page.close();
});
afterAll(() => Promise.all([browser?.close(), lab?.stop()]));

const command = (id, args = {}) => runCommand(page, id, args);
const plots = () => page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .js-plotly-plot");

const storedPlots = (name) => figuresOf(load(name)).map(plotlyOf).filter(Boolean);

async function openAndRun(name, isHasty = false) {
  page = await browser.newPage({ viewport: LAPTOP });
  page.setDefaultTimeout(120_000);
  await page.goto(`${lab.origin}/lab/workspaces/w${Date.now()}/tree/${name}?token=${lab.token}`);
  const isReady = 'window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"';
  await (isHasty ? page.waitForFunction(isReady) : whenOpen(page));
  await command("notebook:run-all-cells");
}

/** Scrolls to each figure, and holds its drawn size and labels to those of the stored one. */
async function expectWholeFigures(name, after: string) {
  const stored = storedPlots(name);
  await expect.poll(() => plots().count(), PATIENCE).toBe(stored.length);
  for (const [i, { layout, data }] of stored.entries()) {
    const labels = data.flatMap((trace) =>
      trace.mode?.includes("text") ? trace.text.filter((text) => text.trim()) : [],
    );
    const measure = () =>
      plots()
        .nth(i)
        .evaluate((plot) => {
          plot.scrollIntoView({ block: "center" });
          const { width, height } = plot.querySelector(".main-svg")?.getBoundingClientRect() ?? {};
          const [pane, output] = [".jp-Notebook", ".jp-OutputArea-output"].map((s) => plot.closest(s));
          const isSeen = (text) => text.textContent.trim() && text.getBoundingClientRect().width > 0;
          return {
            height,
            fitsPane: height <= pane.clientHeight,
            fillsWidth: Math.abs(width - output.clientWidth) < 30,
            labels: [...plot.querySelectorAll(".textpoint text")].filter(isSeen).length,
            isUnderToolbar: [...plot.querySelectorAll(".annotation-text")].some((title) => {
              const [text, bar] = [title, plot.querySelector(".modebar")].map((part) => part.getBoundingClientRect());
              return text.right > bar.left && text.top < bar.bottom;
            }),
            hasTitle: [...plot.querySelectorAll(".annotation-text")].some(isSeen),
          };
        });
    await expect.poll(measure, { ...PATIENCE, message: `figure ${i + 1}, after ${after}` }).toEqual({
      height: layout.height,
      fitsPane: true,
      fillsWidth: true,
      labels: after === "Run All" ? labels.length : expect.any(Number),
      isUnderToolbar: false,
      hasTitle: true,
    });
  }
}

async function dragToZoom(area) {
  await area.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await area.boundingBox();
  await page.mouse.move(x + 0.5 * width, y + 0.7 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 0.3 * height, { steps: 4 });
  await page.mouse.up();
}

async function moveSlider() {
  const { before, curves } = await dragSlider(
    page,
    plots()
      .filter({ has: page.locator(".slider-grip-rect") })
      .last(),
  );
  await expect.poll(curves, PATIENCE).not.toBe(before);
}

test("after a hasty Run All, figures fill the pane, and the opening slider is in the window", async () => {
  await openAndRun(NAMES[11], true);
  await expectWholeFigures(NAMES[11], "Run All");
  await page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(0)");
  const grip = await page.locator(".slider-grip-rect").first().boundingBox();
  expect(grip.y).toBeGreaterThan(0);
  expect(grip.y).toBeLessThan(LAPTOP.height - 200);
});

test("the proof tree keeps its five questions when it is drawn again", async () => {
  await openAndRun(NAMES[9]);
  await command("application:toggle-left-area");
  await expectWholeFigures(NAMES[9], "Run All");
});

test.each([NAMES[1], NAMES[3]])("%s keeps them whole, whatever the reader does next", async (name) => {
  const actions = {
    "a slider": moveSlider,
    "a click on the legend": () => plots().locator(".legendtoggle").first().click(),
    "zooming in on every figure": async () => {
      for (const area of await plots().locator(".nsewdrag, .maindrag").all()) await dragToZoom(area);
      const counts = (areas) => areas.map((area) => area.querySelectorAll(".xtick text").length);
      const fewestNumbers = async () => Math.min(...(await plots().evaluateAll(counts)));
      await expect.poll(fewestNumbers, PATIENCE).toBeGreaterThan(1);
    },
    "the link to the symbols, and back": async () => {
      await page.getByRole("link", { name: "symbols", exact: true }).first().click();
      await page.waitForFunction('jupyterapp.shell.currentWidget.context?.path === "symbols.ipynb"');
      await command("docmanager:open", { path: name });
    },
    "a narrower window": () => page.setViewportSize({ ...LAPTOP, width: 1100 }),
    "Ctrl-B": () => command("application:toggle-left-area"),
    "a change of theme": async () => {
      await command("apputils:change-theme", { theme: name === NAMES[1] ? "JupyterLab Dark" : "JupyterLab Light" });
      await page.waitForSelector("#jupyterlab-splash", { state: "detached" });
    },
    "folding and unfolding the headings": async () => {
      await command("notebook:collapse-all-headings");
      await command("notebook:expand-all-headings");
    },
    "saving, reopening and a slider": async () => {
      await command("docmanager:save");
      await page.evaluate("jupyterapp.shell.currentWidget.dispose()");
      await command("docmanager:open", { path: name });
      await whenOpen(page);
      // A saved figure is a picture until the pointer comes over it.
      const pictures = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-RenderedPlotly");
      await expect.poll(() => pictures.count(), PATIENCE).toBe(storedPlots(name).length);
      for (const picture of await pictures.all()) await picture.hover();
      await expectWholeFigures(name, "reopening");
      await moveSlider();
    },
  };
  await openAndRun(name);
  await expectWholeFigures(name, "Run All");
  for (const [action, act] of Object.entries(actions)) {
    await act();
    await expectWholeFigures(name, action);
  }
});
