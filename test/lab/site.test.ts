// The course as a site, opened from the disk with no network.
import { readdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { COURSE, figuresOf, load, NAMES, plotlyOf, tagged, textOf, widgetOf } from "../support/course";
import { LESSON_SAMPLE } from "../support/exhaustive";
import { figuresOn, proseOf, RAW_MARKUP } from "./browser";
import { curvesOf, exportSite, labelFaults, PHONE, usePages, violationsOn, wakeAll } from "./site-pages";

const pageOf = (name: string) => name.replace(".ipynb", ".html");
const OTHER_NOTEBOOKS = readdirSync(COURSE).filter((name) => name.endsWith(".ipynb") && !NAMES.includes(name));
const PAGES = ["index.html", ...[...LESSON_SAMPLE, ...OTHER_NOTEBOOKS].map(pageOf)];
const open = usePages();
let addressOf;

beforeAll(async () => void (addressOf = await exportSite()));

test.each(LESSON_SAMPLE)("%s opens from the index, with everything working", async (name) => {
  const page = await open(addressOf("index.html"));
  await page.click(`li > a[href="${pageOf(name)}"]`);
  await page.waitForURL(`**/${pageOf(name)}`);
  const figures = figuresOf(load(name));
  const [plots, widgets] = [figures.filter(plotlyOf), figures.filter(widgetOf)];

  expect(await page.locator(".plot img").count()).toBe(plots.length);
  expect(await page.evaluate("typeof Plotly")).toBe("undefined");
  await expect
    .poll(() => page.locator('.widget:has([role="slider"])').count(), { timeout: 60_000 })
    .toBe(widgets.length);
  await wakeAll(page);
  expect((await figuresOn(page)).map(({ isDrawn }) => isDrawn)).toEqual(plots.map(() => true));
  const plot = page.locator(".plot:has(input)").first();
  const before = await curvesOf(plot);
  const slider = plot.getByRole("slider");
  await slider.press((await slider.inputValue()) === "0" ? "End" : "Home");
  await expect.poll(() => curvesOf(plot), { timeout: 60_000 }).not.toBe(before);

  expect(await proseOf(page, ".markdown > :is(p, ul, ol, blockquote, table)")).not.toMatch(RAW_MARKUP);
  expect(await page.locator(".katex").count()).toBeGreaterThan(0);
  expect(await page.locator('.katex-error, a[href$=".ipynb"]').count()).toBe(0);
  expect(await page.locator(".hljs-keyword").count()).toBeGreaterThan(10);
  const solutions = page.locator("details.solution");
  expect(await solutions.count()).toBe(tagged(load(name), "solution").length);
  expect(await solutions.locator("pre").first().isVisible()).toBe(false);
  await solutions.locator("summary").first().click();
  expect(await solutions.locator("pre").first().isVisible()).toBe(true);
  expect(await page.locator(".frame :is(a, button, [tabindex])").count()).toBe(0);
  expect(await violationsOn(page)).toEqual([]);
});

test.each(PAGES)("%s fits a phone, and axe-core finds no fault in it", async (name) => {
  const page = await open(addressOf(name), PHONE);
  await wakeAll(page);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(390);
  expect(await page.$$eval(".plot .frame", labelFaults)).toEqual([]);
  const heights = await page.$$eval(".plot:has(input)", (plots) => plots.map((plot) => plot.offsetHeight));
  expect(Math.max(0, ...heights), "a figure with its slider").toBeLessThanOrEqual(720);
  const hitNumbers = await page.$$eval(
    ".katex-html > .tag",
    (tags) =>
      tags.filter((tag) => {
        const a = tag.getBoundingClientRect();
        const parts = [...tag.parentElement.querySelectorAll(":scope > .base")].map((part) =>
          part.getBoundingClientRect(),
        );
        return parts.some((b) => a.left < b.right && a.top < b.bottom - 4 && b.top < a.bottom - 4);
      }).length,
  );
  expect(hitNumbers).toBe(0);
  expect(await violationsOn(page)).toEqual([]);
});

test.each(NAMES)(
  "the stored SVGs of %s have room for their plots, and no label cut off or on top of another",
  async (name) => {
    const page = await open("about:blank");
    for (const { data } of figuresOf(load(name))) {
      await page.setContent(textOf(data["image/svg+xml"]));
      expect(await page.$$eval("body > svg", labelFaults), textOf(data["text/plain"])).toEqual([]);
    }
  },
);

test.each(["A4", "Letter"])("the sheet of symbols prints on one page of %s", async (format) => {
  const page = await open(addressOf("symbols.html"));
  const pdf = (await page.pdf({ format })).toString("latin1");
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
});
