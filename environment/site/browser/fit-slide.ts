// Makes a step of a presentation fit the screen, whatever the notebook. styles/presenting.css reads what is set here.
import type { Slide } from "./slides";

/** The sizes that a slide's figures may take, as multiples of their own at 1280×720. At the last, their type is 14 px. */
const ZOOMS = [1.68, 1.6, 1.52, 1.44, 1.36, 1.28, 1.2, 1.14, 1.08];
/** The last resort, as for a slide with its notes. */
const SMALL_ZOOMS = [1, 0.9, 0.8];
/** The sizes that text may take, as multiples of its own. At the last, prose is 20 px and code nearly 16. */
const TYPE_SIZES = [1, 0.9, 0.8];

const { style } = document.documentElement;
const excess = (): number => document.body.offsetHeight - innerHeight;
const setZoom = (zoom: number): void => style.setProperty("--zoom", String(zoom));
const setType = (size: number): void => style.setProperty("--type", String(size));
const hasOutput = (cell: HTMLElement): boolean => cell.querySelector(".output") !== null;
const hideCode = (cell: HTMLElement): void => cell.classList.add("spent");

/** Shows a slide up to this step. One thing after another gives way, until the screen holds the rest. */
export function fitSlide(all: readonly HTMLElement[], slide: Slide<HTMLElement>, step: HTMLElement[]): void {
  const reveal = (cells: HTMLElement[]): void => {
    for (const cell of all) cell.classList.toggle("on-slide", cells.includes(cell) || slide.notes.includes(cell));
  };
  for (const cell of all) cell.classList.remove("spent", "cut");
  setType(1);
  setZoom(ZOOMS[0]);
  // Figures take the size at which the whole slide fits, so that later steps move nothing.
  reveal(slide.steps.flat());
  untilItFits(ZOOMS, setZoom);

  const earlier = slide.steps.slice(0, slide.steps.indexOf(step)).flat();
  const prompt = [...earlier, step[0]].filter((cell) => cell.matches(".markdown")).at(-1);
  reveal([...earlier, ...step]);
  untilItFits(earlier, hideCode);
  untilItFits(earlier, (cell) => cell.classList.toggle("on-slide", cell === prompt));
  untilItFits(TYPE_SIZES, setType);
  // A cell's outputs say what it does, so its code gives way before code that shows nothing else.
  const byNeed = [...step.filter(hasOutput), ...step.filter((cell) => !hasOutput(cell))];
  untilItFits(byNeed, cutCode);
  untilItFits(byNeed, hideCode);
  untilItFits(SMALL_ZOOMS, setZoom);
  if (excess() <= 0) return;
  // It has to scroll anyway, so it may as well be whole and easy to read.
  for (const cell of step) cell.classList.remove("spent", "cut");
  setType(1);
  setZoom(ZOOMS[ZOOMS.length - 1]);
}

function untilItFits<Choice>(choices: readonly Choice[], apply: (choice: Choice) => unknown): void {
  for (const choice of choices) if (excess() > 0) apply(choice);
}

function cutCode(cell: HTMLElement): void {
  const height = cell.querySelector<HTMLElement>(".source")?.offsetHeight ?? 0;
  cell.style.setProperty("--code-room", `${height - excess() - 1}px`);
  cell.classList.add("cut");
}
