import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isAnswer } from "../../environment/site/live/cell-roles";
import { launchBrowser } from "../lab/browser";
import { codeCells, load, NAMES, plotlyOf } from "../support/course";
import { median, report, run } from "./measure";

const isVisible = (cell) => !cell.metadata.jupyter?.source_hidden;
const CELLS = {
  "first cell with a result": (cell) => isVisible(cell) && cell.outputs.length > 0,
  "first figure": (cell) => cell.outputs.some(plotlyOf),
};

/** Each lesson from the disk, freshly opened: from Ctrl-Enter in an edited cell to its result, drawn. */
export async function live() {
  const say = (what: string, times: number[], summary: number, target: number) => {
    const each = times.map((seconds) => seconds.toFixed(2)).join(", ");
    report(what, `${summary.toFixed(2)} s (${each})`, `${target} s`, summary <= target);
  };
  await withSite(async (open) => {
    for (const [what, isChosen] of Object.entries(CELLS)) {
      const times = [];
      for (const name of NAMES) {
        const page = await open(name);
        times.push(await timeToResult(page, codeCells(load(name)).findIndex(isChosen)));
        await page.close();
      }
      say(`${what}, median of the lessons`, times, median(times), 1);
    }

    // An unanswered exercise has no work of its own, so all the time of its second run is the page's.
    const [first, again] = [[], []];
    for (const name of NAMES) {
      const page = await open(name);
      first.push(await timeToResult(page, lastAnswer(name)));
      again.push(await timeToResult(page, lastAnswer(name)));
      await page.close();
    }
    say("first result at the foot, slowest of lessons 1 to 4", first.slice(0, 4), Math.max(...first.slice(0, 4)), 2);
    say("running that cell again, slowest of the lessons", again, Math.max(...again), 0.3);

    const slowest = NAMES[first.indexOf(Math.max(...first))];
    const [shown, stopped] = await timesToStop(await open(slowest), lastAnswer(slowest));
    console.log(`       first result at the foot of each lesson: ${first.map((time) => time.toFixed(1)).join(", ")} s`);
    report(`${slowest} names the running cell`, `after ${shown.toFixed(2)} s`, "2 s", shown <= 2);
    report("Stop ends that run", `in ${stopped.toFixed(2)} s`, "0.3 s", stopped <= 0.3);
  });
}

/** From a fresh page to the verdict on its first exercise: the median of three tries. */
export async function firstAnswer() {
  const tries = NAMES.map(() => []);
  await withSite(async (open) => {
    for (let round = 0; round < 3; round++) {
      for (const [i, name] of NAMES.entries()) {
        const page = await open(name);
        tries[i].push(await timeToResult(page, codeCells(load(name)).findIndex(isAnswer)));
        await page.close();
      }
    }
  });
  const times = tries.map(median);
  const ratio = Math.max(...times) / times[3];
  const measured = `${ratio.toFixed(1)} times (${times.map((time) => time.toFixed(2)).join(", ")} s)`;
  report("the slowest first answer, over lesson 4's", measured, "4 times", ratio <= 4);
}

/** Exports the course, and hands `measure` a way to open a lesson afresh from the disk. */
async function withSite(measure) {
  const folder = mkdtempSync(path.join(os.tmpdir(), "antenna-live-"));
  run(process.execPath, ["dist/cli/main.js", "export", "--output", folder]);
  const browser = await launchBrowser();
  try {
    await measure(async (name: string) => {
      const page = await browser.newPage({ offline: true });
      await page.goto(pathToFileURL(path.join(folder, name.replace(".ipynb", ".html"))).href);
      return page;
    });
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

const lastAnswer = (name: string) => codeCells(load(name)).findLastIndex(isAnswer);

async function timesToStop(page, index: number): Promise<number[]> {
  await page.getByRole("button", { name: `Run cell ${index + 1}`, exact: true }).click();
  const started = performance.now();
  const bar = page.locator(".live-progress");
  await bar.getByText(/Running cell \d+/).waitFor();
  const shown = performance.now();
  await bar.getByRole("button", { name: "Stop" }).dispatchEvent("click");
  await bar.waitFor({ state: "detached" });
  return [(shown - started) / 1000, (performance.now() - shown) / 1000];
}

async function timeToResult(page, index: number): Promise<number> {
  const cell = page.locator(".code[data-cell]").nth(index);
  // A cell that only draws is folded.
  await cell.evaluate((root: HTMLElement) => root.querySelector("details")?.setAttribute("open", ""));
  await cell.locator("pre.code, .cm-content").focus();
  await cell.locator(".cm-focused").waitFor();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(" // edited", { delay: 100 });
  await cell.evaluate((root: HTMLElement) => {
    const stored = root.querySelector(".output");
    let pressed: number;
    addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), true);
    globalThis.seconds = new Promise((resolve, reject) => {
      new MutationObserver(() => {
        const first = root.querySelector(".output");
        if (root.querySelector("pre.error")) reject(new Error(first.textContent));
        if (!first || first === stored || first.querySelector(".plot:not(.awake)")) return;
        resolve((performance.now() - pressed) / 1000);
      }).observe(root, { subtree: true, childList: true, attributes: true });
    });
    root.querySelector(".outputs").scrollIntoView({ block: "center" });
  });
  await page.keyboard.press("Control+Enter");
  return page.evaluate("seconds");
}
