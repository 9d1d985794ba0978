// Lays a drawing's panels out in the room that it is given. Lengths are in pixels, from the top left.
import { widthOf, wrap } from "./labels";
import { type Drawing, type Panel, spannedPanels } from "./panel";
import { tickWidth } from "./ticks";

export interface Room {
  width: number;
  /** The figure's exact height. */
  height?: number;
  /** Without that, the panels shrink toward this height. */
  maxHeight?: number;
  fontSize: number;
  /** The indices of the panels, row by row. */
  rows: number[][];
}

/** Where a panel's plotting area lies, and its text as lines that fit. */
export interface Place extends Column {
  top: number;
  bottom: number;
}

interface Column extends Side {
  left: number;
  right: number;
  /** At each step of the slider. */
  titles: string[][];
  xLabel: string[];
}

/** What stands to the left of a panel. */
interface Side {
  panel: Panel;
  margin: number;
  yLabel: string[];
  tickNames?: string[][];
}

export interface Arrangement {
  room: Room;
  /** In the order of the panels. */
  places: Place[];
  height: number;
  margin: { t: number; b: number; l: number; r: number };
  /** How far below the last plotting area the legend begins. */
  legendDrop: number;
  legendLines(name: string): string[];
  hasLegend: boolean;
}

/** Below this width, margins and plots are smaller. */
export const NARROW = 640;
/** How much larger a title's font is. */
export const TITLE_STEP = 2;
const LEAST_PLOT = 60;
const TALLEST_NARROW_PLOT = 250;
const LEAST_SHRINK = 0.55;
/** Room for the angles round a polar plot. */
export const RIM = 20;
const LEGEND_SYMBOL = 48;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const lineHeight = (fontSize: number): number => Math.round(1.3 * fontSize);
const mostLines = (texts: string[][]): number => Math.max(0, ...texts.map(({ length }) => length));

/** @throws RangeError if the room's height cannot hold the text */
export function arrange(drawing: Drawing, room: Room): Arrangement {
  const { fontSize, width } = room;
  const panels = spannedPanels(drawing);
  const sides = room.rows.map((row) => row.map((i) => sideOf(panels[i], room)));
  const l = Math.max(...sides.map(([first]) => first.margin));
  const r = Math.max(width < NARROW ? 14 : 30, ...sides.map((row) => overhang(row[row.length - 1].panel, fontSize)));
  const titlesOf = (i: number): string[] => drawing.frames.map((frame) => frame[i].title);
  const rows = sides.map((row, k) => columnsOf(row, room.rows[k].map(titlesOf), [l, width - r], fontSize));
  const bands = rows.map((row) => bandOf(row, room));

  const { legend = "below" } = drawing.format;
  const legendWidth = legend === "below" ? width - l - r : rows[0][0].right - rows[0][0].left - 12;
  const legendLines = (name: string): string[] => wrap(name, legendWidth - LEGEND_SYMBOL, fontSize);
  const legends = drawing.frames.map((frame) => legendNames(frame).map(legendLines));
  const legendRoom = Math.max(...legends.map((entries) => legendHeight(entries, legendWidth, fontSize)));
  const foot = legend === "below" ? legendRoom : 0;

  const fixed = sum(bands.map(({ above, below }) => above + below)) + foot;
  const heights = plotHeights(bands, fixed, room);
  let end = 0;
  const places = rows.flatMap((row, k) => {
    const [top, bottom] = [end + bands[k].above, end + bands[k].above + heights[k]];
    end = bottom + bands[k].below;
    return row.map((column) => ({ ...column, top, bottom }));
  });
  const legendDrop = bands[bands.length - 1].below;
  const margin = { t: bands[0].above, b: legendDrop + foot, l, r };
  const hasLegend = legend !== "none" && legendRoom > 0;
  return { room, places, height: end + foot, margin, legendDrop, legendLines, hasLegend };
}

function sideOf(panel: Panel, { width, height, fontSize, rows }: Room): Side {
  if (panel.isPolar) return { panel, margin: 44, yLabel: [] };
  const yLabel = wrap(panel.y.label, height ? height / rows.length - 60 : panel.height + 40, fontSize);
  const tickNames = panel.y.tickNames?.map((name) => wrap(name, (0.35 * width) / rows[0].length, fontSize));
  const forNumbers = (width < NARROW ? 3 : 4) * fontSize + lineHeight(fontSize) * Math.max(1, yLabel.length);
  const margin = Math.max(forNumbers, Math.ceil(widthOf(tickNames?.flat() ?? [], fontSize)) + 8);
  return { panel, margin, yLabel, tickNames };
}

