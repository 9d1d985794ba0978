// One look for every figure: the colour-blind-safe palette of Okabe and Ito, with dashes as a second cue.
export const BLUE = "#0072B2";
export const VERMILION = "#D55E00";
export const GREEN = "#009E73";
export const ORANGE = "#E69F00";
export const INK = "#222222";
export const GREY = "#767676";
export const GRID = "#E6E6E6";

const COLOURS = [BLUE, VERMILION, GREEN, "#CC79A7", ORANGE, "#56B4E9", INK];
const DASHES = ["solid", "dash", "dashdot", "dot"];
// All but the first are open, so that points in one place all show.
const SYMBOLS = ["circle", "square-open", "diamond-open", "triangle-up-open"];
const MARKER_SIZE = 8;

// From Tol's muted palette, so that a group of antennas is never taken for a series.
const GROUP_COLOURS = ["#44AA99", "#882255", "#999933", "#332288"];

export function groupColour(i: number): string {
  return GROUP_COLOURS[i % GROUP_COLOURS.length];
}

/** The look of the i-th series of a plot. */
export function seriesStyle(i: number): { color: string; dash: string; symbol: string; size: number } {
  return {
    color: COLOURS[i % COLOURS.length],
    dash: DASHES[i % DASHES.length],
    symbol: SYMBOLS[i % SYMBOLS.length],
    size: MARKER_SIZE,
  };
}
