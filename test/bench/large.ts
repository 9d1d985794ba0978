// The commands and a page at today's size and at ten times that. Time should grow no faster than the input.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../lab/browser";
import { report } from "./measure";

const CLI = path.resolve("dist/cli/main.js");
const range = (count: number) => [...Array(count).keys()];
const text = (source: string) => ({ cell_type: "markdown", source, metadata: {} });
const code = (source: string, ...tags: string[]) => ({ cell_type: "code", source, metadata: { tags }, outputs: [] });
const lesson = (steps: number, title = "Lesson") => [
  text(`# ${title}\n\nSee [the first](0.ipynb).`),
  ...range(steps).flatMap((i) => [
    text(`## Step ${i}\n\nThe gain is $G_{${i}} = |a^H w|^2$.`),
    i % 5 === 4 ? code(`${i} + 1`, "answer") : code(`const x${i} = ${i} * 2; console.log(x${i})`),
  ]),
];

/** Each gives the cells of some notebooks, at a size of 1 or 10. */
const INPUTS = {
  "30 and 300 code cells": (size: number) => [lesson(30 * size)],
  "20,000 and 200,000 lines of output": (size: number) => [
    [code(`for (let i = 0; i < ${20_000 * size}; i++) console.log(i, Math.sqrt(i))`)],
  ],
  "15 and 150 notebooks of prose": (size: number) =>
    range(15 * size).map((i) => lesson(10, `Lesson ${i}`).filter((cell) => cell.cell_type === "markdown")),
};

export async function large() {
  const root = mkdtempSync(path.join(os.tmpdir(), "antenna-large-"));
  try {
    for (const [input, notebooksOf] of Object.entries(INPUTS)) {
      const times = [];
      for (const size of [1, 10]) {
        const folder = path.join(root, `${input} ${size}`);
        mkdirSync(folder);
        for (const [i, cells] of notebooksOf(size).entries()) {
          const notebook = { nbformat: 4, nbformat_minor: 4, metadata: {}, cells };
          writeFileSync(path.join(folder, `${i}.ipynb`), JSON.stringify(notebook));
        }
        times.push({ ...timeCommands(folder), ...(input.includes("cells") && (await timePage(folder))) });
      }
      for (const [step, small] of Object.entries<number>(times[0])) {
        const big = times[1][step];
        report(
          `${step}, ${input}`,
          `${small.toFixed(2)} s and ${big.toFixed(2)} s`,
          "10 times at most",
          big <= 10 * small,
        );
      }
    }
  } finally {
    rmSync(root, { recursive: true });
  }
}

function timeCommands(cwd: string) {
  const time = (command: string) => {
    const started = performance.now();
    const { status, stdout } = spawnSync(process.execPath, [CLI, ...command.split(" "), "."], { cwd });
    if (status !== 0) throw new Error(`${command} failed: ${stdout}`);
    return [command, (performance.now() - started) / 1000];
  };
  return Object.fromEntries(["run --write", "run --check", "export"].map(time));
}

/** The processor time of the page's scripts, styles and layout. Painting goes by the frame, and is left out. */
async function timePage(folder: string) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(600_000);
    const session = await page.context().newCDPSession(page);
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    const busy = async () =>
      (await session.send("Performance.getMetrics")).metrics
        .filter(({ name }) => /^(Script|RecalcStyle|Layout)Duration$/.test(name))
        .reduce((sum, { value }) => sum + value, 0);
    const time = async (action: () => Promise<unknown>) => {
      const before = await busy();
      await action();
      return (await busy()) - before;
    };
    await page.goto(pathToFileURL(path.join(folder, "site", "0.html")).href);
    const opening = await busy();
    const running = await time(async () => {
      await page.locator(".live-tools button").first().click();
      await page.waitForFunction(() => !document.querySelector('[aria-label^="Stop cell"]'), null, { polling: 100 });
    });
    await page.locator(".answer pre.code").first().focus();
    await page.waitForSelector(".cm-focused");
    const typing = await time(() => page.keyboard.type("1 + 2 * 3;", { delay: 50 }));
    await page.locator("[data-present]").click();
    const presenting = await time(async () => {
      for (let step = 0; step < 10; step++) await page.keyboard.press("PageDown");
    });
    return {
      "page: open": opening,
      "page: Run all": running,
      "page: ten keys": typing,
      "page: ten slides": presenting,
    };
  } finally {
    await browser.close();
  }
}
