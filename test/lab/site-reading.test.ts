// A teacher's own notebook: presented, on a phone, on paper and on a server.
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { check, exercise, explore, matchedBeam, plotPattern, sideBySide, slider, uniformPositions } from "../..";
import { code, notebookOf } from "../support/files";
import { curvesOf, exportSite, PHONE, PROJECTOR, usePages, violationsOn, wakeAll } from "./site-pages";
import { serve } from "./site-server";

const PATIENT = { timeout: 60_000 };
const as = (slide_type: string, cell) => ({ ...cell, metadata: { ...cell.metadata, slideshow: { slide_type } } });
const text = (source: string) => ({ cell_type: "markdown", source });
const showing = (source: string, value) => {
  const data = value[Symbol.for("Jupyter.display")]?.() ?? { "application/vnd.plotly.v1+json": value };
  return { ...code(source), outputs: [{ output_type: "display_data", data, metadata: {} }] };
};
const beamTo = (desired: number) => matchedBeam(uniformPositions(4), { desired, nulls: [30] });
const pair = (angle: number) => sideBySide(plotPattern(beamTo(angle)), plotPattern(beamTo(angle), { polar: true }));
const steps = [1, 5].map((top) => ({ label: `to ${top}`, method: "restyle", args: ["y", [[0, top, 1]]] }));

const open = usePages();
let addressOf;

beforeAll(async () => {
  addressOf = await exportSite({
    "talk.ipynb": notebookOf(
      as("slide", text("# Talk\n\n[onward](#Long)")),
      as("skip", text("Skipped.")),
      as("fragment", code("const silent = 1;")),
      as("notes", text("<details><summary>Note</summary>Say hello.</details>")),
      as("fragment", showing("figure", slider("θ & φ", [60, 90, 120], pair))),
      as("subslide", showing("explorer", explore(beamTo(90)))),
      as("slide", text(`## Long\n\n${"Line.\n\n".repeat(25)}End.`)),
      as("slide", text("#### Last")),
      as("-", showing("answer", exercise({ expected: 1, hint: "" }).answer(undefined))),
    ),
    "work.ipynb": notebookOf(
      text("<details><summary>More</summary>\n\n| a |\n|---|\n| $x$ |\n\n</details>"),
      "theirs",
      code("mine", "answer"),
    ),
    "trial.ipynb": notebookOf(
      as("slide", code(`${"// the trial\n".repeat(12)}tested();`)),
      showing("// a check\n".repeat(20), check("It holds", true)),
    ),
    "plain.ipynb": notebookOf(
      showing("figure", {
        data: [{ y: [0, 1, 1] }],
        layout: { sliders: [{ steps, currentvalue: { prefix: "<i>y</i><sub>max</sub>: " } }] },
      }),
    ),
  });
});

