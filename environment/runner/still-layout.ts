// The site draws its live figures by this file too, so that they coincide with their stored SVGs.

export interface PlotLayout extends Record<string, unknown> {
  width?: number;
  height?: number;
  margin?: { t?: number; b?: number; l?: number; r?: number };
  sliders?: { y?: number }[];
}

const DEFAULT_WIDTH = 760;
const DEFAULT_HEIGHT = 420;

/** A Plotly layout with its size settled, and without its sliders and the part of the margin that they stood in. */
export function stillLayout<Layout extends PlotLayout>(layout: Layout): Layout & { width: number; height: number } {
  const still = { ...layout, width: layout.width ?? DEFAULT_WIDTH, height: layout.height ?? DEFAULT_HEIGHT };
  delete still.sliders;
  const { t, b } = layout.margin ?? {};
  const y = layout.sliders?.[0]?.y;
  if (y === undefined || y >= 0 || b === undefined || t === undefined) return still;
  const spare = Math.max(0, Math.round(b + y * (still.height - t - b)) - 10);
  return { ...still, height: still.height - spare, margin: { ...layout.margin, b: b - spare } };
}
