// Lays a drawing out as Plotly JSON: https://plotly.com/javascript/reference/
import { escapeMarkup } from "./displayable";
import type { Axis, Drawing, Panel, Trace } from "./panel";
import { roundOn, roundWithin } from "./rounding";
import { GREY, GRID, INK } from "./style";

type Json = Record<string, unknown>;
interface Area {
  x: [number, number];
  y: [number, number];
}

// Heights in pixels.
const TITLE = 40;
const TITLE_LINE = 20;
const LEAST_PLOT_HEIGHT = 60;
const AXIS_LABELS = 50;
const LEGEND_ROW = 22;
const SLIDER = 80;
/** The room that a legend can count on, if the figure has no width of its own. */
const LEGEND_WIDTH = 640;
const COLUMN_GAP = 0.11;

export function toPlotly({ frames, isStacked, slider }: Drawing): Json {
  const panels = frames[slider?.active ?? 0];
  const { width, height } = panels[0].size ?? {};
  const { areas, plotHeight: naturalHeight } = arrange(panels, isStacked);
  const isNarrow = width && width < LEGEND_WIDTH;
  // A polar plot has a label on its right.
  const sides = { l: isNarrow ? 52 : 70, r: isNarrow && !panels.at(-1)?.isPolar ? 14 : 30 };
  const legendWidth = width ? width - sides.l - sides.r : LEGEND_WIDTH;
  // Plotly does not rescale between frames, so each axis spans them all.
  const spanned = panels.map((panel, i) =>
    spanning(
      panel,
      frames.map((frame) => frame[i]),
    ),
  );
  const tracesOfFrames = frames.map((frame) => frameTraces(frame, frames, spanned));
  const legendHeight = LEGEND_ROW * Math.max(...frames.map((frame) => legendRows(frame, legendWidth)));
  const below = AXIS_LABELS + legendHeight + (slider ? SLIDER : 0) + 10;
  const above = width
    ? Math.max(12, ...frames.flat().map(({ title }) => TITLE_LINE * (linesOf(title, width).length + 1)))
    : TITLE;
  const plotHeight = height ? height - above - below : naturalHeight;
  if (height && plotHeight < LEAST_PLOT_HEIGHT) {
    throw new RangeError(
      `height must be at least ${above + below + LEAST_PLOT_HEIGHT}, to hold the title and the legend; got ${height}.`,
    );
  }

  const layout: Json = {
    ...(width && { width }),
    height: above + plotHeight + below,
    margin: { t: above, b: below, ...sides },
    // A white card of its own keeps the figure readable on a dark page.
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    font: { family: "Helvetica, Arial, sans-serif", size: 13, color: INK },
    showlegend: legendHeight > 0,
    legend: {
      orientation: "h",
      traceorder: "normal",
      x: 0.5,
      xanchor: "center",
      y: round(-AXIS_LABELS / plotHeight),
      yanchor: "top",
    },
    annotations: titles(panels, areas),
  };
  for (const [i, panel] of spanned.entries()) Object.assign(layout, axes(panel, i, areas[i]));
  if (!slider) return { data: tracesOfFrames[0], layout, config: CONFIG };

  layout.sliders = [sliderControl(slider, -(AXIS_LABELS + legendHeight) / plotHeight)];
  const changes = withoutConstants(tracesOfFrames);
  return {
    data: tracesOfFrames[slider.active],
    layout,
    config: CONFIG,
    frames: frames.map((frame, f) => ({
      name: `step ${f}`,
      data: changes[f],
      layout: { annotations: titles(frame, areas), meta: slider.descriptions[f] },
    })),
  };
}

// Not `responsive`: that asks for 100% of the parent's height, and an output in JupyterLab has none to give.
const CONFIG = { displaylogo: false };

function arrange(panels: Panel[], isStacked: boolean): { areas: Area[]; plotHeight: number } {
  if (!isStacked) {
    const width = (1 - COLUMN_GAP * (panels.length - 1)) / panels.length;
    const areas = panels.map((_, i): Area => ({
      x: [i * (width + COLUMN_GAP), i * (width + COLUMN_GAP) + width],
      y: [0, 1],
    }));
    return { areas, plotHeight: Math.max(...panels.map(({ height }) => height)) };
  }
  const gap = AXIS_LABELS + TITLE;
  const plotHeight = panels.reduce((total, { height }) => total + height + gap, -gap);
  let top = plotHeight + gap;
  const areas = panels.map(({ height }): Area => {
    top -= gap + height;
    return { x: [0, 1], y: [top / plotHeight, (top + height) / plotHeight] };
  });
  return { areas, plotHeight };
}

