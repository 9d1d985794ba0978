// What a plot says of itself, before it is laid out for Plotly. Text here is plain; labels.ts escapes it.
import { extent } from "../model/positions";
import { requireChoice, requireNumber, requireNumbers, requireObject } from "../numerics/guards";

export interface Axis {
  label: string;
  range: [number, number];
  isLog?: boolean;
  /** The most ticks that it may have, however far it is zoomed. */
  maxTicks?: number;
  /** Names for the ticks at 0, 1, 2, … With an empty list the axis is not drawn. */
  tickNames?: string[];
}

/** Null leaves a gap. On a polar panel x is the angle in degrees and y the radius. */
export interface Trace {
  x: (number | null)[];
  y: (number | null)[];
  /** With a name it is in the legend. */
  name?: string;
  /** The series whose colour it bears. Combined plots give each series one colour of its own. */
  series?: string;
  line?: { color: string; width?: number; dash?: string };
  marker?: { color: string; size: number | number[]; symbol?: string; angleref?: string };
  /** The colour inside each closed run of points. */
  fill?: string;
  /** Words at the points. */
  labels?: { text: string[]; position: string };
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  traces: Trace[];
  /** Of the plotting area, in pixels. */
  height: number;
  /** A half disc, or a whole one if x runs past 180°. */
  isPolar?: boolean;
  /** One unit is as long on both axes. */
  isToScale?: boolean;
}

const LEGEND_PLACES = ["below", "top left", "top right", "bottom left", "bottom right", "none"] as const;
export const FORMAT_OPTIONS = ["width", "height", "legend"];

/**
 * The options of every plot. Sizes are in pixels, at 96 to the inch. A figure of several plots takes each option from
 * the first plot that gives it.
 */
export interface FigureFormat {
  /** From 240 to 4000. By default the figure follows its window, and is stored 760 wide. Below 640 its type is 8 points. */
  width?: number;
  /** Of the whole figure but for a slider, from 160 to 4000. */
  height?: number;
  /** Below the plot, which is the default, or in one of its corners. */
  legend?: "below" | "top left" | "top right" | "bottom left" | "bottom right" | "none";
}

/** Holds only the options that are given. */
export function readFormat({ width, height, legend }: FigureFormat): FigureFormat {
  const read = (name: string, pixels: number, least: number): number =>
    requireNumber(name, pixels, `from ${least} to 4000 pixels`, (x) => x >= least && x <= 4000);
  return {
    ...(width !== undefined && { width: read("width", width, 240) }),
    ...(height !== undefined && { height: read("height", height, 160) }),
    ...(legend !== undefined && { legend: requireChoice("legend", legend, LEGEND_PLACES) }),
  };
}

export interface Drawing {
  /** The panels for each step of the slider; one list if there is none. */
  frames: Panel[][];
  isStacked: boolean;
  format: FigureFormat;
  slider?: { label: string; steps: string[]; descriptions: string[]; active: number };
}

/** The panels as they first appear. Plotly does not rescale between frames, so each axis spans them all. */
export function spannedPanels({ frames, slider }: Drawing): Panel[] {
  return frames[slider?.active ?? 0].map((panel, i) => {
    const widen = (key: "x" | "y"): Axis => ({
      ...panel[key],
      range: extent(frames.flatMap((frame) => frame[i][key].range)),
    });
    return { ...panel, x: widen("x"), y: widen("y") };
  });
}

/** A range that holds the values, with this share of their spread to spare on each side. */
export function paddedRange(values: readonly number[], share: number): [number, number] {
  const [low, high] = values.length > 0 ? extent(values) : [0, 1];
  const size = Math.max(-low, high);
  // Values that differ only by rounding are one value.
  const margin = high - low > 1e-13 * size ? share * (high - low) : size / 16 || 0.5;
  return [low - margin, high + margin];
}

/** Ranges for x and y that hold the points and have the same span, so that a plot to scale is square. */
export function squareRanges(x: readonly number[], y: readonly number[]): [number, number][] {
  const ranges = [x, y].map((values) => (values.length > 0 ? extent(values) : [0, 1]));
  const half = 0.56 * (Math.max(...ranges.map(([low, high]) => high - low)) || Math.hypot(x[0], y[0]) || 1);
  return ranges.map(([low, high]) => [(low + high) / 2 - half, (low + high) / 2 + half]);
}

export function requireRange(name: string, range: unknown): [number, number] {
  const [low, high, ...rest] = requireNumbers(name, range);
  if (low < high && rest.length === 0) return [low, high];
  throw new RangeError(`${name} must be [low, high] with low below high; got [${[low, high, ...rest].join(", ")}].`);
}

/** Splits items into runs of the given sizes, as [start, end) pairs. With no sizes, one run holds all. */
export function runsOf(count: number, groups: ArrayLike<number> = []): [number, number][] {
  const sizes = requireNumbers(
    "groups",
    groups,
    "a whole number, 1 or more",
    (size) => Number.isInteger(size) && size > 0,
  );
  const runs: [number, number][] = [];
  for (let start = 0; start < count;) {
    const end = Math.min(count, start + (sizes[runs.length] ?? count));
    runs.push([start, end]);
    start = end;
  }
  return runs;
}

/** The entries of `{ name: item, … }`, or one nameless entry if `isItem` takes the whole argument. */
export function namedItems<Item>(name: string, value: unknown, isItem: (value: unknown) => boolean): [string, Item][] {
  if (isItem(value)) return [["", value as Item]];
  requireObject(name, value, "{ first: …, second: … }");
  const entries = Object.entries(value as Record<string, Item>);
  if (entries.length === 0) throw new RangeError(`${name} must have something to draw; got an empty object.`);
  return entries;
}
