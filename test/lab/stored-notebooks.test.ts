// Each fixture has a few cells of the course as that version stored them, less the explorer's script, which no page runs.
import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { figuresOf, load, widgetOf } from "../support/course";
import { figuresOn } from "./browser";
import { exported } from "./live-site";
import { curvesOf, PHONE, usePages, wakeAll } from "./site-pages";

const FOLDER = path.join(__dirname, "stored-notebooks");
const open = usePages();

test.each(readdirSync(FOLDER))("%s opens whole on the site, on a laptop and a phone", async (name) => {
  const notebook = load(path.join(FOLDER, name));
  const addressOf = await exported({ stored: notebook });
  for (const device of [{}, PHONE]) {
    const page = await open(addressOf("stored"), device);
    expect(await page.locator(".outputs table").count()).toBe(1);
    const explorers = () => page.locator('.widget:has([role="slider"])').count();
    await expect.poll(explorers, { timeout: 60_000 }).toBe(figuresOf(notebook).filter(widgetOf).length);

    await wakeAll(page);
    expect(await figuresOn(page)).toMatchObject([{ isDrawn: true }]);
    const plot = page.locator(".plot");
    const [before, slider] = [await curvesOf(plot), plot.getByRole("slider")];
    await slider.press((await slider.inputValue()) === "0" ? "End" : "Home");
    await expect.poll(() => curvesOf(plot), { timeout: 60_000 }).not.toBe(before);
  }
});