function titles(panels: Panel[], areas: Area[]): Json[] {
  const width = panels[0].size?.width;
  return panels.map(({ title }, i) => ({
    text: (width ? linesOf(title, width) : [title]).map(escapeMarkup).join("<br>"),
    font: { size: 15 },
    showarrow: false,
    xref: "paper",
    yref: "paper",
    x: round((areas[i].x[0] + areas[i].x[1]) / 2),
    y: round(areas[i].y[1]),
    xanchor: "center",
    yanchor: "bottom",
    yshift: 6,
  }));
}

function linesOf(title: string, figureWidth: number): string[] {
  const characters = Math.floor((figureWidth - 40) / 7.5);
  return title.match(new RegExp(`\\S.{0,${characters - 1}}(?= |$)|\\S+`, "g")) ?? [];
}

function spanning(panel: Panel, steps: Panel[]): Panel {
  const widen = (key: "x" | "y"): Axis => ({
    ...panel[key],
    range: [Math.min(...steps.map((step) => step[key].range[0])), Math.max(...steps.map((step) => step[key].range[1]))],
  });
  return { ...panel, x: widen("x"), y: widen("y") };
}

const suffix = (panelIndex: number): string => (panelIndex === 0 ? "" : String(panelIndex + 1));

function axes({ x, y, isPolar, isToScale }: Panel, index: number, area: Area): Json {
  const id = suffix(index);
  const domain = { x: area.x.map(round), y: area.y.map(round) };
  if (isPolar) {
    const angularaxis = { dtick: 30, gridcolor: GRID, linecolor: GREY };
    const isWhole = x.range[1] > 180;
    // A line lower, clear of the tick labels. In a whole disc it would lie on the curve.
    const title = { text: isWhole ? "" : `<br>${escapeMarkup(y.label)}`, font: { size: 13 } };
    const radialaxis = { ...axis(y), title, ...(isWhole && { nticks: 5 }) };
    // Room under the title for the label of 90°.
    domain.y[1] = round(area.y[1] - 0.07 * (area.y[1] - area.y[0]));
    return { [`polar${id}`]: { domain, sector: [0, isWhole ? 360 : 180], bgcolor: "white", angularaxis, radialaxis } };
  }
  const scale = isToScale ? { constrain: "domain" } : {};
  return {
    [`xaxis${id}`]: { ...axis(x), ...scale, domain: domain.x, anchor: `y${id}` },
    [`yaxis${id}`]: {
      ...axis(y),
      ...scale,
      domain: domain.y,
      anchor: `x${id}`,
      automargin: true,
      ...(isToScale && { scaleanchor: `x${id}` }),
    },
  };
}

function axis({ label, range, isLog, maxTicks, tickNames }: Axis): Json {
  const [low, high] = isLog ? range.map(Math.log10) : range;
  return {
    title: { text: escapeMarkup(label), standoff: 8, font: { size: 13 } },
    type: isLog ? "log" : "linear",
    range: [low, high].map((end) => roundWithin(high - low, end)),
    gridcolor: GRID,
    linecolor: tickNames?.length === 0 ? "white" : GREY,
    showline: true,
    zeroline: false,
    ...(isLog && logTicks(range)),
    ...(maxTicks && { nticks: maxTicks }),
    ...(tickNames && { tickvals: [...tickNames.keys()], ticktext: tickNames.map(escapeMarkup) }),
  };
}

/** Plain numbers at 1, 2 and 5 of each decade. Plotly's own labels there are bare digits. */
function logTicks([low, high]: [number, number]): Json {
  const decades = Math.log10(high / low);
  if (decades < 1 || decades > 4) return {};
  const first = Math.floor(Math.log10(low));
  const tickvals = [0, 1, 2, 3, 4, 5].flatMap((decade) =>
    [1, 2, 5].map((digit) => round(digit * 10 ** (first + decade))),
  );
  return { tickvals, ticktext: tickvals.map(String) };
}

