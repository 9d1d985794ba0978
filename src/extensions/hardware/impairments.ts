// Each function returns the beam that results from one flaw, with nothing corrected for it.
// To see what fresh weights win back, pass the result on: zeroForcing(flawed.positions, flawed).
// The result is judged afresh by all that was asked of the beam.
import { type Beam, type BeamFor, type DerivedBeam, measureBeam, readAnyBeam } from "../../model/beam";
import { type Coupling, readCoupling } from "../../model/coupling";
import type { Desired } from "../../model/desired";
import { FIELD_NAMES, ROUNDING } from "../../model/fields";
import { withVerdict } from "../../model/met-or-refused";
import { ascendingOrder, extent, readPositions, smallestGapOf } from "../../model/positions";
import { DEFAULT_MIN_SPACING, requireNullApart } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
import { lastHolding } from "../../numerics/bisect";
import { phasor } from "../../numerics/complex";
import {
  type Input,
  requireInteger,
  requireNumber,
  requireNumbers,
  requireOneEach,
  requireOptions,
  requirePositive,
} from "../../numerics/guards";

export type Flawed<D extends Desired> = BeamFor<D, DerivedBeam>;

/**
 * Moves the antennas onto whole steps of a motor, as little as keeps them `minSpacing` apart and within the beam's
 * `maxAperture`: the sum of the squared moves is least. The weights stay as designed, and the beam is judged again.
 *
 * Steps count from 0, not from the first antenna. No antenna is pushed below 0 unless one stood there already, and
 * none past `maxAperture` unless the array was set off from 0 and reached past it.
 * @throws RangeError if the rail cannot hold the antennas on such steps
 * @param options.step in wavelengths, by default the beam's `positionStep`
 * @param options.minSpacing in wavelengths, by default the beam's own, or else 0.5
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * snapPositions(beam, { step: 0.05 })
 */
export function snapPositions<D extends Desired = number>(
  beam: Input<Beam<D>>,
  options: { step?: number; minSpacing?: number } = {},
): Flawed<D> {
  const valid = readAnyBeam(beam, FIELD_NAMES);
  requireOptions(options, ["step", "minSpacing"]);
  const asked = specificationOf(beam);
  const { step: positionStep = asked.positionStep, minSpacing = asked.minSpacing } = options;
  const step = requireNumber("step", positionStep, "at least 1e-12 wavelengths", (x) => x >= 1e-12);
  const gap = requirePositive("minSpacing", minSpacing ?? DEFAULT_MIN_SPACING);
  const stepsApart = Math.ceil((gap / step) * (1 - 1e-12));

  // Take the least spacing out, and the constraint becomes "never falling". Pooling adjacent violators solves that.
  const ascending = ascendingOrder(valid.positions);
  const pools: { mean: number; count: number }[] = [];
  ascending.forEach((antenna, rank) => {
    let pool = { mean: valid.positions[antenna] / step - rank * stepsApart, count: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      const count = last.count + pool.count;
      pool = { mean: (last.mean * last.count + pool.mean * pool.count) / count, count };
      pools.pop();
    }
    pools.push(pool);
  });
  const targets = pools.flatMap(({ mean, count }) => new Array<number>(count).fill(mean));

  const { maxAperture = Infinity } = asked;
  const reach = maxAperture + Math.min(maxAperture, step) * ROUNDING;
  const spareSteps = Math.floor(reach / step) - (ascending.length - 1) * stepsApart;
  if (spareSteps < 0) {
    throw new RangeError(
      `A maxAperture of ${maxAperture} cannot hold ${ascending.length} antennas ${gap} apart on steps of ${step}. ` +
        "Use a finer step or a longer rail.",
    );
  }
  const [first, last] = extent(valid.positions);
  const lowest = first < -step * ROUNDING ? -Infinity : 0;
  const startsAtZero = lowest === 0 && (first < step / 2 || last <= reach);
  const start = startsAtZero ? 0 : Math.max(lowest, bestStart(targets, spareSteps));
  const levels = targets.map((target) => Math.max(start, Math.min(start + spareSteps, Math.round(target))));
  const snapped = new Array<number>(ascending.length);
  ascending.forEach((antenna, rank) => (snapped[antenna] = (levels[rank] + rank * stepsApart) * step));
  return withVerdict(measureBeam(readPositions(snapped), valid.weights, valid), {
    ...beam,
    positionStep,
    minSpacing,
  }) as Flawed<D>;
}

/** Where a window of this many steps should start, so that the ascending targets move least to get into it. */
function bestStart(targets: readonly number[], width: number): number {
  // Half the change in the squared moves when the window goes up a step. It rises with `start`, so bisect for its zero.
  const change = (start: number): number =>
    targets.reduce((sum, x) => sum + Math.max(0, start + 0.5 - x) + Math.min(0, start + width + 0.5 - x), 0);
  const [low, high] = [Math.floor(targets[0]) - 1, Math.ceil(targets[targets.length - 1])];
  return Math.ceil(lastHolding(low, high, (start) => change(start) < 0));
}

