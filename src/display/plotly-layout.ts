// An arrangement as Plotly's layout, which measures in shares of the area inside the margins.
import { type Arrangement, type Place, RIM, TITLE_STEP } from "./arrange";
import { markupOf, widthOf } from "./labels";
import type { Axis, Drawing } from "./panel";
import { roundWithin } from "./rounding";
import { GREY, GRID, INK } from "./style";
import { ticksOf, tickWidth } from "./ticks";

export type Json = Record<string, unknown>;

const SLIDER_HEIGHT = 78;
/** Between an inner legend and the axes. */
const INSET = 5;

const shareX = ({ room, margin }: Arrangement, x: number): number =>
  roundWithin(1, (x - margin.l) / (room.width - margin.l - margin.r), 5);
const shareY = ({ height, margin }: Arrangement, y: number): number =>
  roundWithin(1, (height - margin.b - y) / (height - margin.t - margin.b), 5);

export function layoutOf(drawing: Drawing, arrangement: Arrangement): Json {
  const { room, height, margin, places, hasLegend } = arrangement;
  return {
    width: room.width,
    height: Math.round(height),
    margin,
    // A white card of its own keeps the figure readable on a dark page.
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    font: { family: "Helvetica, Arial, sans-serif", size: room.fontSize, color: INK },
    // Down the right margin, which no title enters.
    modebar: { orientation: "v", bgcolor: "rgba(0, 0, 0, 0)", color: GREY, activecolor: INK },
    showlegend: hasLegend,
    legend: { traceorder: "normal", maxheight: 4000, ...legendPlace(drawing, arrangement) },
    annotations: titlesOf(arrangement, drawing.slider?.active ?? 0),
    ...Object.fromEntries(places.flatMap((place, i) => Object.entries(axesOf(place, i, arrangement)))),
  };
}

function legendPlace({ format: { legend = "below" } }: Drawing, arrangement: Arrangement): Json {
  const { height, margin, legendDrop, places } = arrangement;
  if (legend === "below" || legend === "none") {
    const y = shareY(arrangement, height - margin.b + legendDrop);
    return { orientation: "h", x: 0.5, xanchor: "center", y, yanchor: "top" };
  }
  const [yanchor, xanchor] = legend.split(" ");
  // In the panel that has that corner of the figure.
  const [{ top }, { bottom }] = [places[0], places[places.length - 1]];
  const x = shareX(arrangement, xanchor === "left" ? margin.l + INSET : arrangement.room.width - margin.r - INSET);
  const y = shareY(arrangement, yanchor === "top" ? top + INSET : bottom - INSET);
  return { x, xanchor, y, yanchor, bgcolor: "rgba(255, 255, 255, 0.9)", bordercolor: GRID, borderwidth: 1 };
}

/** Plotly has no titles for panels, so they are annotations. One that is wider than its plot reaches out to the left. */
export function titlesOf(arrangement: Arrangement, step: number): Json[] {
  const size = arrangement.room.fontSize + TITLE_STEP;
  return arrangement.places.map(({ titles, left, right, top }) => ({
    // Plotly would fill an empty one with "new text".
    text: markupOf(...titles[step]) || " ",
    font: { size },
    showarrow: false,
    xref: "paper",
    yref: "paper",
    x: shareX(arrangement, (left + right) / 2),
    y: shareY(arrangement, top),
    xanchor: "center",
    yanchor: "bottom",
    xshift: Math.min(0, Math.round((right - left - widthOf(titles[step], size)) / 2)) + 0,
    yshift: 4,
  }));
}

export const suffix = (panelIndex: number): string => (panelIndex === 0 ? "" : String(panelIndex + 1));

function axesOf(place: Place, index: number, arrangement: Arrangement): Json {
  const { panel, left, right, top, bottom, xLabel, yLabel, tickNames } = place;
  const { x, y, isPolar, isToScale } = panel;
  const { fontSize } = arrangement.room;
  const id = suffix(index);
  const domain = {
    x: [left, right].map((end) => shareX(arrangement, end)),
    y: [bottom, isPolar ? top + RIM : top].map((end) => shareY(arrangement, end)),
  };
  const titled = (lines: string[]): Json => ({
    title: { text: markupOf(...lines), standoff: fontSize - 7, font: { size: fontSize } },
  });
  const across = (axis: Axis, length: number): Json =>
    axisOf(axis, length / (tickWidth(axis, fontSize) + fontSize / 2));
  if (isPolar) {
    const isWhole = x.range[1] > 180;
    const angularaxis = { dtick: 30, gridcolor: GRID, linecolor: GREY };
    // Its title goes a line lower, clear of the tick labels. In a whole disc it would lie on the curve.
    const radialaxis = {
      ...across(y, (right - left) / 2),
      ...titled(isWhole ? [] : ["", y.label]),
      ...(isWhole && { nticks: 5 }),
    };
    return { [`polar${id}`]: { domain, sector: [0, isWhole ? 360 : 180], bgcolor: "white", angularaxis, radialaxis } };
  }
  const scale = isToScale ? { constrain: "domain" } : {};
  return {
    [`xaxis${id}`]: { ...across(x, right - left), ...titled(xLabel), ...scale, domain: domain.x, anchor: `y${id}` },
    [`yaxis${id}`]: {
      ...axisOf(y, (bottom - top) / (1.3 * fontSize)),
      ...titled(yLabel),
      ...scale,
      domain: domain.y,
      anchor: `x${id}`,
      automargin: true,
      ...(tickNames && { ticktext: tickNames.map((lines) => markupOf(...lines)) }),
      ...(isToScale && { scaleanchor: `x${id}` }),
    },
  };
}

function axisOf(axis: Axis, roomForTicks: number): Json {
  const { range, isLog, tickNames } = axis;
  const [low, high] = isLog ? range.map(Math.log10) : range;
  return {
    type: isLog ? "log" : "linear",
    range: [low, high].map((end) => roundWithin(high - low, end)),
    gridcolor: GRID,
    linecolor: tickNames?.length === 0 ? "white" : GREY,
    showline: true,
    zeroline: false,
    ...ticksOf(axis, roomForTicks),
  };
}

/** The slider stands above the plots, so that it is in view with the sentence that asks the reader to move it. */
export function withSlider(layout: Json, slider: NonNullable<Drawing["slider"]>, arrangement: Arrangement): Json {
  const { height, margin } = arrangement;
  const jump = { mode: "immediate", frame: { duration: 0, redraw: true }, transition: { duration: 0 } };
  const control = {
    active: slider.active,
    y: shareY(arrangement, 4 - SLIDER_HEIGHT),
    yanchor: "top",
    pad: { t: 0 },
    currentvalue: { prefix: `${markupOf(slider.label)}: `, font: { size: 14 }, offset: 4 },
    font: { size: 11 },
    bgcolor: "#BBBBBB",
    minorticklen: 0,
    steps: slider.steps.map((step, f) => ({ label: markupOf(step), method: "animate", args: [[`step ${f}`], jump] })),
  };
  const taller = { height: Math.round(height) + SLIDER_HEIGHT, margin: { ...margin, t: margin.t + SLIDER_HEIGHT } };
  return { ...layout, ...taller, sliders: [control] };
}
