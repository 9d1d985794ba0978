import type { Annotation, Layout, SizedFigure, Span, Trace } from "./figure";
import { isTitleOf, type Panel } from "./panels";

// In pixels.
const TITLE_LINE = 19;
const TITLE_CHARACTER = 8.5;
const ABOVE_TITLE = 16;
const AXIS_LABELS = 50;
const COLUMN_GAP = 80;
const LEGEND_ROW = 21;

/**
 * The figure at another width, with its panels in these rows, its titles wrapped, and room for its legend.
 * @param resize gives a panel's new height from its old one, in pixels
 */
export function restack(
  figure: SizedFigure,
  rows: Panel[][],
  { width, margin }: { width: number; margin: { l: number; r: number } },
  resize: (height: number) => number,
): SizedFigure {
  const { layout: old, frames } = figure;
  const plotWidth = width - margin.l - margin.r;
  const oldPlotHeight = old.height - (old.margin?.t ?? 100) - (old.margin?.b ?? 80);
  const notes = [old, ...(frames ?? []).map(({ layout }) => layout)].flatMap((layout) => layout?.annotations ?? []);

  let bottom = -AXIS_LABELS;
  const places = rows.flatMap((row) => {
    const step = (plotWidth + COLUMN_GAP) / row.length;
    const linesOf = ({ text = "" }: Annotation): string[] =>
      wrap(String(text), Math.floor(width / row.length / TITLE_CHARACTER));
    const titles = notes.filter((note) => row.some((panel) => isTitleOf(panel, note)));
    const titleEnd =
      bottom + AXIS_LABELS + ABOVE_TITLE + TITLE_LINE * Math.max(1, ...titles.map((note) => linesOf(note).length));
    // A polar plot has labels above it.
    const isPolar = row.every((panel) => panel.isPolar);
    const top = titleEnd + (isPolar ? TITLE_LINE : 0);
    const height = resize(Math.max(...row.map(({ y }) => y[1] - y[0])) * oldPlotHeight);
    bottom = top + Math.round(row.every((panel) => panel.isHalfDisc) ? Math.min(height, plotWidth / 2) : height);
    return row.map((panel, i) => {
      const x: Span = [(i * step) / plotWidth, Math.min(1, ((i + 1) * step - COLUMN_GAP) / plotWidth)];
      return { panel, x, titleEnd, top, bottom, linesOf };
    });
  });
  const plotHeight = bottom - places[0].titleEnd;
  const toPaper = (pixels: number): number => (bottom - pixels) / plotHeight;
  const t = places[0].titleEnd + (old.title ? 2 * TITLE_LINE : 0);
  const b = AXIS_LABELS + legendHeight(figure, plotWidth) + 10;

  const retitled = (layout: Layout): Layout => ({
    ...layout,
    annotations: layout.annotations?.map((note) => {
      const place = places.find(({ panel }) => isTitleOf(panel, note));
      if (!place) return note;
      const { x, titleEnd, linesOf } = place;
      const xshift = (margin.r - margin.l) / 2;
      return { ...note, text: linesOf(note).join("<br>"), x: (x[0] + x[1]) / 2, xshift, y: toPaper(titleEnd) };
    }),
  });
  const layout = { ...retitled(old), width, height: t + plotHeight + b, margin: { ...margin, t, b } };
  const y = toPaper(bottom + AXIS_LABELS);
  layout.legend = { ...old.legend, orientation: "h", x: 0.5, xanchor: "center", y, yanchor: "top" };
  for (const place of places)
    Object.assign(layout, place.panel.movedTo(place.x, [toPaper(place.bottom), toPaper(place.top)]));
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

/** The text as lines of at most this many characters, but for a word that is longer. */
export function wrap(text: string, length: number): string[] {
  const line = new RegExp(`\\S.{0,${length - 1}}(?= |$)|\\S+`, "g");
  return text.split("<br>").flatMap((part) => part.match(line) ?? []);
}
