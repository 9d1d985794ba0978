// A candidate (x, w) for problem (3), with its gain (3a), its nulls (3b) and its loss, eq. (5).
import { type Complex, norm } from "../numerics/complex";
import { type Input, requireNumber, requireObject } from "../numerics/guards";
import { gainByCosine } from "../numerics/phasor-table";
import { cosDegrees } from "./angles";
import type { FieldName, Specification } from "./fields";
import { requireAsWritten } from "./met-or-refused";
import { effectiveWeightsOf, readWeights } from "./pattern";
import { apertureOf, readPositions } from "./positions";
import { type CoupledDirections, readDirections } from "./scenario";
import type { Verdict } from "./verdict";

/**
 * An array with its weights, and what they achieve. Every figure is measured from the positions and weights.
 * It has a verdict if a depth was asked of it, or if it misses anything that was asked.
 * @example const beam: Beam = matchedBeam([0, 1], { desired: 90, nulls: [60] });
 */
export interface Beam extends CoupledDirections, Partial<Verdict> {
  /** x, in wavelengths. */
  positions: number[];
  /** w, with ‖w‖ = 1. */
  weights: Complex[];
  /** G(θ₀), linear. Full gain is the number of antennas N, which coupled antennas can exceed. */
  gain: number;
  /** N − gain, or 0 if that is negative. For zero-forcing weights this is L(x) of eq. (5). */
  loss: number;
  /** The distance from the first antenna to the last, in wavelengths. */
  aperture: number;
  /** G(θₖ) for each null, linear. */
  nullGains: number[];
  /** What was asked of it, if anything but its directions. Later steps take their defaults from here. */
  specification?: Specification;
}

/**
 * A beam that was designed to requirements, and how it fares against them.
 * @example const beam: RobustBeam = robustWeights([0, 1, 2], { desired: 90, nulls: [70], nullDepthDb: 30 });
 */
export interface RobustBeam extends Omit<Beam, keyof Verdict>, Verdict {
  /** Only with a `positionStep`: true if every choice of places was tried or ruled out, false if it only searched. */
  isBestOnGrid?: boolean;
}

/**
 * A beam that came from another, and is judged by all that was asked of that one.
 * @example const beam: DerivedBeam = quantisePhases(matchedBeam([0, 1], { desired: 80, nulls: [] }), { bits: 3 });
 */
export type DerivedBeam = Beam & Partial<RobustBeam>;

/** The prototype of every beam. src/index.ts gives it the display method, so the model need not know of tables. */
export const beamPrototype: object = {};

/** A valid beam's gain as a function of u = cos θ, coupling included. */
export function patternOf(beam: Pick<Beam, "positions" | "weights" | "coupling">): (cosine: number) => number {
  return gainByCosine(beam.positions, effectiveWeightsOf(beam.positions, beam.weights, beam.coupling));
}

/** Makes a beam of valid parts. Add fields with Object.assign: spreading would drop the prototype. */
export function measureBeam(
  positions: number[],
  weights: Complex[],
  { desired, nulls, coupling }: CoupledDirections,
): Beam {
  const gainAt = patternOf({ positions, weights, coupling });
  const gain = gainAt(cosDegrees(desired));
  return Object.assign(Object.create(beamPrototype) as object, {
    desired,
    nulls: [...nulls],
    positions,
    weights,
    gain,
    loss: Math.max(0, positions.length - gain),
    aperture: apertureOf(positions),
    nullGains: nulls.map((angle) => gainAt(cosDegrees(angle))),
    ...(coupling && { coupling: { load: { ...coupling.load } } }),
  });
}

/**
 * Validates a caller's beam and measures a copy afresh, trusting none of its figures.
 * @param takes the fields that the caller deals with itself. Any other that is written on the beam must hold.
 */
export function readBeam(
  beam: Input<Pick<Beam, "positions" | "weights" | "desired" | "nulls" | "coupling">>,
  takes: readonly FieldName[] = [],
): Beam {
  requireObject("beam", beam, "the result of closedFormArray or zeroForcing");
  const { desired, nulls, coupling } = readDirections(beam, "beam", ["positions", "weights"]);
  const positions = readPositions(beam.positions);
  const weights = readWeights(beam.weights, positions.length);
  const isUnit = (length: number): boolean => Math.abs(length - 1) < 1e-6;
  requireNumber("The norm of the weights", norm(weights), "1 (weightedBeam takes weights at any scale)", isUnit);
  // A coupling that is only in the specification is no part of the array.
  const valid = measureBeam(positions, weights, { desired, nulls, coupling: beam.coupling && coupling });
  requireAsWritten(valid, beam, takes);
  return valid;
}