/** Every frame needs the same number of traces, so short ones are filled with empty traces. */
function frameTraces(panels: Panel[], frames: Panel[][], spanned: Panel[]): Json[] {
  // Plotly keeps what a frame leaves out, so a trace that was shading in another frame must say that it is not.
  const isShaded = frames.some((frame) => frame.some(({ traces }) => traces.some(({ fill }) => fill)));
  const inLegend = new Set<string | undefined>([undefined, ""]);
  return panels.flatMap(({ traces, isPolar }, i) =>
    Array.from({ length: Math.max(...frames.map((frame) => frame[i].traces.length)) }, (_, t) => {
      const { x, y, name, line, marker, fill, labels }: Trace = traces[t] ?? { x: [], y: [] };
      const [xs, ys] = [x, y].map((values, k) =>
        values.map((value) => value && roundOn(k === 0 ? spanned[i].x : spanned[i].y, value)),
      );
      const showlegend = !inLegend.has(name);
      inLegend.add(name);
      return {
        ...(isPolar
          ? { type: "scatterpolar", theta: xs, r: ys, subplot: `polar${suffix(i)}` }
          : { type: "scatter", x: xs, y: ys, xaxis: `x${suffix(i)}`, yaxis: `y${suffix(i)}` }),
        mode: [line && "lines", marker && "markers", labels && "text"].filter(Boolean).join("+") || "none",
        name: escapeMarkup(name ?? ""),
        showlegend,
        ...(name && { legendgroup: escapeMarkup(name) }),
        // Simplifying would cut the tips off narrow nulls.
        ...(line && { line: { width: 2, ...line, ...(!isPolar && { simplify: false }) } }),
        ...(marker && { marker: { opacity: 1, line: { width: marker.symbol?.endsWith("open") ? 2 : 0 }, ...marker } }),
        ...(isShaded && { fill: "none", hoverinfo: "all" }),
        ...(fill && { fill: "toself", fillcolor: fill, hoverinfo: "skip" }),
        // Plotly removes an empty label's element, and then loses other labels when it draws again.
        ...(labels && { text: labels.text.map((text) => escapeMarkup(text || " ")), textposition: labels.position }),
      };
    }),
  );
}

/** A frame need hold only what differs between frames, which keeps a stored notebook small. */
function withoutConstants(frames: Json[][]): Json[][] {
  const isConstant = frames[0].map((first, t) => {
    const constant = Object.keys(first).filter((key) => {
      const text = JSON.stringify(first[key]);
      return frames.every((traces) => JSON.stringify(traces[t][key]) === text);
    });
    return new Set(constant);
  });
  return frames.map((traces) =>
    traces.map((trace, t) => Object.fromEntries(Object.entries(trace).filter(([key]) => !isConstant[t].has(key)))),
  );
}

function legendRows(panels: Panel[], room: number): number {
  const names = new Set(panels.flatMap(({ traces }) => traces.flatMap(({ name }) => (name ? [name] : []))));
  if (names.size < 2) return 0;
  // When the entries need more than one row, Plotly gives each the width of the widest.
  const widths = [...names].map((name) => 50 + 6.5 * name.length);
  if (widths.reduce((a, b) => a + b) <= room) return 1;
  return Math.ceil(names.size / Math.max(1, Math.floor(room / Math.max(...widths))));
}

function sliderControl({ label, steps, active }: NonNullable<Drawing["slider"]>, y: number): Json {
  const jump = { mode: "immediate", frame: { duration: 0, redraw: true }, transition: { duration: 0 } };
  return {
    active,
    y: round(y),
    pad: { t: 8 },
    currentvalue: { prefix: `${escapeMarkup(label)}: `, font: { size: 14 } },
    font: { size: 11 },
    bgcolor: "#BBBBBB",
    minorticklen: 0,
    steps: steps.map((step, f) => ({ label: escapeMarkup(step), method: "animate", args: [[`step ${f}`], jump] })),
  };
}

function round(value: number): number {
  return Number(value.toPrecision(7));
}