describe("presenting", () => {
  async function presenting(cell = 0) {
    const page = await open(`${addressOf("talk.html")}#present-${cell}`, PROJECTOR);
    const seen = () =>
      page.$$eval("[data-cell]", (cells) => cells.filter((c) => c.offsetHeight).map((c) => +c.dataset.cell));
    const press = (key: string) => page.keyboard.press(key).then(seen);
    return { page, seen, press };
  }

  test("arrow keys go a step at a time, in large type, and Escape gives the page back", async () => {
    const { page, seen, press } = await presenting();
    const shown = [await seen()];
    for (let i = 0; i < 6; i++) shown.push(await press("ArrowRight"));
    expect(shown).toEqual([[0], [0, 2], [0, 4], [5], [6], [7, 8], [7, 8]]);
    expect([await press("ArrowLeft"), await press("Home"), await press("ArrowLeft")]).toEqual([[6], [0], [0]]);
    expect(await press("n")).toEqual([0, 3]);
    expect(await page.locator('[data-cell="3"]').innerText()).toContain("Say hello.");
    const sizeOf = (selector) => page.$eval(selector, (node) => parseFloat(getComputedStyle(node).fontSize));
    expect(await sizeOf(".markdown p")).toBeGreaterThanOrEqual(24);
    expect(await sizeOf("pre.code")).toBeGreaterThanOrEqual(18);
    expect(await press("Escape")).toEqual([0, 1, 2, 4, 5, 6, 7, 8]);
  });

  test("on a full slide, code that has an output is cut before code that has none", async () => {
    const page = await open(`${addressOf("trial.html")}#present-0`, PROJECTOR);
    const cut = () => page.$$eval(".cut", (cells) => cells.map((cell) => cell.dataset.cell));
    await expect.poll(cut, PATIENT).toEqual(["1"]);
  });

  test("the switch hides code, and the steps that are only code", async () => {
    const { page, press } = await presenting();
    await page.getByRole("switch", { name: "Hide code" }).check();
    expect(await press("ArrowRight")).toEqual([0, 4]);
    expect(await page.locator(".source:visible").count()).toBe(0);
    await page.locator(".plot.awake").waitFor();
    expect(await violationsOn(page)).toEqual([]);
  });

  test("a slider, the explorer and an editor keep their arrow keys, until Escape", async () => {
    const { page, press } = await presenting(4);
    const input = page.getByRole("slider", { name: "θ & φ", exact: true });
    await input.focus();
    expect([await press("ArrowRight"), await input.getAttribute("aria-valuetext")]).toEqual([[0, 4], "90"]);
    await press("Escape");
    expect(await press("ArrowRight")).toEqual([5]);

    const antenna = page.getByRole("slider", { name: "antenna 4" });
    await antenna.focus();
    expect([await press("ArrowRight"), await antenna.getAttribute("aria-valuenow")]).toEqual([[5], "1.51"]);
    await page.locator('[data-cell="5"] pre.code').click();
    await page.locator(".cm-focused").waitFor();
    expect(await press("ArrowLeft")).toEqual([5]);
  });

  test("Page Down and Page Up, which a remote sends, move the slide after a click on a slider or an explorer", async () => {
    const { page, press } = await presenting(4);
    await page.getByRole("switch", { name: "Hide code" }).check();
    const [input, antenna] = ["θ & φ", "antenna 4"].map((name) => page.getByRole("slider", { name, exact: true }));
    await input.click();
    const value = await input.inputValue();
    expect(await press("PageDown")).toEqual([5]);
    await antenna.click();
    expect([await press("PageUp"), await input.inputValue()]).toEqual([[0, 4], value]);
    expect([await press("PageDown"), await antenna.getAttribute("aria-valuenow")]).toEqual([[5], "1.5"]);
  });

  test("Present goes on where the talk was left, also after a reload, and a list leads to any slide", async () => {
    const { page, seen, press } = await presenting(5);
    await press("Escape");
    await page.reload();
    await page.getByRole("button", { name: "Present" }).click();
    expect(await seen()).toEqual([5]);
    await page.getByRole("combobox", { name: "Go to slide" }).selectOption("3. Long");
    expect([await seen(), await press("ArrowRight")]).toEqual([[6], [7, 8]]);
  });

  test("Space goes on after a click on a button, but presses one that Tab has reached", async () => {
    const { page, press } = await presenting(5);
    await page.locator(".widget").getByRole("button").first().click();
    expect(await press(" ")).toEqual([6]);
    await page.getByRole("button", { name: "Previous step" }).click();
    expect(await press(" ")).toEqual([6]);
    await press("Tab");
    expect(await press(" ")).toEqual([5]);
  });

  test("C and N work as capitals with a slider in focus, and the notes outlast a reload", async () => {
    const { page, seen, press } = await presenting(4);
    await page.getByRole("slider", { name: "θ & φ", exact: true }).focus();
    expect([await press("C"), await press("N")]).toEqual([
      [0, 4],
      [0, 3, 4],
    ]);
    await page.reload();
    expect(await seen()).toEqual([0, 3, 4]);
    expect(await page.evaluate("document.body.offsetHeight")).toBeLessThanOrEqual(720);
  });

  test("a link and a reload lead to their step, and Down reads a long step before it moves on", async () => {
    const { page, seen, press } = await presenting();
    await page.getByRole("link", { name: "onward" }).click();
    await page.waitForURL(/#present-6$/);
    await page.reload();
    expect([await seen(), await press("ArrowDown"), await press("ArrowDown")]).toEqual([[6], [6], [6]]);
    expect((await page.getByText("End.").boundingBox()).y).toBeLessThan(650);
    expect(await press("ArrowDown")).toEqual([7, 8]);
  });
});

test("one switch hides all code but the answers, from page to page, and details in Markdown open", async () => {
  const page = await open(addressOf("plain.html"));
  await page.getByRole("switch", { name: "Hide code" }).check();
  await page.goto(addressOf("work.html"));
  expect(await page.locator("pre.code:visible").allTextContents()).toEqual(["mine"]);
  expect(await page.locator("td .katex").isVisible()).toBe(false);
  await page.getByText("More").click();
  expect(await page.locator("td .katex").isVisible()).toBe(true);
  await page.getByRole("switch", { name: "Hide code" }).uncheck();
  expect(await page.locator("pre.code:visible").allTextContents()).toEqual(["theirs", "mine"]);
});

test("on a phone, panels stand one below another, and a swipe over them scrolls the page", async () => {
  const page = await open(addressOf("talk.html"), PHONE);
  await wakeAll(page);
  const plot = page.locator(".plot");
  const [first, second, legend, input] = await Promise.all(
    [".xlines-above", ".polarlayer", ".legend", "input"].map((part) => plot.locator(part).first().boundingBox()),
  );
  expect(Math.min(first.width, second.width)).toBeGreaterThan(240);
  expect(second.y).toBeGreaterThan(first.y);
  expect(input.y).toBeGreaterThan(legend.y + legend.height);

  const [curves, scrolled] = [await curvesOf(plot), await page.evaluate("scrollY")];
  const session = await page.context().newCDPSession(page);
  const touch = (type, rise?) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: rise ? [{ x: 150 + rise / 4, y: first.y - rise }] : [],
    });
  await touch("touchStart", 20);
  for (const rise of [50, 80, 110, 140]) await touch("touchMove", rise);
  await touch("touchEnd");
  await expect.poll(() => page.evaluate("scrollY"), PATIENT).toBeGreaterThan(scrolled + 50);
  expect(await curvesOf(plot)).toBe(curves);
});

