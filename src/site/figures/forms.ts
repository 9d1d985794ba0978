// A figure is drawn in one of two fixed sizes and then scaled, so that its picture and its live plot coincide.
import { stillLayout } from "./still-layout";
import type { Annotation, Figure, Layout, SizedFigure, Span } from "./figure";

// In pixels.
const WIDTH = 360;
const MARGIN = { l: 56, r: 18 };
const TITLE_LINE = 19;
const ABOVE_TITLE = 16;
const AXIS_LABELS = 50;
const LEGEND_ROW = 21;
const TALLEST_PANEL = 250;
/** Characters of a title that fit on a line. */
const TITLE_LENGTH = 40;

interface Panel {
  x: Span;
  y: Span;
  isPolar: boolean;
  /** The layout's entries that give the panel the whole width and these heights. */
  movedTo(y: Span): Layout;
}

interface Subplot {
  domain?: Span | { x?: Span; y?: Span };
  anchor?: string;
  overlaying?: string;
}

/** The form of the stored SVG. */
export function wideForm(figure: Figure): SizedFigure {
  return { ...figure, layout: stillLayout(figure.layout ?? {}) };
}

/** The form for a phone: panels one below another, titles wrapped, and room for the legend. */
export function narrowForm(figure: Figure): SizedFigure {
  const wide = wideForm(figure);
  const { height, margin, annotations } = wide.layout;
  const legendHeight = LEGEND_ROW * legendRows(figure);
  const legend = { ...wide.layout.legend, orientation: "h", x: 0.5, xanchor: "center" };
  const panels = panelsOf(wide.layout);
  if (panels.length === 0) {
    const layout = { ...wide.layout, width: WIDTH, height: Math.min(height, WIDTH) + legendHeight };
    const below = { ...legend, y: 0, yanchor: "bottom", yref: "container" };
    return { ...wide, layout: { ...layout, margin: { ...margin, ...MARGIN }, legend: below } };
  }

  const notes = [annotations, ...(figure.frames ?? []).map(({ layout }) => layout?.annotations)].flatMap(
    (n) => n ?? [],
  );
  const panelOf = (note: Annotation): number => panels.findIndex((panel) => isTitleOf(panel, note));
  const widePlotHeight = height - (margin?.t ?? 100) - (margin?.b ?? 80);
  let bottom = -AXIS_LABELS;
  const rows = panels.map(({ y, isPolar }, i) => {
    const lines = Math.max(1, ...notes.filter((note) => panelOf(note) === i).map(({ text }) => wrap(text).length));
    const titleEnd = bottom + AXIS_LABELS + ABOVE_TITLE + TITLE_LINE * lines;
    // A polar plot has labels above it.
    const top = titleEnd + (isPolar ? TITLE_LINE : 0);
    bottom = top + Math.round(Math.min((y[1] - y[0]) * widePlotHeight, isPolar ? WIDTH / 2 - 30 : TALLEST_PANEL));
    return { titleEnd, top, bottom };
  });
  const t = rows[0].titleEnd + (wide.layout.title ? 2 * TITLE_LINE : 0);
  const b = AXIS_LABELS + legendHeight + 10;
  const plotHeight = bottom - rows[0].titleEnd;
  const toPaper = (pixels: number): number => (bottom - pixels) / plotHeight;

  const retitled = (layout: Layout): Layout => ({
    ...layout,
    annotations: layout.annotations?.map((note) => {
      const row = rows[panelOf(note)];
      if (!row) return note;
      const xshift = (MARGIN.r - MARGIN.l) / 2;
      return { ...note, text: wrap(note.text).join("<br>"), x: 0.5, xshift, y: toPaper(row.titleEnd) };
    }),
  });
  const layout = { ...retitled(wide.layout), width: WIDTH, height: t + plotHeight + b, margin: { ...MARGIN, t, b } };
  layout.legend = { ...legend, y: toPaper(bottom + AXIS_LABELS), yanchor: "top" };
  panels.forEach((panel, i) => Object.assign(layout, panel.movedTo([toPaper(rows[i].bottom), toPaper(rows[i].top)])));
  const frames = figure.frames?.map((frame) =>
    frame.layout?.annotations ? { ...frame, layout: retitled(frame.layout) } : frame,
  );
  return { ...wide, layout, frames };
}

/** In reading order; none unless every panel has axes and a place of its own. */
function panelsOf(layout: Layout): Panel[] {
  const subplots = layout as Record<string, Subplot | undefined>;
  const keys = Object.keys(layout).filter((key) => /^([xy]axis|polar|scene|ternary|geo|grid)\d*$/.test(key));
  const panels = keys.flatMap((key): Panel[] => {
    const { domain, anchor = "y", overlaying } = subplots[key] ?? {};
    if (key.startsWith("polar") && !Array.isArray(domain) && domain?.x && domain.y) {
      const movedTo = (y: Span): Layout => ({ [key]: { ...subplots[key], domain: { x: [0, 0.94], y } } });
      return [{ x: domain.x, y: domain.y, isPolar: true, movedTo }];
    }
    const partner = anchor.replace("y", "yaxis");
    const heights = subplots[partner]?.domain;
    if (!key.startsWith("xaxis") || overlaying || !Array.isArray(domain) || !Array.isArray(heights)) return [];
    const movedTo = (y: Span): Layout => ({
      [key]: { ...subplots[key], domain: [0, 1] },
      [partner]: { ...subplots[partner], domain: y },
    });
    return [{ x: domain, y: heights, isPolar: false, movedTo }];
  });
  const moved = panels.flatMap((panel) => Object.keys(panel.movedTo(panel.y)));
  if (moved.sort().join() !== keys.sort().join()) return [];
  return panels.sort((a, b) => b.y[0] - a.y[0] || a.x[0] - b.x[0]);
}

function isTitleOf(panel: Panel, { xref, yref, x = NaN, y = NaN }: Annotation): boolean {
  const isAbove = y > panel.y[1] - 1e-6 && y < panel.y[1] + 0.1 * (panel.y[1] - panel.y[0]);
  return xref === "paper" && yref === "paper" && isAbove && x >= panel.x[0] && x <= panel.x[1];
}

function wrap(text = ""): string[] {
  return String(text)
    .split("<br>")
    .flatMap((line) => line.match(new RegExp(`\\S.{0,${TITLE_LENGTH - 1}}(?= |$)|\\S+`, "g")) ?? []);
}

/** Plotly puts the entries on one row if they fit, and else gives each the width of the widest. */
function legendRows({ data = [], layout, frames = [] }: Figure): number {
  if (layout?.showlegend === false) return 0;
  const rowsOf = (changes: Figure["data"] = []): number => {
    const traces = data.map((trace, i) => ({ ...trace, ...changes[i] })).filter((trace) => trace.showlegend !== false);
    const widths = traces.map(({ name = "trace 0" }) => 50 + 6.5 * String(name).length);
    if (widths.reduce((a, b) => a + b, 0) <= WIDTH - MARGIN.l - MARGIN.r) return Math.min(1, widths.length);
    return Math.ceil(widths.length / Math.max(1, Math.floor((WIDTH - MARGIN.l - MARGIN.r) / Math.max(...widths))));
  };
  return Math.max(rowsOf(), ...frames.map((frame) => rowsOf(frame.data)));
}
