// A Plotly figure at a settled size. The stored SVG and the site both draw it so, and therefore coincide.
// The parts of its JSON that are read here: https://plotly.com/javascript/reference/

/** For a page, a phone and a projector. */
export const FORMS = ["wide", "narrow", "slide"] as const;
export type Form = (typeof FORMS)[number];

export interface Slider {
  active?: number;
  visible?: boolean;
  y?: number;
  currentvalue?: { prefix?: string; suffix?: string };
  steps?: { label?: string; method?: string; args?: unknown[] }[];
}

interface Layout extends Record<string, unknown> {
  width?: number;
  height?: number;
  margin?: { t?: number; b?: number };
  sliders?: Slider[];
}

export interface Figure {
  data?: { type?: string }[];
  layout?: Layout;
  frames?: { layout?: Layout }[];
  /** The library's figures bring the changes that lay them out in each form. Any other has one form, to be scaled. */
  forms?: Partial<Record<Form, unknown>>;
}

const DEFAULT_WIDTH = 760;
const DEFAULT_HEIGHT = 420;

/** The figure in a form, without its sliders and any part of the bottom margin that they stood in. */
export function inForm(
  { forms, ...given }: Figure,
  form: Form,
): Figure & { layout: { width: number; height: number } } {
  const figure = changed(given, forms?.[form] ?? {}) as Figure;
  const { sliders, width = DEFAULT_WIDTH, height = DEFAULT_HEIGHT, ...rest } = figure.layout ?? {};
  const { t = NaN, b = NaN } = rest.margin ?? {};
  const y = sliders?.[0]?.y ?? 0;
  const spare = y < 0 ? Math.round(b + y * (height - t - b)) - 10 : 0;
  const lower = spare > 0 && { height: height - spare, margin: { ...rest.margin, b: b - spare } };
  return { ...figure, layout: { ...rest, width, height, ...lower } };
}

/** A copy with these changes, to any depth. Those to a list go by index. */
function changed(base: unknown, changes: unknown): unknown {
  if (typeof base !== "object" || typeof changes !== "object" || !base || !changes) return changes ?? base;
  const [old, updates] = [base, changes] as Record<string, unknown>[];
  if (Array.isArray(base)) return base.map((item, i) => changed(item, updates[i]));
  return Object.fromEntries(Object.keys({ ...old, ...updates }).map((key) => [key, changed(old[key], updates[key])]));
}
