import { extent } from "../model/positions";
import { requireList, requireNumber, requireNumbers, requireObject, requireOptions } from "../numerics/guards";
import { type Figure, onePanel } from "./figure";
import {
  type Axis,
  type FigureFormat,
  FORMAT_OPTIONS,
  namedItems,
  paddedRange,
  requireRange,
  type Trace,
} from "./panel";
import { roundOn } from "./rounding";
import { GREY, seriesStyle } from "./style";

/** A y for each x, as a list or as a function of x. Null leaves a gap. */
export type Series = ArrayLike<number | null> | ((x: number) => number | null);

export interface LinePlot extends FigureFormat {
  title: string;
  x: ArrayLike<number>;
  /** The axes' labels, with their units. */
  xLabel: string;
  yLabel: string;
  /** Series drawn as lines, by name. */
  lines?: Record<string, Series>;
  /** Series drawn as points, by name. Each takes the colour of the line of its name, or else the n-th of the n-th. */
  points?: Record<string, Series>;
  /** Values of x to mark with a labelled vertical line, by name. */
  marks?: Record<string, number>;
  /** Values of y to mark with a labelled horizontal line, by name. */
  levels?: Record<string, number>;
  logX?: boolean;
  logY?: boolean;
  xRange?: ArrayLike<number>;
  yRange?: ArrayLike<number>;
  /** Draws x as degrees round a whole circle, and y as the radius. The title must then say what y is. */
  polar?: boolean;
}

const CONTENT = ["x", "lines", "points", "marks", "levels"];
const LOOK = ["title", "xLabel", "yLabel", "logX", "logY", "xRange", "yRange", "polar", ...FORMAT_OPTIONS];

/**
 * A general plot of named series against x.
 * @example plotLines({ title: "Squares", x: [1, 2, 3], xLabel: "x", yLabel: "y", lines: { "x²": (x) => x * x } })
 */
export function plotLines(plot: LinePlot): Figure {
  requireOptions(plot, [...CONTENT, ...LOOK]);
  const { title = "", xLabel = "x", yLabel = "y", logX, logY, xRange, yRange, polar } = plot;
  const { lines = {}, points = {}, marks = {}, levels = {} } = plot;
  if (polar && (logX || plot.levels || xRange))
    throw new RangeError("A polar plot can have neither logX nor levels nor xRange.");
  const x = requireNumbers("x", plot.x, ...domainOf(logX));
  if (x.length === 0) throw new RangeError("x must hold at least one value; got an empty list.");
  for (const [name, value] of Object.entries({ lines, points, marks, levels }))
    requireObject(name, value, "{ name: … }");
  namedItems("lines or points", { ...lines, ...points }, () => false);

  const valuesOf = (name: string, series: Series): (number | null)[] => {
    const values = typeof series === "function" ? x.map((at) => series(at)) : Array.from(requireList(name, series));
    if (values.length !== x.length) {
      throw new RangeError(`"${name}" must have one value for each of the ${x.length} x; got ${values.length}.`);
    }
    return values.map((y, i) => (y === null ? null : requireNumber(`"${name}" at x = ${x[i]}`, y, ...domainOf(logY))));
  };
  const lineNames = Object.keys(lines);
  const curves = Object.entries(lines).map(([name, series], i): Trace => {
    const { color, dash } = seriesStyle(i);
    return { name, series: name, x, y: valuesOf(name, series), line: { color, dash } };
  });
  const dots = Object.entries(points).map(([name, series], i): Trace => {
    const partner = lineNames.includes(name) ? lineNames.indexOf(name) : i;
    const { color, symbol, size } = seriesStyle(partner);
    return { name, series: lineNames[partner] ?? name, x, y: valuesOf(name, series), marker: { color, symbol, size } };
  });
  const traces = [...curves, ...dots];

  const drawn = ({ y }: Trace): number[] => y.filter((value) => value !== null);
  const yAxis = axisFor(yLabel, traces.flatMap(drawn), logY, 0.06);
  if (yRange) yAxis.range = requireRange("yRange", requireNumbers("yRange", yRange, ...domainOf(logY)));
  const spans = traces.map((trace) => `${trace.name || yLabel}: ${span(drawn(trace), yAxis)}.`);
  const xAxis = axisFor(xLabel, x, logX, Object.keys(points).length > 0 ? 0.03 : 0);
  if (xRange) xAxis.range = requireRange("xRange", requireNumbers("xRange", xRange, ...domainOf(logX)));
  if (polar) xAxis.range = [0, 360];
  // A line and points of one name share an entry of the legend, which shows both.
  for (const { name, marker } of dots) {
    const curve = curves.find((each) => name && each.name === name);
    if (curve) traces.push({ ...curve, x: [null], y: [null], marker });
  }
  const line = { color: GREY, width: 1.5, dash: "dot" };
  for (const [name, at] of Object.entries(marks)) {
    requireNumber(`The mark "${name}"`, at, ...domainOf(logX));
    const beside = shareAlong(xAxis, at) > 0.5 ? "bottom left" : "bottom right";
    const position = polar ? inward(at) : beside;
    traces.push({ x: [at, at], y: yAxis.range, line, labels: { text: ["", name], position } });
  }
  for (const [name, at] of Object.entries(levels)) {
    requireNumber(`The level "${name}"`, at, ...domainOf(logY));
    const labels = { text: [name, ""], position: shareAlong(yAxis, at) < 0.12 ? "top right" : "bottom right" };
    traces.push({ x: xAxis.range, y: [at, at], line, labels });
  }
  return onePanel(
    { title, x: xAxis, y: yAxis, traces, height: 280, isPolar: polar },
    `${yLabel} against ${xLabel}, ${span(x, xAxis)}. ${spans.join(" ")}`,
    plot,
  );
}

/** How far along an axis a value lies, from 0 to 1. */
function shareAlong({ range, isLog }: Axis, value: number): number {
  const [low, high, at] = [...range, value].map((each) => (isLog ? Math.log(each) : each));
  return (at - low) / (high - low);
}

/** The side of a point on the rim that faces the centre. */
function inward(degrees: number): string {
  return ["bottom left", "bottom right", "top right", "top left"][Math.floor(degrees / 90) & 3];
}

function domainOf(isLog?: boolean): [string, (value: number) => boolean] {
  return isLog ? ["above 0 on a log axis", (value) => value > 0] : ["a finite number", () => true];
}

function axisFor(label: string, values: number[], isLog: boolean | undefined, margin: number): Axis {
  if (!isLog) return { label, range: paddedRange(values, margin) };
  const [low, high] = paddedRange(values.map(Math.log10), margin);
  return { label, range: [Math.max(10 ** low, Number.MIN_VALUE), Math.min(10 ** high, Number.MAX_VALUE)], isLog };
}

function span(values: number[], axis: Axis): string {
  if (values.length === 0) return "no values";
  const ends = extent(values).map((end) => roundOn(axis, end, 6));
  return `from ${ends.join(" to ")}`;
}
