// Verifies a proof from proveShortest. On purpose it shares none of the prover's search, grid or arithmetic.
import { requireOnlyLimits } from "../../model/met-or-refused";
import { deltasOf, readScenario, type Scenario } from "../../model/scenario";
import type { Complex } from "../../numerics/complex";
import { type Input, requireNonNegative, requireObject } from "../../numerics/guards";
import type { Region } from "../bounds/region";

/** @example const verdict: ProofCheck = checkProof({ antennas: 2, desired: 90, nulls: [] }, { lowerBound: 0.4, proof: { curve: [] } }); */
export interface ProofCheck {
  /** Whether the proof shows that no array as short as `lowerBound` has full gain and every null. */
  valid: boolean;
  /** How many curves were verified. */
  curves: number;
  /** What is wrong, and where. */
  reason?: string;
}

/** Antenna n's range is given for yₙ = xₙ − n·d_min, in which the spacing only says that y ascends. */
type Ranges = { low: number; high: number }[];

const MAX_ANTENNAS = 128;
const MAX_NULLS = 64;
const MAX_DEPTH = 1000;
const MAX_STEPS = 4096;

/**
 * Verifies a proof that no full-gain array is as short as `lowerBound`. A wrong or malformed proof is not an error: it
 * gives `valid: false` and a reason.
 * @throws RangeError past 128 antennas or 64 nulls
 * @example const scenario = { antennas: 8, desired: 90, nulls: [30, 82, 100] };
 * checkProof(scenario, proveShortest(scenario)).valid // true
 */
export function checkProof(scenario: Input<Scenario>, claim: { lowerBound: number; proof: Region }): ProofCheck {
  // A proof is often saved in one object with its scenario.
  const valid = readScenario(scenario, ["lowerBound", "proof", "proved", "design"]);
  requireOnlyLimits(scenario);
  const { antennas, minSpacing } = valid;
  const deltas = deltasOf(valid);
  if (antennas > MAX_ANTENNAS || deltas.length > MAX_NULLS) {
    throw new RangeError(
      `checkProof has a limit of ${MAX_ANTENNAS} antennas and ${MAX_NULLS} nulls; got ${antennas} and ${deltas.length}.`,
    );
  }
  requireObject("claim", claim, "{ lowerBound, proof }");
  const length = requireNonNegative("lowerBound", claim.lowerBound);
  let curves = 0;

  const faultIn = (region: Region, ranges: Ranges, path: string[]): string | undefined => {
    const fault = (problem: string): string => `${path.join(".")} ${problem}.`;
    if (typeof region !== "object" || region === null) return fault("is neither a curve nor a split");
    if (path.length > MAX_DEPTH) return `The proof is more than ${MAX_DEPTH} splits deep.`;
    if ("curve" in region) {
      const { curve } = region;
      const isComplex = (c?: Complex): boolean => Number.isFinite(c?.re) && Number.isFinite(c?.im);
      if (!Array.isArray(curve) || curve.length !== deltas.length || !Array.from(curve).every(isComplex)) {
        return fault(`needs a curve of ${deltas.length} complex numbers, one for each null`);
      }
      if (!isPositive(curve, deltas, ranges, minSpacing)) return fault("has a curve whose sum is not surely positive");
      curves++;
      return undefined;
    }
    const { antenna, at } = region;
    if (!Number.isInteger(antenna) || antenna < 0 || antenna >= antennas || !Number.isFinite(at)) {
      return fault(`needs an antenna from 0 to ${antennas - 1}, and a position at which to split`);
    }
    const y = at - antenna * minSpacing;
    const below = ranges.map(({ low, high }, n) => ({ low, high: n <= antenna ? Math.min(high, y) : high }));
    const above = ranges.map(({ low, high }, n) => ({ low: n >= antenna ? Math.max(low, y) : low, high }));
    return faultIn(region.below, below, [...path, "below"]) ?? faultIn(region.above, above, [...path, "above"]);
  };

  const room = length - (antennas - 1) * minSpacing;
  const root = Array.from({ length: antennas }, (_, n) => ({ low: 0, high: n === 0 ? Math.min(0, room) : room }));
  const reason = faultIn(claim.proof, root, ["proof"]);
  return reason === undefined ? { valid: true, curves } : { valid: false, curves, reason };
}