/** How far a panel's last label may reach past its right edge. */
function overhang({ isPolar, x }: Panel, fontSize: number): number {
  return isPolar ? 30 : Math.ceil(tickWidth(x, fontSize) / 2);
}

/** Gives the plots of a row equal widths. A title may also use the margin on its left, but never that on its right. */
function columnsOf(row: Side[], titles: string[][], [start, end]: number[], fontSize: number): Column[] {
  const widestGap = (0.6 * (end - start)) / (row.length - 1);
  const gaps = row.map(({ margin }, i) => i && Math.min(widestGap, margin + overhang(row[i - 1].panel, fontSize)));
  const width = (end - start - sum(gaps)) / row.length;
  return row.map((side, i) => {
    const left = start + i * width + sum(gaps.slice(0, i + 1));
    const titleWidth = width + (i === 0 ? start : Math.min(gaps[i], side.margin)) - 6;
    return {
      ...side,
      left,
      right: left + width,
      titles: titles[i].map((title) => wrap(title, titleWidth, fontSize + TITLE_STEP)),
      xLabel: side.panel.isPolar ? [] : wrap(side.panel.x.label, width + 24, fontSize),
    };
  });
}

/** The heights in a row: of its titles, of its plots at best and at least, and of their axes' labels. */
interface Band {
  above: number;
  plot: number;
  least: number;
  below: number;
}

function bandOf(row: Column[], { width, fontSize }: Room): Band {
  const line = lineHeight(fontSize);
  const plotHeight = ({ panel, left, right }: Column): number => {
    const [dx, dy] = [panel.x.range, panel.y.range].map(([low, high]) => high - low);
    const toScale = panel.isToScale ? ((right - left) * dy) / dx : Infinity;
    const fitted = panel.isPolar ? RIM + (right - left) / (dx > 180 ? 1 : 2) : toScale;
    return width < NARROW ? Math.min(panel.height, fitted, TALLEST_NARROW_PLOT) : panel.height;
  };
  return {
    above: 14 + lineHeight(fontSize + TITLE_STEP) * mostLines(row.flatMap(({ titles }) => titles)),
    plot: Math.max(...row.map(plotHeight)),
    least: Math.max(...row.map(({ tickNames = [] }) => tickNames.length * (line * mostLines(tickNames) + 4))),
    below: Math.round(2.5 * fontSize) + line * Math.max(1, mostLines(row.map(({ xLabel }) => xLabel))),
  };
}

/** Text takes the same room at every size, so the plots share what is left. */
function plotHeights(bands: Band[], fixed: number, { height, maxHeight = Infinity }: Room): number[] {
  const plots = bands.map(({ plot, least }) => Math.max(plot, least));
  if (!height) {
    const shrink = Math.max(LEAST_SHRINK, Math.min(1, (maxHeight - fixed) / sum(plots)));
    return plots.map((plot, k) => Math.max(bands[k].least, Math.floor(shrink * plot)));
  }
  const least = fixed + LEAST_PLOT * bands.length;
  if (height >= least) return plots.map((plot) => (plot * (height - fixed)) / sum(plots));
  throw new RangeError(`height must be at least ${least}, to hold the title and the legend; got ${height}.`);
}

/** A lone name needs no legend. */
function legendNames(panels: Panel[]): string[] {
  const names = new Set(panels.flatMap(({ traces }) => traces.flatMap(({ name }) => name || [])));
  return names.size < 2 ? [] : [...names];
}

/** Plotly puts a legend's entries on one row if they fit, and else gives each the width of the widest. */
function legendHeight(entries: string[][], room: number, fontSize: number): number {
  const widths = entries.map((lines) => LEGEND_SYMBOL + widthOf(lines, fontSize));
  const perRow = sum(widths) <= room ? entries.length : Math.max(1, Math.floor(room / Math.max(...widths)));
  const rows = entries.flatMap((_, i) => (i % perRow === 0 ? [entries.slice(i, i + perRow)] : []));
  return rows.length && 12 + sum(rows.map((row) => 3 + Math.max(16, lineHeight(fontSize) * mostLines(row))));
}
