import { describe, requireList, requireOptions } from "../numerics/guards";
import { DISPLAY, type Displayable } from "./displayable";
import { type Drawing, type FigureFormat, type Panel, readFormat, type Trace } from "./panel";
import { toPlotly } from "./plotly";
import { seriesStyle } from "./style";

/**
 * A plot. It shows as an interactive Plotly figure when it ends a cell. In its titles, labels and names, `d_{min}` has
 * a subscript and `x^{2}` a superscript. All else is plain text.
 * @example const figure: Figure = plotLayout(uniformPositions(8))
 */
export interface Figure extends Displayable {
  /** What the figure shows, in words. */
  readonly description: string;
}

const drawings = new WeakMap<Figure, Drawing>();
const MAX_FRAMES = 200;

function figureOf(drawing: Drawing, description: string): Figure {
  const figure: Figure = {
    description,
    [DISPLAY]: () => ({ "application/vnd.plotly.v1+json": toPlotly(drawing), "text/plain": description }),
  };
  drawings.set(figure, drawing);
  return figure;
}

export function onePanel(panel: Panel, description: string, options: FigureFormat): Figure {
  return figureOf(
    { frames: [[panel]], isStacked: false, format: readFormat(options) },
    `${panel.title}. ${description}`,
  );
}

function stillDrawing(name: string, figure: Figure): Drawing {
  const drawing = drawings.get(figure);
  if (drawing && !drawing.slider) return drawing;
  throw new TypeError(`${name} must be a figure without a slider, such as plotPattern(beam); got ${describe(figure)}.`);
}

function combine(figures: Figure[], isStacked: boolean): Figure {
  if (figures.length < 2) throw new RangeError(`Give at least two figures to combine; got ${figures.length}.`);
  const parts = figures.map((figure, i) => stillDrawing(`Figure ${i + 1}`, figure));
  const panels = parts.flatMap(({ frames }) => frames[0]);
  const format = parts.reduce((earlier, part) => ({ ...part.format, ...earlier }), {});
  return figureOf(
    { frames: [oneColourEach(panels)], isStacked, format },
    figures.map(({ description }) => description).join("\n"),
  );
}

/** Combined plots share a legend, so a series must look the same in all of them, and like no other. */
function oneColourEach(panels: Panel[]): Panel[] {
  const names = [...new Set(panels.flatMap(({ traces }) => traces.flatMap(({ series }) => series || [])))];
  const restyled = (trace: Trace): Trace => {
    if (!trace.series) return trace;
    const { color, dash } = seriesStyle(names.indexOf(trace.series));
    const { line, marker } = trace;
    return { ...trace, line: line && { ...line, color, dash }, marker: marker && { ...marker, color } };
  };
  return panels.map((panel) => ({ ...panel, traces: panel.traces.map(restyled) }));
}

/**
 * One figure of several plots, from left to right.
 * @example sideBySide(plotGeometry([0, 0.5], 60), plotPhasors(steeringVector([0, 0.5], 60)))
 */
export function sideBySide(...figures: Figure[]): Figure {
  return combine(figures, false);
}

/**
 * One figure of several plots, from top to bottom.
 * @example stacked(plotLayout([0, 1]), plotPattern(matchedBeam([0, 1], { desired: 90, nulls: [60] })))
 */
export function stacked(...figures: Figure[]): Figure {
  return combine(figures, true);
}

/**
 * A figure with a slider. Every step is drawn in advance and stored, so the slider works with no kernel running.
 * @param draw gives the figure for one value; each must have the same kinds of plot
 * @param options.start the value shown first, and in static copies; default the first
 * @example slider("angle (°)", [30, 60, 90], (angle) => plotGeometry([0, 0.5, 1], angle))
 */
export function slider<Value extends number | string>(
  label: string,
  values: ArrayLike<Value>,
  draw: (value: Value) => Figure,
  options: { start?: Value } = {},
): Figure {
  if (requireList("values", values, MAX_FRAMES).length === 0) throw new RangeError("values must not be empty.");
  requireOptions(options, ["start"]);
  const list = Array.from(values);
  const active = options.start === undefined ? 0 : list.indexOf(options.start);
  if (active < 0) throw new RangeError(`start must be one of the values; got ${describe(options.start)}.`);
  const figures = list.map((value) => draw(value));
  const stills = figures.map((figure) => stillDrawing("What draw returns", figure));
  const frames = stills.map((still) => still.frames[0]);
  const kinds = frames.map((panels) => panels.map(({ isPolar }) => Boolean(isPolar)).join());
  if (new Set(kinds).size > 1) throw new RangeError("draw must return the same kinds of plot for every value.");

  const steps = list.map(String);
  const summary = `Slider: ${label} from ${steps[0]} to ${steps[steps.length - 1]}, shown at ${steps[active]}.`;
  const descriptions = figures.map(({ description }) => description);
  const drawing = { ...stills[active], frames, slider: { label, steps, descriptions, active } };
  return figureOf(drawing, `${figures[active].description}\n${summary}`);
}
