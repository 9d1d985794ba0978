// A drawing's traces as Plotly's. They are the same in every room, once their names are wrapped.
import { markupOf } from "./labels";
import { type Drawing, spannedPanels, type Trace } from "./panel";
import { type Json, suffix } from "./plotly-layout";
import { roundOn } from "./rounding";

/** Plotly sets a label clear of its marker, so an unseen marker keeps it off its line. */
const CLEARANCE: Trace["marker"] = { color: "rgba(0, 0, 0, 0)", size: 5 };

/** The traces of each frame, with their names as plain text. Frames need equally many, so empty ones fill up. */
export function tracesOf(drawing: Drawing): Json[][] {
  const { frames } = drawing;
  const panels = spannedPanels(drawing);
  const counts = panels.map((_, i) => Math.max(...frames.map((frame) => frame[i].traces.length)));
  // Plotly keeps what a frame leaves out, so a trace that was shading in another frame must say that it is not.
  const isShaded = frames.flat().some(({ traces }) => traces.some(({ fill }) => fill));
  return frames.map((frame) => {
    const keys = legendKeys(frame.flatMap(({ traces }) => traces));
    return panels.flatMap((panel, i) =>
      Array.from({ length: counts[i] }, (_, t) => {
        const trace: Trace = frame[i].traces[t] ?? { x: [], y: [] };
        const [x, y] = (["x", "y"] as const).map((key) =>
          trace[key].map((at) => (at === null ? at : roundOn(panel[key], at))),
        );
        return {
          ...(panel.isPolar
            ? { type: "scatterpolar", theta: x, r: y, subplot: `polar${suffix(i)}` }
            : { type: "scatter", x, y, xaxis: `x${suffix(i)}`, yaxis: `y${suffix(i)}` }),
          showlegend: keys.delete(trace),
          ...(isShaded && { fill: "none", hoverinfo: "all" }),
          ...lookOf(trace, panel.isPolar),
        };
      }),
    );
  });
}

/** The trace that stands for each name in the legend: the first, or one that has both a line and markers. */
function legendKeys(traces: Trace[]): Set<Trace> {
  const keys = new Map<string, Trace>();
  for (const trace of traces) {
    if (trace.name && (!keys.has(trace.name) || (trace.line && trace.marker))) keys.set(trace.name, trace);
  }
  return new Set(keys.values());
}

function lookOf({ name = "", line, fill, labels, marker = labels && CLEARANCE }: Trace, isPolar?: boolean): Json {
  return {
    mode: [line && "lines", marker && "markers", labels && "text"].filter(Boolean).join("+") || "none",
    name,
    ...(name && { legendgroup: markupOf(name) }),
    // Simplifying would cut the tips off narrow nulls.
    ...(line && { line: { width: 2, ...line, ...(!isPolar && { simplify: false }) } }),
    ...(marker && { marker: { opacity: 1, line: { width: marker.symbol?.endsWith("open") ? 1.5 : 0 }, ...marker } }),
    ...(fill && { fill: "toself", fillcolor: fill, hoverinfo: "skip" }),
    // Plotly removes an empty label's element, and then loses other labels when it draws again.
    ...(labels && { text: labels.text.map((text) => markupOf(text || " ")), textposition: labels.position }),
  };
}

/** A frame need hold only what differs between frames, which keeps a stored notebook small. */
export function withoutConstants(frames: Json[][]): Json[][] {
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
