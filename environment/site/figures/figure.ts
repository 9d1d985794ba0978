// The parts of Plotly's JSON that the site reads: https://plotly.com/javascript/reference/
import type { PlotLayout } from "../../runner/still-layout";

export type Span = [number, number];

export interface Annotation {
  text?: string;
  xref?: string;
  yref?: string;
  x?: number;
  y?: number;
}

export interface Slider {
  active?: number;
  visible?: boolean;
  y?: number;
  currentvalue?: { prefix?: string; suffix?: string };
  steps?: { label?: string; method?: string; args?: unknown[] }[];
}

export interface Layout extends PlotLayout {
  showlegend?: boolean;
  legend?: object;
  annotations?: Annotation[];
  sliders?: Slider[];
}

export interface Trace {
  type?: string;
  name?: string;
  showlegend?: boolean;
}

export interface Figure {
  data?: Trace[];
  layout?: Layout;
  frames?: { data?: Trace[]; layout?: Layout }[];
}

/** A figure with its size settled, and without sliders: the page has its own. */
export interface SizedFigure extends Figure {
  layout: Layout & { width: number; height: number };
}
