import { requireList, requireNumber, requireObject, requireOptions } from "../numerics/guards";
import { type Figure, onePanel } from "./figure";
import {
  type Axis,
  type FigureFormat,
  FORMAT_OPTIONS,
  namedItems,
  requireRange,
  squareRanges,
  type Trace,
} from "./panel";
import { seriesStyle } from "./style";

/** A label is written above its point. */
type Points = readonly { x: number; y: number; label?: string }[];

export interface PlanePlot extends FigureFormat {
  title: string;
  /** By name, the paths to draw in one colour. */
  lines?: Record<string, readonly Points[]>;
  points?: Record<string, Points>;
  /** Default "x (wavelengths)" and "y (wavelengths)". An axis with an empty label is not drawn. */
  xLabel?: string;
  yLabel?: string;
  /** Default a square that holds everything. */
  xRange?: ArrayLike<number>;
  yRange?: ArrayLike<number>;
}

/**
 * Points and lines in a plane, with one scale for both axes.
 * @example plotPlane({ title: "A pair", points: { antennas: [{ x: 0, y: 0 }, { x: 1, y: 2, label: "d" }] } })
 */
export function plotPlane(plot: PlanePlot): Figure {
  requireOptions(plot, ["title", "lines", "points", "xLabel", "yLabel", "xRange", "yRange", ...FORMAT_OPTIONS]);
  const { title = "", lines = {}, points = {}, xLabel = "x (wavelengths)", yLabel = "y (wavelengths)" } = plot;
  for (const [name, value] of Object.entries({ lines, points })) requireObject(name, value, "{ name: … }");
  const names = namedItems("lines or points", { ...lines, ...points }, () => false).map(([name]) => name);
  const styleOf = (name: string): { color: string; dash: string } => seriesStyle(names.indexOf(name));
  const traces = [
    ...Object.entries(lines).map(([name, paths]): Trace => {
      const { color, dash } = styleOf(name);
      return { ...traceOf(name, paths), line: { color, dash } };
    }),
    ...Object.entries(points).map(([name, list], i): Trace => {
      const { symbol, size } = seriesStyle(i);
      return { ...traceOf(name, [list]), marker: { color: styleOf(name).color, symbol, size } };
    }),
  ];
  const [xs, ys] = (["x", "y"] as const).map((key) => traces.flatMap((trace) => trace[key].filter((v) => v !== null)));
  const [xRange, yRange] = squareRanges(xs, ys);
  const [x, y] = [axisOf(xLabel, "xRange", plot.xRange ?? xRange), axisOf(yLabel, "yRange", plot.yRange ?? yRange)];
  return onePanel(
    { title, x, y, traces, height: 300, isToScale: true },
    `Drawn in a plane: ${names.join(", ")}.`,
    plot,
  );
}

function traceOf(name: string, paths: readonly Points[]): Trace {
  for (const path of Array.from(requireList(`"${name}"`, paths))) requireList(`Each run of points in "${name}"`, path);
  const [x, y] = (["x", "y"] as const).map((key) =>
    paths.flatMap((path) => [...path.map((point) => requireNumber(`Each ${key} in "${name}"`, point?.[key])), null]),
  );
  const text = paths.flatMap((path) => [...path.map(({ label }) => label ?? ""), ""]);
  return { name, series: name, x, y, labels: text.some(Boolean) ? { text, position: "top center" } : undefined };
}

function axisOf(label: string, name: string, range: ArrayLike<number>): Axis {
  return { label, range: requireRange(name, range), tickNames: label ? undefined : [] };
}
