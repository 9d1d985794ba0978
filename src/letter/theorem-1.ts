// Theorem 1. Starting from one antenna, apply Lemma 2 once for each prime factor of N, with the shifts of eq. (13).
// Antenna n then stands at the sum of its digits times the shifts, eqs. (12) and (16).
import type { Beam } from "../model/beam";
import { honoured } from "../model/met-or-refused";
import { deltasOf, readScenario, type Scenario } from "../model/scenario";
import { type Input, requireChoice, requireInteger, requireOptions } from "../numerics/guards";
import { copyAndShift, nullingShift, requireRepresentable } from "./copy-and-shift";
import { matchedOf } from "./matched";
import { requireFactorPerNull } from "./prime-factors";
import { shortestOrder, type Stage } from "./shortest-order";

/**
 * A beam from Theorem 1, with one entry for each stage of its construction.
 * @example const { f, q, d }: ClosedFormBeam = closedFormArray({ antennas: 12, desired: 90, nulls: [30, 82] })
 */
export interface ClosedFormBeam extends Beam {
  /** The prime factor of each stage: how many copies it lays down. */
  f: number[];
  /** The whole turns q of each stage; null for a spare stage, which makes no null. */
  q: (number | null)[];
  /** The shift between the copies of each stage, in wavelengths, eq. (13). */
  d: number[];
  /** The direction that each stage nulls; null for a spare stage. */
  stageNulls: (number | null)[];
}

export interface ClosedFormOptions {
  /** The least q to allow. Default 0, as in the theorem; Table I needs 1. */
  minQ?: number;
  /**
   * Which null goes to which stage. "listed" (default) is the theorem as written. "farthest-first" sorts the nulls by
   * falling Δ, as Table I needs. "shortest" takes the best order of both the nulls and the factors.
   */
  order?: "listed" | "farthest-first" | "shortest";
}

/**
 * Theorem 1, eqs. (12) and (13): positions with full gain and one null for each prime factor of N, with phase-only
 * weights. Building the array takes time linear in N.
 * @throws RangeError if there are more nulls than prime factors, or the array is too long for double precision
 * @example closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] }).aperture // 12.8082
 */
export function closedFormArray(scenario: Input<Scenario>, options: ClosedFormOptions = {}): ClosedFormBeam {
  const valid = readScenario(scenario);
  requireOptions(options, ["minQ", "order"]);
  const { minQ, order } = options;
  if (minQ !== undefined) requireInteger("minQ", minQ, 0, 1_000_000);
  if (order !== undefined) requireChoice("order", order, ["listed", "farthest-first", "shortest"]);
  return honoured(theoremOf(valid, { minQ, order }), scenario);
}

export function theoremOf(
  valid: Required<Scenario>,
  { minQ = 0, order = "listed" }: ClosedFormOptions = {},
): ClosedFormBeam {
  const { antennas, nulls, minSpacing } = valid;
  const factors = requireFactorPerNull(antennas, nulls.length, "Use designArray, blockArray or prioritisedArray.");

  const deltas = deltasOf(valid);
  const stages =
    order === "shortest"
      ? shortestOrder(factors, deltas, minSpacing, minQ).stages
      : ascendingStages(factors, deltas, order);

  let positions = [0];
  const shifts = stages.map(({ copies, nullIndex }) => {
    const span = positions[positions.length - 1];
    const leastShift = span + minSpacing;
    const shift =
      nullIndex === null ? { q: null, d: leastShift } : nullingShift(copies, deltas[nullIndex], leastShift, minQ);
    requireRepresentable(span + (copies - 1) * shift.d, valid);
    positions = copyAndShift(positions, copies, shift.d);
    return shift;
  });
  return Object.assign(matchedOf(positions, valid), {
    f: stages.map(({ copies }) => copies),
    q: shifts.map(({ q }) => q),
    d: shifts.map(({ d }) => d),
    stageNulls: stages.map(({ nullIndex }) => (nullIndex === null ? null : nulls[nullIndex])),
  });
}

/** The letter's stages: factors ascending, spare ones last. */
function ascendingStages(factors: number[], deltas: number[], order: "listed" | "farthest-first"): Stage[] {
  const indices = [...deltas.keys()];
  if (order === "farthest-first") indices.sort((a, b) => deltas[b] - deltas[a]);
  return factors.map((copies, i) => ({ copies, nullIndex: indices[i] ?? null }));
}