/**
 * Whether Σₙ f(xₙ) > 0 for every array in the ranges, where f(x) = Σₖ Re(cₖ*·exp(j·2π·Δₖ·x)).
 *
 * The grid. Round each yₙ up or down to the grid, all by one random threshold. The array still ascends, keeps to its
 * ranges and is unmoved on average. So the least sum on the grid is at most the sum of f's chords at y, and with a step
 * of h a chord is within h²/8·max|f″| of f. The first antenna does not move, and max|f″| ≤ Σₖ |cₖ|(2πΔₖ)².
 *
 * Rounding, with ε = 2⁻⁵², C = Σ|cₖ| and x ≤ L. Δ ≤ 2 is off by at most 8ε, that of its angles included, and x and the
 * ranges' ends by 4εL. With the products that moves a phase by under 2π·L·(8 + 8 + 8)ε < 200εL. The cosines and K terms
 * add (K + 16)εC to each value of f, and summing N of them NεC each. As N + K + 16 ≤ 208, the total is under
 * 208ε·N·C·(1 + L), and 208ε < 1e-13. What is to spare covers the rounding in these bounds themselves.
 */
function isPositive(curve: Complex[], deltas: number[], ranges: Ranges, minSpacing: number): boolean {
  const packed = (ranges.length - 1) * minSpacing;
  const length = packed + Math.max(0, ranges[ranges.length - 1].high);
  if (ranges.some(({ low, high }) => low - high > 8 * Number.EPSILON * length)) return true;
  // A range that only rounding may have emptied is kept as a point.
  const kept = ranges.map(({ low, high }) => ({ low, high: Math.max(low, high) }));

  // Scaling changes no sign, and keeps overflow and underflow out of the argument.
  const scale = Math.max(...curve.flatMap(({ re, im }) => [Math.abs(re), Math.abs(im)]));
  const waves = curve.map(({ re, im }, k) => ({
    size: Math.hypot(re / scale, im / scale),
    phase: Math.atan2(im, re),
    omega: 2 * Math.PI * deltas[k],
  }));
  const f = (x: number): number =>
    waves.reduce((sum, { size, phase, omega }) => sum + size * Math.cos(omega * x - phase), 0);
  const curvature = waves.reduce((sum, { size, omega }) => sum + size * omega ** 2, 0);
  const rounding = 1e-13 * ranges.length * (1 + length) * waves.reduce((sum, { size }) => sum + size, 0);
  const widest = Math.max(...kept.map(({ low, high }) => high - low));

  for (let steps = 8; steps <= MAX_STEPS; steps *= 2) {
    // A range can be so narrow that this would round to 0.
    const step = Math.max(widest / steps, Number.MIN_VALUE);
    const least = leastOnGrid(f, kept, minSpacing, step);
    if (least > ((ranges.length - 1) * step ** 2 * curvature) / 8 + rounding) return true;
    if (!(least > rounding)) return false;
  }
  return false;
}

/** The least Σₙ f(xₙ) over ascending y on one grid, which holds the ranges' ends and has no step above `step` in them. */
function leastOnGrid(f: (x: number) => number, ranges: Ranges, minSpacing: number, step: number): number {
  const ends = [...new Set(ranges.flatMap(({ low, high }) => [low, high]))].sort((a, b) => a - b);
  const grid = ends.flatMap((end, i) => {
    const isInRange = ranges.some(({ low, high }) => low <= end && end < high);
    const pieces = isInRange ? Math.ceil((ends[i + 1] - end) / step) : 1;
    return Array.from({ length: pieces }, (_, j) => (j === 0 ? end : end + ((ends[i + 1] - end) * j) / pieces));
  });
  // least[g] is the least sum of the antennas so far, with the latest at or below grid[g].
  const least = new Float64Array(grid.length);
  ranges.forEach(({ low, high }, n) => {
    let record = Infinity;
    grid.forEach((y, g) => {
      if (y >= low && y <= high) record = Math.min(record, least[g] + f(y + n * minSpacing));
      least[g] = record;
    });
  });
  return least[grid.length - 1];
}
