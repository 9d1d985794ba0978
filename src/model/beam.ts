// A candidate (x, w) for problem (3), with its gain (3a), its nulls (3b) and its loss, eq. (5).
import { type Complex, norm } from "../numerics/complex";
import { type Input, requireNumber, requireObject } from "../numerics/guards";
import { gainByCosine } from "../numerics/phasor-table";
import { cosDegrees } from "./angles";
import type { Specification } from "./fields";
import type { MayLeaveOut } from "./left-out";
import { effectiveWeightsOf, readWeights } from "./pattern";
import { apertureOf, readPositions } from "./positions";
import { type CoupledDirections, readDirections } from "./scenario";

/**
 * An array with its weights, and what they achieve. Every figure is measured from the positions and weights.
 * @example const beam: Beam = matchedBeam([0, 1], { desired: 90, nulls: [60] });
 */
export interface Beam extends CoupledDirections, MayLeaveOut {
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

/** Validates a caller's beam and measures a copy afresh, trusting none of its figures. */
export function readBeam(beam: Input<Pick<Beam, "positions" | "weights" | "desired" | "nulls" | "coupling">>): Beam {
  requireObject("beam", beam, "the result of closedFormArray or zeroForcing");
  const directions = readDirections(beam, "beam", ["positions", "weights"]);
  const positions = readPositions(beam.positions);
  const weights = readWeights(beam.weights, positions.length);
  const isUnit = (length: number): boolean => Math.abs(length - 1) < 1e-6;
  requireNumber("The norm of the weights", norm(weights), "1 (weightedBeam takes weights at any scale)", isUnit);
  return measureBeam(positions, weights, directions);
}
