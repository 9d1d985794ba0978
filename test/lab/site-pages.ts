import path from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { folderWith } from "../support/files";
import { CLI, start } from "../support/processes";
import { launchBrowser } from "./browser";

export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };
export const PROJECTOR = { viewport: { width: 1280, height: 720 } };

/** Exports these files, or else the course, and returns a function from a file of the site to its address. */
export async function exportSite(files?: Record<string, object | string>) {
  const folder = folderWith(files);
  // With nothing on the path, so no Python.
  const run = await start(process.execPath, [CLI, "export", ...(files ? ["."] : [])], folder, { PATH: "" }).done;
  expect(run).toEqual({ status: 0, output: expect.stringMatching(/^Wrote /) });
  return (name: string) => pathToFileURL(path.join(folder, "site", name)).href;
}

/** Gives a function that opens a page, offline unless told otherwise. A page's error or failed request fails the test. */
export function usePages() {
  let browser;
  const faults = [];
  beforeAll(async () => void (browser = await launchBrowser()));
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (address: string, options = {}) => {
    const page = await browser.newPage({ offline: true, ...options });
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "requestfailed",
      (request) => request.failure().errorText === "net::ERR_ABORTED" || faults.push(request.url()),
    );
    await page.goto(address);
    return page;
  };
}

/** Reaches for each figure, and waits until Plotly has drawn it. */
export async function wakeAll(page) {
  for (const plot of await page.locator(".plot:visible").all()) {
    await plot.locator(".frame").hover();
    await plot.and(page.locator(".awake")).waitFor();
  }
}

export function curvesOf(plot) {
  return plot.evaluate((node) => [...node.querySelectorAll(".js-line")].map((line) => line.getAttribute("d")).join());
}

/** By all of axe-core's rules that are on by default. */
export async function violationsOn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}
