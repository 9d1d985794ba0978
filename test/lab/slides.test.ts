// Lessons, presented on a projector as it opens, with its code hidden, and with its notes.
// SCREENSHOTS=FOLDER also saves a picture of each step.
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { load } from "../support/course";
import { LESSON_SAMPLE } from "../support/exhaustive";
import { exported } from "./live-site";
import { labelFaults, PROJECTOR, usePages } from "./site-pages";

const open = usePages();
let addressOf;

beforeAll(async () => {
  addressOf = await exported(Object.fromEntries(LESSON_SAMPLE.map((name) => [path.parse(name).name, load(name)])));
});

test.each(LESSON_SAMPLE)(
  "each step of %s fits the screen, fills some of it, and has its prompt by its figure",
  async (name) => {
    const [lesson, notebook] = [path.parse(name).name, load(name)];
    const page = await open(addressOf(lesson), PROJECTOR);
    await page.waitForFunction(() => !document.querySelector(".widget > img") && document.querySelector(".typeset"));
    await page.getByRole("button", { name: "Present" }).click();

    const faults = [];
    const place = () => page.evaluate("location.hash");
    const goThrough = async (how: string) => {
      await page.keyboard.press("Home");
      for (let before; before !== (await place()); await page.keyboard.press("ArrowRight")) {
        before = await place();
        const index = Number(/\d+$/.exec(before)[0]);
        await page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))");
        const plots = page.locator(".plot:visible");
        for (const plot of await plots.all()) await plot.and(page.locator(".awake")).waitFor();
        if (process.env.SCREENSHOTS) {
          const file = `${lesson}-${how.replace(" ", "-")}-${String(index + 1).padStart(2, "0")}.png`;
          await page.screenshot({ path: path.join(process.env.SCREENSHOTS, file) });
        }
        const found = await page.evaluate(faultsOfStep, { first: index, how });
        if (how === "no code") found.push(...(await plots.locator(".frame").evaluateAll(labelFaults)));
        faults.push(...found.map((fault) => `${how}: cell ${index + 1} (id ${notebook.cells[index].id}) ${fault}`));
      }
      expect(await page.getByRole("status", { name: "Slide" }).textContent()).toMatch(/^(\d+) \/ \1$/);
    };
    await goThrough("code");
    await page.keyboard.press("c");
    await goThrough("no code");
    if (await page.getByRole("switch", { name: "Notes" }).isVisible()) {
      for (const key of "cn") await page.keyboard.press(key);
      await goThrough("notes");
    }
    expect(faults.join("\n")).toBe("");
  },
);

/** Runs in the page: what is wrong with the step that starts at this cell. */
function faultsOfStep({ first, how }) {
  const cells = [...document.querySelectorAll<HTMLElement>("[data-cell]")];
  const shown = cells.filter((cell) => cell.offsetHeight > 0);
  const room = document.querySelector(".deck").getBoundingClientRect().top;
  const height = shown.at(-1).getBoundingClientRect().bottom + scrollY;
  const faults = [];
  if (height > room) faults.push(`overflows by ${Math.ceil(height - room)} px`);
  if (how === "notes") return faults;
  if (how === "no code" && height < room / 4)
    faults.push(`is nearly empty: it fills ${Math.round(height)} px of ${room}`);
  for (const cell of shown.filter((each) => Number(each.dataset.cell) >= first)) {
    for (const part of cell.querySelectorAll("table, pre, .katex-display")) {
      const excess = part.scrollWidth - part.clientWidth;
      if (excess > 2) faults.push(`is too wide by ${excess} px`);
    }
    for (const canvas of cell.querySelectorAll<HTMLElement>(".canvas")) {
      // Plotly's labels are 13 px before the figure is scaled.
      const size = (13 * canvas.getBoundingClientRect().width) / canvas.offsetWidth;
      if (size < 14) faults.push(`has labels of only ${size.toFixed(1)} px`);
    }
    const prompt = cells
      .slice(0, cells.indexOf(cell))
      .findLast((each) => each.matches('.markdown:not([data-slide="notes"], [data-slide="skip"])'));
    if (cell.querySelector(".plot, .widget") && !shown.includes(prompt))
      faults.push(`shows a figure without its prompt, cell ${Number(prompt.dataset.cell) + 1}`);
  }
  return faults;
}
