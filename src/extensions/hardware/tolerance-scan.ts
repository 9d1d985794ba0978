import { type Beam, readBeam } from "../../model/beam";
import { REQUIREMENT_NAMES } from "../../model/fields";
import type { Input } from "../../numerics/guards";
import { lobesWithin, requiredIntervals, type AnyRequirements } from "../../model/requirements";
import { TOLERANCE_DB } from "../../model/verdict";
import { detunedOf, quantisedOf, shiftedAngle } from "./impairments";
import { marginsOf, readTargets } from "./margin";

/**
 * How large each flaw may be, with all else perfect. A limit is null if even the smallest flaw tried is too large.
 * @example const limits: Tolerances = scanTolerances(matchedBeam([0, 1], { desired: 90, nulls: [60] }), { nullDepthDb: 30 });
 */
export interface Tolerances {
  /** ± degrees in the interferers' angles, beyond the beam's own `angleError`; at most 10. */
  angleError: number | null;
  /** ± fraction of the carrier, beyond the beam's own `bandwidth`; at most 0.1. */
  frequencyOffset: number | null;
  /** The fewest bits, up to 16, from which on every phase shifter will do. */
  phaseBits: number | null;
  /** Says so if the beam only just meets what was asked, and has no margin. */
  note?: string;
}

/** From 10⁻⁶ to 10, in steps of 4.7%. */
const SIZES = Array.from({ length: 351 }, (_, i) => 10 ** (i / 50 - 6));
const BITS = Array.from({ length: 16 }, (_, i) => 16 - i);
// Each is some seconds of work.
const MAX_SIZE = 1e6;
const MAX_COUPLED = 64;
/** Finding a lobe's peak costs as much as this many nulls. */
const LOBE_COST = 25;
const NO_MARGIN = "The design has no margin: it only just meets its requirements. Design it for a few dB more.";

/**
 * Raises each flaw in steps of 4.7%, both ways, and keeps the last size at which the beam keeps all that it was asked:
 * each null, across any `angleError` and `bandwidth`, and any sidelobe cap. For positions, see `positionTolerance`.
 * @param options.nullDepthDb by default the beam's own
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * scanTolerances(beam, { nullDepthDb: 30 }).angleError
 */
export function scanTolerances(beam: Input<Beam>, options: { nullDepthDb?: number } = {}): Tolerances {
  const valid = readBeam(beam, REQUIREMENT_NAMES);
  const targets = readTargets(beam, options);
  requireScannable(valid, targets);

  const marginOf = (flawed: Beam, nulls = valid.nulls): number =>
    Math.min(...marginsOf(flawed, requiredIntervals({ ...targets, nulls })));
  const isTight = Math.abs(marginOf(valid)) < TOLERANCE_DB;
  // With no margin, all that is left is the verdict's allowance for rounding.
  const holds = (flawed: Beam, nulls?: number[]): boolean => marginOf(flawed, nulls) >= (isTight ? -TOLERANCE_DB : 0);
  const shifted = (degrees: number): number[] => valid.nulls.map((angle) => shiftedAngle(angle, degrees));
  const holdsOffAngle = (degrees: number): boolean => holds(valid, shifted(degrees));
  const holdsOffTune = (fraction: number): boolean => holds(detunedOf(valid, fraction));
  return {
    angleError: lastPassing(SIZES, (degrees) => holdsOffAngle(degrees) && holdsOffAngle(-degrees)),
    frequencyOffset: lastPassing(
      SIZES.map((percent) => percent / 100),
      (fraction) => holdsOffTune(fraction) && holdsOffTune(-fraction),
    ),
    phaseBits: lastPassing(BITS, (bits) => holds(quantisedOf(valid, bits))),
    ...(isTight && { note: NO_MARGIN }),
  };
}

function lastPassing(sizes: readonly number[], passes: (size: number) => boolean): number | null {
  const firstFailing = sizes.findIndex((size) => !passes(size));
  return sizes[(firstFailing < 0 ? sizes.length : firstFailing) - 1] ?? null;
}

function requireScannable(
  { positions: { length: antennas }, aperture, nulls, coupling }: Beam,
  targets: AnyRequirements,
): void {
  const intervals = requiredIntervals(targets);
  const size = antennas * (nulls.length + 1 + LOBE_COST * (lobesWithin(intervals, aperture) - intervals.length));
  if (size <= MAX_SIZE && (!coupling || antennas <= MAX_COUPLED)) return;
  throw new RangeError(
    `${antennas} antennas with ${nulls.length} nulls are too many to scan: keep antennas × (nulls + 1) within ` +
      `${MAX_SIZE}, where each lobe in a wide null or under a cap counts as ${LOBE_COST} nulls, and with coupling ` +
      `keep to ${MAX_COUPLED} antennas.`,
  );
}
