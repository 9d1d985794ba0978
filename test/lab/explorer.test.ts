// Real drags, touches and keys, in JupyterLab and on the exported site.
import path from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { code, folderWith, notebookOf } from "../support/files";
import { CLI, start } from "../support/processes";
import { launchBrowser } from "./browser";
import { runCommand, whenOpen } from "./lab-page";
import { startLab } from "./server";

const PATIENCE = { timeout: 120_000, interval: 250 };
const slide = (cell) => ({ ...cell, metadata: { slideshow: { slide_type: "slide" } } });
const folder = folderWith({
  "notebooks/drag.ipynb": notebookOf(
    slide(
      code(`import { explore, uniformPositions, zeroForcing } from "movable-antenna";
const beam = zeroForcing(uniformPositions(8), { desired: 90, nulls: [30, 82, 100] });
explore(beam, { maxAperture: 8 })`),
    ),
    slide(code("explore(beam, { maxAperture: 8, goal: 7.5 })")),
    slide(code("explore(beam, { groups: [4, 4] })")),
  ),
});
let browser, page, faults;

beforeAll(async () => {
  for (const args of [["run", "--write"], ["export"]]) {
    const { done, printed } = start(process.execPath, [CLI, ...args, "notebooks/drag.ipynb"], folder);
    expect((await done).status, printed()).toBe(0);
  }
  browser = await launchBrowser();
});
afterEach(async () => {
  await page.close();
  expect(faults).toEqual([]);
});
afterAll(() => browser?.close());

async function visit(url, options = {}) {
  page = await browser.newPage({ viewport: { width: 1200, height: 1400 }, hasTouch: true, ...options });
  page.setDefaultTimeout(PATIENCE.timeout);
  faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(url);
}

const widget = (n = 0) => page.locator(".ma-explorer").nth(n);
const slider = (name, n = 0) => widget(n).getByRole("slider", { name, exact: true });
const press = (name, n = 0) => widget(n).getByRole("button", { name }).click();
const valueOf = async (name, n = 0) => Number(await slider(name, n).getAttribute("aria-valuenow"));
const positions = (n = 0) => Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map((i) => valueOf(`antenna ${i}`, n)));
const FIXED = [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5];

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Where the rail is at a position, found from two antennas. */
async function railAt(position) {
  const [a, b] = [await centreOf(slider("antenna 1")), await centreOf(slider("antenna 8"))];
  const [first, last] = [await valueOf("antenna 1"), await valueOf("antenna 8")];
  return { x: a.x + ((b.x - a.x) * (position - first)) / (last - first), y: a.y };
}

async function drag(name, to) {
  await slider(name).hover();
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

async function swipe(from, to) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", [from]);
  for (const share of [0.25, 0.5, 0.75, 1]) {
    await touch("touchMove", [{ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }]);
  }
  await touch("touchEnd", []);
}

