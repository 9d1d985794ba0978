// A figure is drawn at a fixed size for each kind of screen, and then scaled. So its room is known before it is drawn.
import { stillLayout } from "../../runner/still-layout";
import type { Figure, SizedFigure } from "./figure";
import { panelsOf } from "./panels";
import { legendHeight, restack, wrap } from "./restack";

// In pixels.
const PHONE = { width: 360, margin: { l: 56, r: 18 }, tallestPanel: 250, heightWithSlider: 630 };
const SLIDE = { width: 900, margin: { l: 70, r: 30 }, height: 440 };
const TICK_CHARACTER = 7;
const TICK_LINE = 21;

const LONGEST_TICK_LINE = 14;
const LEAST_SHRINK = 0.55;

export const FORMS = { wide, narrow, slide };
export type Form = keyof typeof FORMS;

/** That of the stored SVG, so that the picture and the live plot coincide. */
function wide(figure: Figure): SizedFigure {
  return { ...figure, layout: stillLayout(figure.layout ?? {}) };
}

/** For a phone: panels one below another, on one screen with their slider if they have one. */
function narrow(figure: Figure): SizedFigure {
  const start = wide(figure);
  const margin = { ...PHONE.margin };
  let leastHeight = 0;
  // Long names on a vertical axis are wrapped and given room, or Plotly would push the titles off the screen.
  for (const key of Object.keys(start.layout).filter((name) => name.startsWith("yaxis"))) {
    const axis = start.layout[key] as { ticktext?: unknown } | null;
    if (!Array.isArray(axis?.ticktext)) continue;
    const names = axis.ticktext.map((name) => wrap(String(name), LONGEST_TICK_LINE));
    start.layout[key] = { ...axis, ticktext: names.map((lines) => lines.join("<br>")) };
    margin.l = Math.max(margin.l, ...names.flat().map(({ length }) => TICK_CHARACTER * Math.min(length + 1, 20)));
    leastHeight = Math.max(leastHeight, ...names.map((lines) => names.length * lines.length * TICK_LINE));
  }
  const panels = panelsOf(start.layout);
  if (panels.length > 0) {
    const rows = panels.map((panel) => [panel]);
    const tallest = figure.layout?.sliders?.length ? PHONE.heightWithSlider : Infinity;
    return shrunkTo(tallest, (shrink) =>
      restack(start, rows, { ...PHONE, margin }, (height) =>
        Math.max(leastHeight, shrink * Math.min(height, PHONE.tallestPanel)),
      ),
    );
  }
  // Of a figure that we cannot take apart, only the legend moves.
  const layout = {
    ...start.layout,
    width: PHONE.width,
    height: Math.min(start.layout.height, PHONE.width) + legendHeight(start, PHONE.width),
    margin: { ...start.layout.margin, ...margin },
    legend: { ...start.layout.legend, orientation: "h", x: 0, xanchor: "left", y: -0.25, yanchor: "top" },
  };
  return { ...start, layout };
}

/** For a projector: a tall stack gets lower panels, in pairs if need be, since scaling it to fit would make its type too small. */
function slide(figure: Figure): SizedFigure {
  const start = wide(figure);
  const panels = panelsOf(start.layout);
  const isStack = panels.length > 1 && panels.every(({ x, isPolar }) => x[1] - x[0] > 0.9 && !isPolar);
  if (!isStack || start.layout.height <= SLIDE.height) return start;
  // An odd panel out is the first.
  const pairs = panels.flatMap((_, i) =>
    (panels.length - i) % 2 === 1 ? [panels.slice(Math.max(0, i - 1), i + 1)] : [],
  );
  const rows = panels.length > 2 ? pairs : panels.map((panel) => [panel]);
  return shrunkTo(SLIDE.height, (shrink) => restack(start, rows, SLIDE, (height) => shrink * height));
}

/** The figure with its panels as high as fit. Titles, axes and legends take the same room at every size. */
function shrunkTo(height: number, layOut: (shrink: number) => SizedFigure): SizedFigure {
  let shrink = 1;
  while (shrink > LEAST_SHRINK && layOut(shrink).layout.height > height) shrink -= 0.02;
  return layOut(shrink);
}
