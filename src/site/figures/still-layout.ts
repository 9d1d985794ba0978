import type { Layout, SizedFigure } from "./figure";

/** The layout of the stored SVG: sized, and without the sliders and the margin that they stood in. */
export function stillLayout({ sliders, width = 760, height = 420, ...layout }: Layout): SizedFigure["layout"] {
  const { t, b } = layout.margin ?? {};
  const y = sliders?.[0]?.y;
  if (y === undefined || y >= 0 || b === undefined || t === undefined) return { ...layout, width, height };
  const spare = Math.max(0, Math.round(b + y * (height - t - b)) - 10);
  return { ...layout, width, height: height - spare, margin: { ...layout.margin, b: b - spare } };
}
