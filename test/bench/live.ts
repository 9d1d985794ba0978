import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../lab/browser";
import { codeCells, load, NAMES, plotlyOf } from "../support/course";
import { median, report, run } from "./measure";

const isVisible = (cell) => !cell.metadata.jupyter?.source_hidden;
const CELLS = {
  "first cell with a result": (cell) => isVisible(cell) && cell.outputs.length > 0,
  "first figure": (cell) => isVisible(cell) && cell.outputs.some(plotlyOf),
  "first answer": (cell) => cell.metadata.tags?.includes("answer"),
};

/** Each lesson from the disk, freshly opened: from Shift-Enter in an edited cell to its result, drawn. */
export async function live() {
  const folder = mkdtempSync(path.join(os.tmpdir(), "antenna-live-"));
  run(process.execPath, ["dist/cli/main.js", "export", "--output", folder]);
  const browser = await launchBrowser();
  try {
    for (const [what, isChosen] of Object.entries(CELLS)) {
      const times = [];
      for (const name of NAMES) {
        const page = await browser.newPage({ offline: true });
        await page.goto(pathToFileURL(path.join(folder, name.replace(".ipynb", ".html"))).href);
        times.push(await timeToResult(page, codeCells(load(name)).findIndex(isChosen)));
        await page.close();
      }
      const each = times.map((seconds) => seconds.toFixed(2)).join(", ");
      report(`${what}, median of the lessons`, `${median(times).toFixed(2)} s (${each})`, "1 s", median(times) <= 1);
    }
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

async function timeToResult(page, index: number): Promise<number> {
  const cell = page.locator(".code[data-cell]").nth(index);
  await cell.locator("pre.code").focus();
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
  await page.keyboard.press("Shift+Enter");
  return page.evaluate("seconds");
}