async function violations() {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run(".ma-explorer")');
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** What must work wherever the explorer is live. */
async function expectHandsOn() {
  await expect.poll(() => widget().innerText(), PATIENCE).toContain("Gain 3.19 of 8");
  await drag("antenna 8", await railAt(4.75));
  expect(await valueOf("antenna 8")).toBeCloseTo(4.75, 1);
  expect(Number(/Gain (\S+)/.exec(await widget().innerText())[1])).toBeGreaterThan(4);

  await drag("antenna 6", await railAt(8.3));
  expect(await positions()).toEqual([0, 0.5, 1, 1.5, 2, 7, 7.5, 8]);
  await swipe(await centreOf(slider("antenna 5")), await railAt(4));
  await expect.poll(() => valueOf("antenna 5"), PATIENCE).toBeCloseTo(4, 1);

  await slider("antenna 4").focus();
  for (const key of ["ArrowRight", "ArrowUp", "Shift+ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  expect(await valueOf("antenna 4")).toBe(1.61);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Home");
  expect(await slider("antenna 3").evaluate((node) => node === document.activeElement)).toBe(true);

  await drag("signal", await centreOf(slider("interferer 1")));
  expect(await valueOf("signal")).toBe(30);
  expect(await widget().innerText()).toContain("No beam");
  await press("Matched");
  expect(await widget().innerText()).toMatch(/Nulls: 0 of 3[^]*null 0.0 dB/);
  await drag("signal", await centreOf(slider("interferer 2")));
  expect([await valueOf("signal"), await valueOf("interferer 1")]).toEqual([82, 30]);
  expect(await positions(1)).toEqual(FIXED);

  await widget().getByRole("button", { name: "Reset" }).press("Enter");
  expect(await positions()).toEqual(FIXED);
  await press("Design for me");
  await expect.poll(() => widget().innerText(), PATIENCE).toMatch(/Gain 8.00 of 8[^]*7.66 wavelengths/);
  await press("Copy as code");
  expect(await widget().locator("pre").innerText()).toContain(`[${(await positions()).join(", ")}]`);
  const style = await widget()
    .locator("pre")
    .evaluate((box) =>
      (({ backgroundColor, paddingLeft, wordBreak }) => [backgroundColor, paddingLeft, wordBreak])(
        getComputedStyle(box),
      ),
    );
  expect(style).toEqual(["rgb(244, 244, 244)", "8px", "normal"]);
  expect(await violations()).toEqual([]);
}

describe("in JupyterLab", () => {
  let lab;
  beforeAll(async () => void (lab = await startLab(CLI, folder)));
  afterAll(() => lab?.stop());

  test("an untrusted notebook shows the still picture; once run, it is live without the kernel", async () => {
    await visit(`${lab.origin}/lab/tree/drag.ipynb?token=${lab.token}`, { permissions: ["clipboard-read"] });
    const command = (id, args = {}) => runCommand(page, id, args);
    await whenOpen(page);
    const output = page.locator(".jp-OutputArea-output").first();
    await expect.poll(() => output.locator("img").evaluate((image) => image.naturalWidth), PATIENCE).toBe(860);
    expect((await output.innerText()).trim()).toMatch(/^This is a still picture.*Run All Cells\.$/);
    expect(await page.getByRole("slider").count()).toBe(0);

    await command("notebook:run-all-cells");
    await slider("antenna 8", 2).press("ArrowRight");
    const before = await widget(2).elementHandle();
    await command("notebook:run-all-cells");
    await page.waitForFunction((old) => !old.isConnected, before);
    expect(await valueOf("antenna 8", 2)).toBe(3.51);
    await page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()");
    await expectHandsOn();

    await slider("antenna 1").click();
    for (const key of ["ArrowDown", "ArrowDown", "Shift+ArrowDown", "End"]) await page.keyboard.press(key);
    expect(await page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex")).toBe(0);
    expect(await valueOf("antenna 1")).toBe(4.5);

    await command("apputils:change-theme", { theme: "JupyterLab Dark" });
    await page.waitForSelector('body[data-jp-theme-light="false"]', { state: "attached" });
    expect(await violations()).toEqual([]);

    // Saving signs the notebook, so it is live as soon as it opens again.
    await command("docmanager:save");
    await page.reload();
    await slider("antenna 8", 1).press("ArrowRight");
    expect([await valueOf("antenna 1", 0), await valueOf("antenna 8", 1)]).toEqual([4.5, 3.51]);
    expect(await widget().getByRole("status").innerText()).toContain("This browser remembers your array");
  });
});

describe("on the site", () => {
  const url = pathToFileURL(path.join(folder, "site", "drag.html")).href;

  test("it is live from the disk, with no network", async () => {
    await visit(url, { offline: true, permissions: ["clipboard-read", "clipboard-write"] });
    await expectHandsOn();
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe(await widget().locator("pre").innerText());
  });

  test("on a phone it fits, a handle takes the touch, and a swipe elsewhere scrolls", async () => {
    await visit(url, { viewport: { width: 390, height: 700 }, isMobile: true });
    await slider("antenna 8").scrollIntoViewIfNeeded();
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(390);
    const scrolled = await page.evaluate("scrollY");
    const { x, y } = await railAt(6);
    await swipe(await centreOf(slider("antenna 8")), { x, y: y - 100 });
    await expect.poll(() => valueOf("antenna 8"), PATIENCE).toBeCloseTo(6, 1);
    expect(await page.evaluate("scrollY")).toBe(scrolled);
    await swipe({ x: 200, y: y - 80 }, { x: 200, y: y - 280 });
    await expect.poll(() => page.evaluate("scrollY"), PATIENCE).toBeGreaterThan(scrolled);
    expect(await violations()).toEqual([]);
  });

  test.each([320, 390])("on a phone %i px wide, a finger picks each antenna at the least spacing", async (width) => {
    await visit(url, { viewport: { width, height: 900 }, isMobile: true });
    const holder = () => page.evaluate("document.activeElement.ariaLabel");
    for (const name of FIXED.map((_, i) => `antenna ${i + 1}`)) {
      await slider(name).scrollIntoViewIfNeeded();
      const { x, y } = await centreOf(slider(name));
      // A finger lands well off the middle, about as far as the next antenna is on the rail.
      for (const miss of [-19, 19]) {
        await page.evaluate("document.activeElement.blur()");
        await page.touchscreen.tap(x + miss, y + miss / 2);
        expect(await holder()).toBe(name);
      }
      const knob = widget().locator("svg circle[stroke=white]:not([stroke-width])");
      const onRail = await centreOf(knob.nth(Number(name.at(-1)) - 1));
      await page.evaluate("document.activeElement.blur()");
      await page.touchscreen.tap(onRail.x, onRail.y);
      expect(await holder()).toBe(name);
    }
    expect(await positions()).toEqual(FIXED);
    await swipe(await centreOf(slider("antenna 5")), await railAt(4));
    await expect.poll(positions, PATIENCE).toEqual([0, 0.5, 1, 1.5, 4, 4.5, 5, 5.5]);
  });

  test("a goal is won by passing it, but not with matched weights or other directions", async () => {
    await visit(url);
    const text = () => widget(1).innerText();
    const keys = async (name, key, times) => {
      await slider(name, 1).focus();
      for (let i = 0; i < times; i++) await page.keyboard.press(key);
    };
    await press("Matched", 1);
    expect(await text()).not.toMatch(/won/i);
    expect(await text()).toContain("To win, keep zero-forcing");
    await press("Reset", 1);
    // By eq. (5), two groups of four keep 6.93 when they start 2.8 apart, and 7.55 at 3.1.
    await keys("antenna 5", "Shift+ArrowRight", 8);
    expect(await text()).toContain("goal 7.5");
    await keys("antenna 5", "Shift+ArrowRight", 3);
    expect(await text()).toMatch(/Won![^]*You have won/);
    await keys("interferer 1", "ArrowRight", 1);
    expect(await text()).not.toMatch(/won/i);
    await keys("interferer 1", "ArrowLeft", 1);
    expect(await text()).toContain("Won!");

    await press("Design for me", 1);
    await expect.poll(text, PATIENCE).toContain("the shortest found");
    expect(await text()).not.toMatch(/won/i);
    await page.reload();
    await press("Restore my array", 1);
    await keys("antenna 8", "ArrowRight", 1);
    expect(await text()).toMatch(/goal 7.5[^]*The search found this array/);
  });

  test("a rehearsed challenge opens unsolved, and restores the array on request, until Reset", async () => {
    await visit(url);
    const start = { positions: FIXED, desired: 90, nulls: [30, 82, 100], weights: "zero-forcing", minSpacing: 0.5 };
    const state = { ...start, railStart: 0, maxAperture: 8, groups: [], goal: 7.5 };
    const won = [0, 0.5, 1, 1.5, 3.1, 3.6, 4.1, 4.6];
    const entry = [`ma-explorer ${JSON.stringify(state)}`, JSON.stringify({ ...state, positions: won })];
    await page.evaluate(([key, value]) => localStorage.setItem(key, value), entry);
    // Opening it must not forget the array.
    for (let i = 0; i < 2; i++) {
      await page.reload();
      expect(await widget(1).innerText()).toContain("Gain 3.19 of 8");
    }
    await press("Restore my array", 1);
    expect([await positions(1), await widget(1).innerText()]).toEqual([won, expect.stringContaining("Won!")]);
    await press("Reset", 1);
    await page.reload();
    expect(await widget(1).innerText()).not.toContain("Restore");
  });

  test("it keeps a dragged array through a reload, until Reset", async () => {
    await visit(url);
    await slider("antenna 8").press("End");
    await page.reload();
    expect([await valueOf("antenna 8", 0), await valueOf("antenna 8", 1)]).toEqual([8, 3.5]);
    await press("Reset");
    await page.reload();
    expect(await positions()).toEqual(FIXED);

    await slider("antenna 8").press("End");
    await page.evaluate(() => Object.keys(localStorage).forEach((key) => (localStorage[key] = '{"positions": [1]}')));
    await page.reload();
    expect(await positions()).toEqual(FIXED);
  });

  test("copies stay whole, no word is clipped at 320 px, and the focus ring crosses none", async () => {
    await visit(url, { viewport: { width: 320, height: 720 } });
    await widget(2).waitFor();
    expect(await widget(2).getByRole("button", { name: "Design for me" }).count()).toBe(0);
    const clipped = await page.$$eval(".ma-explorer text", (words) =>
      words.flatMap((word) => {
        const [inner, outer] = [word, word.closest("svg")].map((each) => each.getBoundingClientRect());
        return inner.left < outer.left || inner.right > outer.right ? word.textContent : [];
      }),
    );
    expect(clipped).toEqual([]);

    await page.setViewportSize({ width: 1366, height: 768 });
    await page.reload();
    await slider("antenna 8").press("ArrowRight");
    const [ring, position] = await Promise.all(
      [slider("antenna 8"), widget().getByText("3.51", { exact: true })].map((each) => each.boundingBox()),
    );
    expect(position.y + position.height).toBeLessThan(ring.y - 3);
  });

  test("when presenting, it keeps the arrow keys, and leaves Page Down and Page Up to the slides", async () => {
    await visit(url, { viewport: { width: 1280, height: 720 } });
    await page.getByRole("button", { name: "Present" }).click();
    await slider("antenna 8").click();
    for (const key of ["ArrowRight", "ArrowRight", "Shift+ArrowUp"]) await page.keyboard.press(key);
    expect(await valueOf("antenna 8")).toBe(3.62);
    expect([await widget(0).isVisible(), await widget(1).isVisible()]).toEqual([true, false]);
    expect((await widget().boundingBox()).height).toBeLessThan(560);

    await page.keyboard.press("PageDown");
    expect([await widget(0).isVisible(), await widget(1).isVisible()]).toEqual([false, true]);
    await press("Reset", 1);
    await page.keyboard.press("PageUp");
    expect(await widget(0).isVisible()).toBe(true);
    expect(await valueOf("antenna 8")).toBe(3.62);
  });
});
