// Lemma 2. For copies of an array, eq. (14), each sum of condition (8) is the old sum times one over the shifts, eq. (15).
// So old nulls stay, and Lemma 1 makes the second factor 0 for a new one.
import { deltaOf, requireAngle } from "../model/angles";
import { type Beam, measureBeam, readBeam } from "../model/beam";
import { FIELD_NAMES } from "../model/fields";
import { honoured } from "../model/met-or-refused";
import { ascendingOrder, MAX_ANTENNAS, smallestGapOf } from "../model/positions";
import { DEFAULT_MIN_SPACING, refuseCoupling, requireNullApart } from "../model/scenario";
import { specificationOf } from "../model/specification";
import { steeringOf } from "../model/steering";
import { kronecker, normalise } from "../numerics/complex";
import { type Input, requireInteger, requireOptions, requirePositive } from "../numerics/guards";
import { copyAndShift, nullingShift, requireRepresentable } from "./copy-and-shift";

/**
 * Lemma 2: lays `copies` of an array side by side, a distance d apart. The gain grows `copies` times and the old nulls
 * survive. With `newNull`, d is chosen to null that direction too (case 1); without it the copies are packed as
 * closely as `minSpacing` allows and q is null (case 2).
 * @param options.minSpacing in wavelengths, by default the beam's own, or else 0.5
 * @example extendArray(singleNullArray({ antennas: 2, desired: 90, nulls: [30] }), { copies: 2, newNull: 82 })
 */
export function extendArray(
  beam: Input<Beam>,
  options: { copies: number; newNull?: number; minSpacing?: number },
): Beam & { q: number | null; d: number } {
  const valid = readBeam(beam, FIELD_NAMES);
  refuseCoupling("extendArray", valid, "Copies would couple and lose their nulls: use robustArray");
  const { positions, weights, desired, nulls: oldNulls, aperture } = valid;
  requireOptions(options, ["copies", "newNull", "minSpacing"]);
  const { copies, minSpacing: asked = specificationOf(beam).minSpacing } = options;
  const minSpacing = requirePositive("minSpacing", asked ?? DEFAULT_MIN_SPACING);
  requireInteger("copies", copies, 2, MAX_ANTENNAS);
  requireInteger("copies × antennas", copies * positions.length, 2, MAX_ANTENNAS);
  if (options.minSpacing !== undefined) requireSpacingKept(positions, minSpacing);
  const newNull = options.newNull === undefined ? undefined : requireAngle("newNull", options.newNull);
  if (newNull !== undefined) requireNullApart("newNull", newNull, desired);

  const nulls = newNull === undefined ? oldNulls : [...oldNulls, newNull];
  const leastShift = aperture + minSpacing;
  const { q, d } =
    newNull === undefined ? { q: null, d: leastShift } : nullingShift(copies, deltaOf(desired, newNull), leastShift);
  requireRepresentable(aperture + (copies - 1) * d, { desired, nulls, minSpacing });

  const ascending = ascendingOrder(positions);
  const base = ascending.map((n) => positions[n] - positions[ascending[0]]);
  const baseWeights = ascending.map((n) => weights[n]);
  // a(y, θ₀) ⊗ w: the matched weights if w was matched, and the old nulls whatever w was.
  const extended = normalise(kronecker(steeringOf(copyAndShift([0], copies, d), desired), baseWeights));
  const whole = measureBeam(copyAndShift(base, copies, d), extended, { desired, nulls });
  return honoured(Object.assign(whole, { q, d }), { ...beam, minSpacing: asked });
}

function requireSpacingKept(positions: readonly number[], minSpacing: number): void {
  const gap = smallestGapOf(positions);
  if (gap >= minSpacing * (1 - 1e-6)) return;
  throw new RangeError(
    `minSpacing is ${minSpacing}, but the array to copy has antennas ${gap} apart. ` +
      "Build that array with the same minSpacing.",
  );
}
