// Groups cells into slides and steps, by the slide types of Jupyter's property inspector.

/** Each slide is a list of steps, and each step a list of cells that appear together. */
export interface Slide<Cell> {
  steps: Cell[][];
  notes: Cell[];
}

/**
 * "slide" and "subslide" start a screen, "fragment" a step, and a cell of no type joins the step before.
 * A notebook that has none of those three gets a screen for each heading and a step for each cell.
 */
export function slidesOf<Cell>(
  cells: readonly Cell[],
  typeOf: (cell: Cell) => string | undefined,
  hasHeading: (cell: Cell) => boolean,
): Slide<Cell>[] {
  const isPlanned = cells.some((cell) => ["slide", "subslide", "fragment"].includes(typeOf(cell) ?? ""));
  const slides: Slide<Cell>[] = [];
  let slide: Slide<Cell> = { steps: [], notes: [] };
  for (const cell of cells) {
    let type = typeOf(cell);
    if (type === "skip") continue;
    if (type === "notes") {
      slide.notes.push(cell);
      continue;
    }
    if (!isPlanned) type = hasHeading(cell) ? "slide" : "fragment";
    if ((type === "slide" || type === "subslide") && slide.steps.length > 0) slide = { steps: [], notes: [] };
    if (slide.steps.length === 0) slides.push(slide);
    if (type === "fragment" || slide.steps.length === 0) slide.steps.push([]);
    slide.steps[slide.steps.length - 1].push(cell);
  }
  return slides;
}
