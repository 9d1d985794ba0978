import type { Annotation, Layout, SizedFigure, Trace } from "./figure";
import { isTitleOf, type Panel } from "./panels";

// In pixels.
const TITLE_LINE = 19;
const TITLE_CHARACTER = 8.5;
const ABOVE_TITLE = 16;
const AXIS_LABELS = 50;
const LEGEND_ROW = 21;

/**
 * The figure at another width, with its panels one below another, its titles wrapped, and room for its legend.
 * @param resize gives a panel's new height from its old one, in pixels
 */
export function restack(
  figure: SizedFigure,
  panels: Panel[],
  { width, margin }: { width: number; margin: { l: number; r: number } },
  resize: (height: number) => number,
): SizedFigure {
  const { layout: old, frames } = figure;
  const plotWidth = width - margin.l - margin.r;
  const oldPlotHeight = old.height - (old.margin?.t ?? 100) - (old.margin?.b ?? 80);
  const notes = [old, ...(frames ?? []).map(({ layout }) => layout)].flatMap((layout) => layout?.annotations ?? []);
  const panelOf = (note: Annotation): number => panels.findIndex((panel) => isTitleOf(panel, note));
  const linesOf = ({ text = "" }: Annotation): string[] => wrap(String(text), Math.floor(width / TITLE_CHARACTER));

  let bottom = -AXIS_LABELS;
  const rows = panels.map(({ y, isPolar }, i) => {
    const lines = Math.max(1, ...notes.filter((note) => panelOf(note) === i).map((note) => linesOf(note).length));
    const titleEnd = bottom + AXIS_LABELS + ABOVE_TITLE + TITLE_LINE * lines;
    // A polar plot has labels above it, and is half a disc.
    const top = titleEnd + (isPolar ? TITLE_LINE : 0);
    bottom = top + Math.round(Math.min(resize((y[1] - y[0]) * oldPlotHeight), isPolar ? plotWidth / 2 : Infinity));
    return { titleEnd, top, bottom };
  });
  const plotHeight = bottom - rows[0].titleEnd;
  const toPaper = (pixels: number): number => (bottom - pixels) / plotHeight;
  const t = rows[0].titleEnd + (old.title ? 2 * TITLE_LINE : 0);
  const b = AXIS_LABELS + legendHeight(figure, plotWidth) + 10;

  const retitled = (layout: Layout): Layout => ({
    ...layout,
    annotations: layout.annotations?.map((note) => {
      const row = rows[panelOf(note)];
      const xshift = (margin.r - margin.l) / 2;
      return row ? { ...note, text: linesOf(note).join("<br>"), x: 0.5, xshift, y: toPaper(row.titleEnd) } : note;
    }),
  });
  const layout = { ...retitled(old), width, height: t + plotHeight + b, margin: { ...margin, t, b } };
  const y = toPaper(bottom + AXIS_LABELS);
  layout.legend = { ...old.legend, orientation: "h", x: 0.5, xanchor: "center", y, yanchor: "top" };
  panels.forEach((panel, i) => Object.assign(layout, panel.movedTo([toPaper(rows[i].bottom), toPaper(rows[i].top)])));
  return {
    ...figure,
    layout,
    frames: frames?.map((frame) => (frame.layout?.annotations ? { ...frame, layout: retitled(frame.layout) } : frame)),
  };
}

/** Plotly puts a legend's entries on one row if they fit, and else gives each the width of the widest. */
export function legendHeight({ data = [], layout, frames = [] }: SizedFigure, room: number): number {
  if (layout.showlegend === false) return 0;
  const rowsOf = (changes: Trace[] = []): number => {
    const traces = data.map((trace, i) => ({ ...trace, ...changes[i] })).filter((trace) => trace.showlegend !== false);
    const widths = traces.map(({ name = "trace 0" }) => 50 + 6.5 * String(name).length);
    if (widths.reduce((a, b) => a + b, 0) <= room) return Math.min(1, widths.length);
    return Math.ceil(widths.length / Math.max(1, Math.floor(room / Math.max(...widths))));
  };
  return LEGEND_ROW * Math.max(rowsOf(), ...frames.map((frame) => rowsOf(frame.data)));
}

function wrap(text: string, length: number): string[] {
  const line = new RegExp(`\\S.{0,${length - 1}}(?= |$)|\\S+`, "g");
  return text.split("<br>").flatMap((part) => part.match(line) ?? []);
}
