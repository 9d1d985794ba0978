// The peaks and troughs of a pattern, in u = cos θ. No grid will do: most lobes are about 1/aperture wide, but weights
// that nearly cancel make lobes as narrow as they like. So the axis is cut until the pattern's Taylor series shows that
// each piece holds at most one turn.
import { type Complex, norm } from "../numerics/complex";
import { fillPhasors, gainByCosine } from "../numerics/phasor-table";
import { steeringRounding } from "./positions";

export interface Point {
  cosine: number;
  gain: number;
}

export interface Turn extends Point {
  isPeak: boolean;
}

/** How far a phase may move from the middle of a piece. Ordinary lobes then need no further cuts. */
const MAX_RADIANS = 1 / 3;

/** Two cosines, ascending. */
type Ends = [number, number];

/**
 * Gives the peaks and troughs by turns, between two cosines and in their order. The pattern is monotonic between them,
 * an end counts, and ripple no larger than rounding does not. So a flat pattern has none.
 */
export function turnsOf(positions: readonly number[], weights: readonly Complex[]): (ends: Ends) => Turn[] {
  const rounding = 8 * steeringRounding(positions) * norm(weights);
  const gainAt = gainByCosine(positions, weights);
  const { seriesAt, reach } = taylorSeries(positions, weights);

  return ([from, to]) => {
    const { visit, finish } = turnFinder(rounding);
    const scan = (low: number, high: number): void => {
      const half = (high - low) / 2;
      const middle = low + half;
      const g = seriesAt(middle, half);
      const isMonotonic = Math.abs(g[1]) > tailBound(g, 1);
      const turnsOnce = !isMonotonic && 2 * Math.abs(g[2]) > tailBound(g, 2);
      if (!isMonotonic && !turnsOnce && tailBound(g, 0) > rounding * (Math.sqrt(g[0]) + rounding)) {
        scan(low, middle);
        scan(middle, high);
        return;
      }
      const turn = turnsOnce ? middle + half * stationaryPoint(g) : NaN;
      // The arccosine would magnify a last-place error at an end of the axis.
      if (turn > from + 1e-14 && turn < to - 1e-14) visit(turn, gainAt(turn));
      visit(high, gainAt(high));
    };
    visit(from, gainAt(from));
    const pieces = Math.max(1, Math.ceil((Math.PI * (to - from) * reach) / MAX_RADIANS));
    const edge = (i: number): number => (i === pieces ? to : from + ((to - from) * i) / pieces);
    for (let i = 0; i < pieces; i++) scan(edge(i), edge(i + 1));
    return finish();
  };
}

/** Gives every local maximum between two cosines, or else every minimum. A flat stretch has its upper end as one. */
export function peaksOf(
  positions: readonly number[],
  weights: readonly Complex[],
): (ends: Ends, areMaxima?: boolean) => Point[] {
  const gainAt = gainByCosine(positions, weights);
  let turnsWithin: ReturnType<typeof turnsOf> | undefined;
  return (ends, areMaxima = true) => {
    const turns = ends[0] < ends[1] ? (turnsWithin ??= turnsOf(positions, weights))(ends) : [];
    const peaks = turns.filter(({ isPeak }) => isPeak === areMaxima);
    return peaks.length > 0 ? peaks : [{ cosine: ends[1], gain: gainAt(ends[1]) }];
  };
}

