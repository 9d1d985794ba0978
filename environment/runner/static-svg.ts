// Draws a Plotly figure without a browser, for viewers such as GitHub that cannot run Plotly.
import { readFileSync } from "node:fs";
import type { DOMWindow } from "jsdom";
import { type Figure, inForm } from "./figure-forms";
import { estimateBox } from "./text-box";

interface PlotlyWindow extends DOMWindow {
  Plotly: {
    newPlot(element: Element, data: unknown, layout: unknown, config: object): Promise<unknown>;
    Snapshot: { toSVG(element: Element): string };
    purge(element: Element): void;
  };
}

let plotlyWindow: Promise<PlotlyWindow> | undefined;

/** The figure as it first appears, without its slider. The same figure gives the same bytes. */
export async function staticSvg(figure: unknown): Promise<string> {
  const window = await (plotlyWindow ??= loadPlotly());
  const still = inForm(figure as Figure, "wide");
  // Plotly accepts only objects made in its own window.
  const { data = [], layout } = window.JSON.parse(JSON.stringify({ ...still, frames: [] })) as typeof still;
  delete layout.updatemenus;
  // Without real layout, Plotly would think that every tick label overflows and hide it.
  for (const axis of new Set(["xaxis", "yaxis", ...Object.keys(layout).filter((key) => /^[xy]axis\d+$/.test(key))])) {
    Object.assign((layout[axis] ??= new window.Object()), { ticklabeloverflow: "allow" });
  }

  const element = window.document.body.appendChild(window.document.createElement("div"));
  try {
    await window.Plotly.newPlot(element, data, layout, { staticPlot: true });
    return normaliseIds(window.Plotly.Snapshot.toSVG(element));
  } finally {
    window.Plotly.purge(element);
    element.remove();
  }
}

async function loadPlotly(): Promise<PlotlyWindow> {
  // Loaded on first use: jsdom and Plotly take seconds.
  const { JSDOM, VirtualConsole } = await import("jsdom");
  const { window } = new JSDOM("<!doctype html>", { runScripts: "outside-only", virtualConsole: new VirtualConsole() });
  Object.assign(window.URL, { createObjectURL: () => "" });
  Object.assign(window.SVGElement.prototype, {
    getBBox(this: Element) {
      return estimateBox(this);
    },
    getBoundingClientRect(this: Element) {
      return estimateBox(this);
    },
    getComputedTextLength(this: Element) {
      return estimateBox(this).width;
    },
  });
  window.eval(readFileSync(require.resolve("plotly.js-dist-min"), "utf8"));
  return window as PlotlyWindow;
}

/** Plotly gives the figure and each trace a random id. */
function normaliseIds(svg: string): string {
  const figureId = /id="defs-([0-9a-f]{6})"/.exec(svg)?.[1];
  const anonymous = svg.replace(/(<g class="trace \w+) trace[0-9a-f]{6}"/g, '$1"');
  if (!figureId) return anonymous;
  return anonymous.replace(/ id="[^"]*"|url\([^)]*\)/g, (reference) => reference.replaceAll(figureId, "figure"));
}