/**
 * Rounds each weight's phase to the nearest of 2^bits settings, and keeps its magnitude.
 * The beam is judged again.
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * quantisePhases(beam, { bits: 4 })
 */
export function quantisePhases<D extends Desired = number>(beam: Input<Beam<D>>, options: { bits: number }): Flawed<D> {
  const valid = readAnyBeam(beam, FIELD_NAMES);
  requireOptions(options, ["bits"]);
  return withVerdict(quantisedOf(valid, requireInteger("bits", options.bits, 1, 52)), beam) as Flawed<D>;
}

export function quantisedOf<D extends Desired>(valid: Beam<D>, bits: number): Beam<D> {
  const settings = 2 ** bits;
  const weights = valid.weights.map(({ re, im }) => {
    const rounded = phasor(Math.round((Math.atan2(im, re) / (2 * Math.PI)) * settings) / settings);
    return { re: Math.hypot(re, im) * rounded.re, im: Math.hypot(re, im) * rounded.im };
  });
  return measureBeam(valid.positions, weights, valid);
}

/**
 * The same array and weights, facing interferers that are off their assumed angles. One that is pushed past the array
 * axis comes back on the other side of it, which looks the same. The verdict is about the new angles, so an
 * `angleError` comes on top of the offset.
 * @param options.degrees one offset for all interferers, or one for each
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * offsetInterferers(beam, { degrees: 0.5 }).nullGains
 */
export function offsetInterferers<D extends Desired = number>(
  beam: Input<Beam<D>>,
  options: { degrees: number | ArrayLike<number> },
): Flawed<D> {
  const valid = readAnyBeam(beam, FIELD_NAMES);
  requireOptions(options, ["degrees"]);
  const { degrees } = options;
  const [expected, accepts] = ["from −180 to 180", (x: number): boolean => Math.abs(x) <= 180];
  const offsets =
    typeof degrees === "object"
      ? requireNumbers("degrees", degrees, expected, accepts)
      : new Array<number>(valid.nulls.length).fill(requireNumber("degrees", degrees, expected, accepts));
  requireOneEach("degrees", offsets, valid.nulls.length, "nulls");
  const nulls = valid.nulls.map((angle, k) => shiftedAngle(angle, offsets[k]));
  nulls.forEach((angle, k) => requireNullApart(`nulls[${k}]`, angle, valid.desired));
  return withVerdict(measureBeam(valid.positions, valid.weights, { ...valid, nulls }), beam) as Flawed<D>;
}

export function shiftedAngle(angle: number, degrees: number): number {
  const shifted = Math.abs(angle + degrees);
  return Math.min(shifted, 360 - shifted);
}

/**
 * The same array and phase shifters at the frequency f·(1 + fraction). The result's positions and limits are in
 * wavelengths of that frequency, on which its verdict centres any `bandwidth`. Coupling follows the new spacings, with
 * the dipoles still taken to be half a wavelength long.
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * offsetFrequency(beam, { fraction: 0.01 }) // 1% above the design frequency
 */
export function offsetFrequency<D extends Desired = number>(
  beam: Input<Beam<D>>,
  options: { fraction: number },
): Flawed<D> {
  const valid = readAnyBeam(beam, FIELD_NAMES);
  requireOptions(options, ["fraction"]);
  const fraction = requireNumber("fraction", options.fraction, "a number above −1, such as 0.01 for 1%", (x) => x > -1);
  const asked = specificationOf(beam);
  // The default spacing is a length too, if the beam keeps it.
  if (smallestGapOf(valid.positions) >= DEFAULT_MIN_SPACING * (1 - 1e-6)) asked.minSpacing ??= DEFAULT_MIN_SPACING;
  for (const name of ["minSpacing", "maxAperture", "positionStep", "carrierFrequency"] as const) {
    if (asked[name]) asked[name] *= 1 + fraction;
  }
  return withVerdict(detunedOf(valid, fraction), asked) as Flawed<D>;
}

export function detunedOf<D extends Desired>(valid: Beam<D>, fraction: number): Beam<D> {
  return measureBeam(readPositions(valid.positions.map((x) => x * (1 + fraction))), valid.weights, valid);
}

/**
 * The same positions and weights on half-wave dipoles that couple. Gains are then relative to one lone dipole with the
 * same load. The beam is judged again. To design for the coupling, pass the result on:
 * `zeroForcing(coupled.positions, coupled)`.
 * @param coupling.load the impedance on each dipole's terminals, in ohms
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * withCoupling(beam, { load: { re: 50, im: 0 } }).nullGains
 */
export function withCoupling<D extends Desired = number>(beam: Input<Beam<D>>, coupling: Coupling): Flawed<D> {
  const { positions, weights, desired, nulls } = readAnyBeam(beam, FIELD_NAMES);
  const coupled = measureBeam(positions, weights, { desired, nulls, coupling: readCoupling(coupling) });
  return withVerdict(coupled, { ...beam, coupling }) as Flawed<D>;
}
