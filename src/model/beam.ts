// A candidate (x, w) for problem (3), with its gain (3a), its nulls (3b) and its loss, eq. (5).
import { type Complex, norm } from "../numerics/complex";
import { type Input, requireNumber, requireObject } from "../numerics/guards";
import { gainByCosine } from "../numerics/phasor-table";
import { cosDegrees } from "./angles";
import { type Desired, desiredIntervals, refuseSeveral, type Sector } from "./desired";
import type { FieldName, Specification } from "./fields";
import { requireAsWritten } from "./met-or-refused";
import { effectiveWeightsOf, readWeights } from "./pattern";
import { apertureOf, readPositions } from "./positions";
import { requireFewLobes, type Requirements } from "./requirements";
import { type CoupledDirections, readAnyDirections } from "./scenario";
import { peaksOf } from "./turning-points";
import { MAX_SIZE, type Verdict } from "./verdict";

/**
 * An array with its weights, and what they achieve. Every figure is measured from the positions and weights.
 * It has a verdict if a depth was asked of it, or if it misses anything that was asked.
 * @example const beam: Beam = matchedBeam([0, 1], { desired: 90, nulls: [60] });
 */
export interface Beam<D extends Desired = number> extends CoupledDirections<D>, Partial<Verdict<D>> {
  /** x, in wavelengths. */
  positions: number[];
  /** w, with ‖w‖ = 1. */
  weights: Complex[];
  /** G(θ₀), linear. Full gain is the number of antennas N, which coupled antennas can exceed. */
  gain: number;
  /** Only if `desired` is a list: the gain toward each angle, and the least across each sector. `gain` is their least. */
  desiredGains?: number[];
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
export interface RobustBeam<D extends Desired = number> extends Omit<Beam<D>, keyof Verdict>, Verdict<D> {
  /** Only with a `positionStep`: true if no choice of places can do better, false if it only searched. */
  isBestOnGrid?: boolean;
}

export type AnyRobustBeam = RobustBeam<Desired>;

/**
 * A beam that came from another, and is judged by all that was asked of that one.
 * @example const beam: DerivedBeam = quantisePhases(matchedBeam([0, 1], { desired: 80, nulls: [] }), { bits: 3 });
 */
export type DerivedBeam = Beam & Partial<RobustBeam>;

/**
 * A beam that serves a list of angles and sectors.
 * @example const beam: SharedBeam = robustWeights([0, 1, 2], { desired: [60, 100], nulls: [] });
 */
export type SharedBeam<B = RobustBeam> = {
  [Field in keyof B]: Field extends "desired" ? List : Field extends "requirements" ? Requirements<List> : B[Field];
} & { desiredGains: number[] };
type List = (number | Sector)[];

/** `B` if `desired` is one angle, and its shared form if that is a list. */
export type BeamFor<D extends Desired, B> = number extends D ? B : D extends number ? B : SharedBeam<B>;

/** The prototype of every beam. src/index.ts gives it the display method, so the model need not know of tables. */
export const beamPrototype: object = {};

/** A valid beam's gain as a function of u = cos θ, coupling included. */
export function patternOf(beam: Pick<Beam, "positions" | "weights" | "coupling">): (cosine: number) => number {
  return gainByCosine(beam.positions, effectiveWeightsOf(beam.positions, beam.weights, beam.coupling));
}

/** Makes a beam of valid parts. Add fields with Object.assign: spreading would drop the prototype. */
export function measureBeam<D extends Desired>(
  positions: number[],
  weights: Complex[],
  { desired, nulls, coupling }: CoupledDirections<D>,
): Beam<D> {
  const effective = effectiveWeightsOf(positions, weights, coupling);
  const gainAt = gainByCosine(positions, effective);
  const gains = typeof desired === "number" ? [gainAt(cosDegrees(desired))] : leastGains(positions, effective, desired);
  const gain = Math.min(...gains);
  return Object.assign(Object.create(beamPrototype) as object, {
    desired,
    nulls: [...nulls],
    positions,
    weights,
    gain,
    ...(typeof desired !== "number" && { desiredGains: gains }),
    loss: Math.max(0, positions.length - gain),
    aperture: apertureOf(positions),
    nullGains: nulls.map((angle) => gainAt(cosDegrees(angle))),
    ...(coupling && { coupling: { load: { ...coupling.load } } }),
  });
}

function leastGains(positions: number[], weights: readonly Complex[], desired: Desired): number[] {
  requireFewLobes(positions.length, apertureOf(positions), { desired, nulls: [] }, MAX_SIZE);
  const turnsWithin = peaksOf(positions, weights);
  return desiredIntervals(desired).map(({ cosines }) =>
    turnsWithin(cosines, false).reduce((least, { gain }) => Math.min(least, gain), Infinity),
  );
}

type Given<D extends Desired> = Input<Pick<Beam<D>, "positions" | "weights" | "desired" | "nulls" | "coupling">>;

/**
 * Validates a caller's beam and measures a copy afresh, trusting none of its figures.
 * @param takes the fields that the caller deals with itself. Any other that is written on the beam must hold.
 */
export function readBeam(beam: Given<number>, takes?: readonly FieldName[]): Beam {
  refuseSeveral(beam);
  return readAnyBeam(beam, takes) as Beam;
}

/** The same, where `desired` may be a list. */
export function readAnyBeam(beam: Given<Desired>, takes: readonly FieldName[] = []): Beam<Desired> {
  requireObject("beam", beam, "the result of closedFormArray or zeroForcing");
  const { desired, nulls, coupling } = readAnyDirections(beam, "beam", ["positions", "weights"]);
  const positions = readPositions(beam.positions);
  const weights = readWeights(beam.weights, positions.length);
  const isUnit = (length: number): boolean => Math.abs(length - 1) < 1e-6;
  requireNumber("The norm of the weights", norm(weights), "1 (weightedBeam takes weights at any scale)", isUnit);
  // A coupling that is only in the specification is no part of the array.
  const valid = measureBeam(positions, weights, { desired, nulls, coupling: beam.coupling && coupling });
  requireAsWritten(valid, beam, takes);
  return valid;
}
