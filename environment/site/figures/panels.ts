import type { Annotation, Layout, Span } from "./figure";

/** One plot of a figure. Its place is in shares of the plotting area, from the bottom left. */
export interface Panel {
  x: Span;
  y: Span;
  isPolar: boolean;
  isHalfDisc?: boolean;
  /** The layout's entries that give the panel another place. */
  movedTo(x: Span, y: Span): Layout;
}

interface Subplot {
  domain?: Span | { x?: Span; y?: Span };
  anchor?: string;
  overlaying?: string;
  sector?: Span;
}

/** In reading order; none unless every panel has axes and a place of its own. */
export function panelsOf(layout: Layout): Panel[] {
  const subplots = layout as Record<string, Subplot | undefined>;
  const keys = Object.keys(layout).filter((key) => /^([xy]axis|polar|scene|ternary|geo|grid)\d*$/.test(key));
  const panels = keys.flatMap((key): Panel[] => {
    const { domain, anchor = "y", overlaying } = subplots[key] ?? {};
    if (key.startsWith("polar") && !Array.isArray(domain) && domain?.x && domain.y) {
      const movedTo = ([left, right]: Span, y: Span): Layout => ({
        [key]: { ...subplots[key], domain: { x: [left, 0.92 * right], y } },
      });
      return [{ x: domain.x, y: domain.y, isPolar: true, isHalfDisc: subplots[key]?.sector?.[1] === 180, movedTo }];
    }
    const partner = String(anchor).replace("y", "yaxis");
    const heights = subplots[partner]?.domain;
    if (!key.startsWith("xaxis") || overlaying || !Array.isArray(domain) || !Array.isArray(heights)) return [];
    const movedTo = (x: Span, y: Span): Layout => ({
      [key]: { ...subplots[key], domain: x },
      [partner]: { ...subplots[partner], domain: y },
    });
    return [{ x: domain, y: heights, isPolar: false, movedTo }];
  });
  const moved = panels.flatMap((panel) => Object.keys(panel.movedTo(panel.x, panel.y)));
  if (moved.sort().join() !== keys.sort().join()) return [];
  return panels.sort((a, b) => b.y[0] - a.y[0] || a.x[0] - b.x[0]);
}

/** Plotly has no titles for panels. By custom they are annotations just above. */
export function isTitleOf(panel: Panel, { xref, yref, x = NaN, y = NaN }: Annotation): boolean {
  const isAbove = y > panel.y[1] - 1e-6 && y < panel.y[1] + 0.1 * (panel.y[1] - panel.y[0]);
  return xref === "paper" && yref === "paper" && isAbove && x >= panel.x[0] && x <= panel.x[1];
}
