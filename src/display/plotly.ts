// A drawing as Plotly JSON: https://plotly.com/javascript/reference/
import { type Arrangement, arrange } from "./arrange";
import { markupOf } from "./labels";
import type { Drawing } from "./panel";
import { type Json, layoutOf, titlesOf, withSlider } from "./plotly-layout";
import { tracesOf, withoutConstants } from "./plotly-traces";
import { roomsOf } from "./rooms";

// Not `responsive`: that asks for 100% of the parent's height, and an output in JupyterLab has none to give.
const CONFIG = {
  displaylogo: false,
  modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetViews"]],
};

/**
 * The figure as JupyterLab shows it. Beside Plotly's own fields, `forms` holds the changes that lay it out for a page, a
 * phone and a slide, where the slider is no part of the picture.
 */
export function toPlotly(drawing: Drawing): Json {
  const { slider, format } = drawing;
  const traces = tracesOf(drawing);
  const changes = slider && withoutConstants(traces);
  const figureIn = (arrangement: Arrangement): Json & { layout: Json } => {
    const named = (trace: Json): Json =>
      typeof trace.name === "string" ? { ...trace, name: markupOf(...arrangement.legendLines(trace.name)) } : trace;
    const frames = changes?.map((data, step) => ({
      name: `step ${step}`,
      data: data.map(named),
      layout: { annotations: titlesOf(arrangement, step), meta: slider?.descriptions[step] },
    }));
    const data = traces[slider?.active ?? 0].map(named);
    return { data, layout: layoutOf(drawing, arrangement), ...(frames && { frames }) };
  };

  const rooms = roomsOf(drawing);
  const own = arrange(drawing, rooms.wide);
  const figure = figureIn(own);
  if (slider) figure.layout = withSlider(figure.layout, slider, own);
  // Without a width, it follows its window.
  if (!format.width) delete figure.layout.width;
  const forms = Object.entries(rooms).map(([form, room]): [string, unknown] => [
    form,
    changesTo(figure, figureIn(arrange(drawing, room))) ?? {},
  ]);
  return { ...figure, config: CONFIG, forms: Object.fromEntries(forms) };
}

/** What differs in `target`, to any depth, or undefined if nothing does. A list's changes go by index. */
function changesTo(base: unknown, target: unknown): unknown {
  if (base === target) return undefined;
  if (typeof base !== "object" || typeof target !== "object" || !base || !target) return target;
  const changes = Object.entries(target)
    .map(([key, value]) => [key, changesTo((base as Json)[key], value)])
    .filter(([, change]) => change !== undefined);
  return changes.length > 0 ? Object.fromEntries(changes) : undefined;
}