test("on a phone, a slider moves its figure's description, and shares one screen with the figure", async () => {
  const page = await open(addressOf("talk.html"), { ...PHONE, viewport: { width: 390, height: 720 } });
  const plot = page.locator(".plot");
  expect((await plot.boundingBox()).height).toBeLessThan(720);
  await plot.getByRole("slider").press("End");
  await expect.poll(() => plot.locator(".frame").getAttribute("aria-label"), PATIENT).toContain("toward 120°");
});

test("where the browser darkens pages, a figure's text keeps its contrast", async () => {
  const page = await open(addressOf("talk.html"), PHONE);
  await page.emulateMedia({ colorScheme: "dark" });
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setAutoDarkModeOverride", { enabled: true });
  await wakeAll(page);
  const picture = await page.locator(".plot .annotation-text").first().screenshot();
  // WCAG's ratio, between the lightest and the darkest of the pixels that were painted.
  const contrast = await page.evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const greens = data.filter((_, i) => i % 4 === 1).sort();
      const [dark, light] = [greens[0], greens.at(-1)].map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4 + 0.05);
      return light / dark;
    },
    [...picture],
  );
  expect(contrast).toBeGreaterThan(4.5);
});

test("on paper, figures are kept whole, and nothing asks for an answer or a click", async () => {
  const page = await open(addressOf("talk.html"));
  expect(await page.getByText("Not answered yet").isVisible()).toBe(true);
  await wakeAll(page);
  await page.emulateMedia({ media: "print" });
  expect(await page.getByText("Not answered yet").isVisible()).toBe(false);
  expect(await page.locator(".button:visible, .plot input:visible, .screen-only:visible").count()).toBe(0);
  const breaks = await page.$$eval(".plot, .widget", (nodes) =>
    nodes.map((node) => getComputedStyle(node).breakInside),
  );
  expect(breaks).toEqual(["avoid", "avoid"]);
  // A4 less the margins.
  expect((await page.locator(".plot .main-svg").first().boundingBox()).width).toBeLessThan(665);
});

test("from a sub-path of a server, Plotly comes only when a slider is reached, and moves nothing", async () => {
  const server = await serve(fileURLToPath(addressOf("")));
  onTestFinished(server.close);
  const page = await open(`${server.root}plain.html`, { offline: false });
  expect(await page.$eval(".plot img", (image) => image.naturalWidth)).toBe(760);
  expect(server.sent.map(({ name }) => name)).not.toContain("plotly.js");
  const plot = page.locator(".plot");
  await plot.getByRole("slider").scrollIntoViewIfNeeded();
  const box = await plot.boundingBox();

  await page.getByRole("slider").focus();
  await page.locator(".plot.awake").waitFor();
  const before = await curvesOf(plot);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => curvesOf(plot), PATIENT).not.toBe(before);
  expect([await plot.boundingBox(), await plot.locator("b").textContent()]).toEqual([box, "to 5"]);
  expect(await plot.locator(".slider > span").innerHTML()).toMatch(/^y<sub>max<\/sub><span/);
  expect(server.sent.filter(({ isFound }) => !isFound)).toEqual([]);
});

test("if Plotly cannot be loaded the picture stays, the figure says why, and it tries again", async () => {
  const server = await serve(fileURLToPath(addressOf("")));
  onTestFinished(server.close);
  const page = await open(`${server.root}plain.html`, { offline: false });
  await page.route("**/plotly.js", (route) => route.fulfill({ status: 404, body: "" }));
  await page.getByRole("slider").focus();
  await page.locator('.frame[data-status*="plotly.js could not be loaded"] img').waitFor();
  await page.unrouteAll();
  await page.keyboard.press("ArrowRight");
  await page.locator(".plot.awake .frame:not([data-status])").waitFor();
});