/** `seriesAt` gives the coefficients of G(middle + half·t) in t, in a list that its next call overwrites. */
function taylorSeries(
  positions: readonly number[],
  weights: readonly Complex[],
): { seriesAt: (middle: number, half: number) => Float64Array; reach: number } {
  // G does not depend on the origin. At the weights' centre, a nearly flat pattern's slope is no difference of large terms.
  const sizes = weights.map(({ re, im }) => Math.hypot(re, im));
  const centre = sizes.reduce((sum, size, n) => sum + size * positions[n], 0) / sizes.reduce((a, b) => a + b);
  const x = new Float64Array(positions.map((position) => position - centre));
  const reach = x.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  // The series stops where its terms fall below the rounding of the phases.
  let terms = 1;
  for (let size = 1; size > Number.EPSILON * (1 + reach); terms++) size *= MAX_RADIANS / terms;

  const [cos, sin] = [new Float64Array(x.length), new Float64Array(x.length)];
  const [fieldRe, fieldIm, g] = [new Float64Array(terms), new Float64Array(terms), new Float64Array(2 * terms - 1)];
  const seriesAt = (middle: number, half: number): Float64Array => {
    fillPhasors(x, -middle, cos, sin);
    // cos and sin now take each antenna's term, and then that term's successive derivatives over k!.
    for (let n = 0; n < x.length; n++) {
      const re = weights[n].re * cos[n] - weights[n].im * sin[n];
      sin[n] = weights[n].re * sin[n] + weights[n].im * cos[n];
      cos[n] = re;
    }
    for (let k = 0; k < fieldRe.length; k++) {
      const scale = (2 * Math.PI * half) / (k + 1);
      let re = 0;
      let im = 0;
      for (let n = 0; n < x.length; n++) {
        const before = cos[n];
        re += before;
        im += sin[n];
        cos[n] = sin[n] * x[n] * scale;
        sin[n] = -before * x[n] * scale;
      }
      fieldRe[k] = re;
      fieldIm[k] = im;
      // G is the field times its conjugate.
      g[2 * k] = re * re + im * im;
      if (k > 0) g[2 * k - 1] = 0;
      for (let i = 0; i < k; i++) g[i + k] += 2 * (fieldRe[i] * re + fieldIm[i] * im);
    }
    return g;
  };
  return { seriesAt, reach };
}

/** The most by which a polynomial's derivative of this order, 0 to 2, strays from its value at 0, for |t| ≤ 1. */
function tailBound(g: Float64Array, order: number): number {
  let bound = 0;
  for (let m = order + 1; m < g.length; m++) bound += (order > 0 ? m : 1) * (order > 1 ? m - 1 : 1) * Math.abs(g[m]);
  return bound;
}

/** Where in [−1, 1] a polynomial's monotonic slope is zero, by Newton's method within a bracket; NaN if nowhere. */
function stationaryPoint(g: Float64Array): number {
  const derivatives = (t: number): { slope: number; curvature: number } => {
    let slope = 0;
    let curvature = 0;
    for (let m = g.length - 1; m > 0; m--) {
      curvature = curvature * t + slope;
      slope = slope * t + m * g[m];
    }
    return { slope, curvature };
  };
  if (derivatives(-1).slope > 0 === derivatives(1).slope > 0) return NaN;
  let [low, high, t] = [-1, 1, 0];
  for (let i = 0; i < 60; i++) {
    const { slope, curvature } = derivatives(t);
    const next = t - slope / curvature;
    if (Math.abs(next - t) < 1e-12) return next;
    if (next < t) high = t;
    else low = t;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

/** Takes points in order, and keeps each extreme from which the amplitude √G then retreats by more than `rounding`. */
function turnFinder(rounding: number): { visit: (cosine: number, gain: number) => void; finish: () => Turn[] } {
  const turns: Turn[] = [];
  let peak: Turn = { cosine: -1, gain: -Infinity, isPeak: true };
  let trough: Turn = { cosine: -1, gain: Infinity, isPeak: false };
  const visit = (cosine: number, gain: number): void => {
    if (gain > peak.gain) peak = { cosine, gain, isPeak: true };
    if (gain < trough.gain) trough = { cosine, gain, isPeak: false };
    const wasPeak = turns.at(-1)?.isPeak;
    if (wasPeak !== true && Math.sqrt(peak.gain) - Math.sqrt(gain) > rounding) {
      turns.push(peak);
      trough = { cosine, gain, isPeak: false };
    } else if (wasPeak !== false && Math.sqrt(gain) - Math.sqrt(trough.gain) > rounding) {
      turns.push(trough);
      peak = { cosine, gain, isPeak: true };
    }
  };
  return {
    visit,
    finish: () => (turns.length === 0 ? [] : [...turns, turns[turns.length - 1].isPeak ? trough : peak]),
  };
}
