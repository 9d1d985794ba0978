import path from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterEach, expect } from "vitest";
import { folderWith } from "../support/files";
import { CLI, start } from "../support/processes";
import { useProfiles } from "./live-site";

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
  const newProfile = useProfiles();
  const failed = [];
  afterEach(() => expect(failed.splice(0)).toEqual([]));
  return async (address: string, options = {}) => {
    const { context, open } = await newProfile(options);
    context.on("requestfailed", (request) => {
      if (request.failure().errorText !== "net::ERR_ABORTED") failed.push(request.url());
    });
    return (await open(address)).page;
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
