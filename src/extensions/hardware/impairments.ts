// Each function returns the beam that results from one flaw, with nothing corrected for it.
// To see what fresh weights win back, pass the result on: zeroForcing(flawed.positions, flawed).
// Coupling stays with the beam. Requirements are judged afresh after a flaw in the hardware. They already allow for
// errors in angle and frequency, and would count those twice, so the two offsets leave them out.
import { type Beam, measureBeam, readBeam } from "../../model/beam";
import { type Coupling, readCoupling } from "../../model/coupling";
import { noteLeftOut } from "../../model/left-out";
import { ascendingOrder, readPositions, smallestGapOf } from "../../model/positions";
import { DEFAULT_MIN_SPACING, requireNullApart } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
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
import { type DerivedBeam, rejudged } from "../robust/requirements-verdict";

/**
 * Moves the antennas onto whole steps of a motor, as little as keeps them `minSpacing` apart: the sum of the squared
 * moves is least. The weights stay as designed. A beam with requirements is judged by them again.
 *
 * The rail starts at 0: steps count from there, not from the first antenna, and no antenna is pushed below 0 unless
 * one stood there already. The aperture may grow: if it passes the beam's `maxAperture`, `leftOut` names that.
 * @param options.step in wavelengths, by default the beam's `positionStep`
 * @param options.minSpacing in wavelengths, by default the beam's own, or else 0.5
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * snapPositions(beam, { step: 0.05 })
 */
export function snapPositions(beam: Input<Beam>, options: { step?: number; minSpacing?: number } = {}): DerivedBeam {
  const valid = readBeam(beam);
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
  // The rail starts at 0, or at the first antenna if that lies before it.
  const firstStep = Math.min(0, Math.round(valid.positions[ascending[0]] / step));
  const levels = pools.flatMap(({ mean, count }) =>
    new Array<number>(count).fill(Math.max(firstStep, Math.round(mean))),
  );
  const snapped = new Array<number>(ascending.length);
  ascending.forEach((antenna, rank) => (snapped[antenna] = (levels[rank] + rank * stepsApart) * step));
  return rejudged(measureBeam(readPositions(snapped), valid.weights, valid), { ...beam, positionStep, minSpacing });
}

/**
 * Rounds each weight's phase to the nearest of 2^bits settings, and keeps its magnitude.
 * A beam with requirements is judged by them again.
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * quantisePhases(beam, { bits: 4 })
 */
export function quantisePhases(beam: Input<Beam>, options: { bits: number }): DerivedBeam {
  const valid = readBeam(beam);
  requireOptions(options, ["bits"]);
  return rejudged(quantisedOf(valid, requireInteger("bits", options.bits, 1, 52)), beam);
}

export function quantisedOf(valid: Beam, bits: number): Beam {
  const settings = 2 ** bits;
  const weights = valid.weights.map(({ re, im }) => {
    const rounded = phasor(Math.round((Math.atan2(im, re) / (2 * Math.PI)) * settings) / settings);
    return { re: Math.hypot(re, im) * rounded.re, im: Math.hypot(re, im) * rounded.im };
  });
  return measureBeam(valid.positions, weights, valid);
}

/**
 * The same array and weights, facing interferers that are off their assumed angles. One that is pushed past the array
 * axis comes back on the other side of it, which looks the same. The result has no requirements or verdict.
 * @param options.degrees one offset for all interferers, or one for each
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * offsetInterferers(beam, { degrees: 0.5 }).nullGains
 */
export function offsetInterferers(beam: Input<Beam>, options: { degrees: number | ArrayLike<number> }): Beam {
  const valid = readBeam(beam);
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
  return noteLeftOut(measureBeam(valid.positions, valid.weights, { ...valid, nulls }), beam);
}

export function shiftedAngle(angle: number, degrees: number): number {
  const shifted = Math.abs(angle + degrees);
  return Math.min(shifted, 360 - shifted);
}

/**
 * The same array and phase shifters at the frequency f·(1 + fraction). The result's positions and limits are in
 * wavelengths of that frequency, and it has no verdict. Coupling follows the new spacings, with the dipoles still
 * taken to be half a wavelength long.
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * offsetFrequency(beam, { fraction: 0.01 }) // 1% above the design frequency
 */
export function offsetFrequency(beam: Input<Beam>, options: { fraction: number }): Beam {
  const valid = readBeam(beam);
  requireOptions(options, ["fraction"]);
  const fraction = requireNumber("fraction", options.fraction, "a number above −1, such as 0.01 for 1%", (x) => x > -1);
  const asked = specificationOf(beam);
  // The default spacing is a length too, if the beam keeps it.
  if (smallestGapOf(valid.positions) >= DEFAULT_MIN_SPACING * (1 - 1e-6)) asked.minSpacing ??= DEFAULT_MIN_SPACING;
  for (const name of ["minSpacing", "maxAperture", "positionStep", "carrierFrequency"] as const) {
    if (asked[name]) asked[name] *= 1 + fraction;
  }
  return noteLeftOut(detunedOf(valid, fraction), asked);
}

export function detunedOf(valid: Beam, fraction: number): Beam {
  return measureBeam(readPositions(valid.positions.map((x) => x * (1 + fraction))), valid.weights, valid);
}

/**
 * The same positions and weights on half-wave dipoles that couple. Gains are then relative to one lone dipole with the
 * same load. A beam with requirements is judged by them again. To design for the coupling, pass the result on:
 * `zeroForcing(coupled.positions, coupled)`.
 * @param coupling.load the impedance on each dipole's terminals, in ohms
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * withCoupling(beam, { load: { re: 50, im: 0 } }).nullGains
 */
export function withCoupling(beam: Input<Beam>, coupling: Coupling): DerivedBeam {
  const { positions, weights, desired, nulls } = readBeam(beam);
  return rejudged(measureBeam(positions, weights, { desired, nulls, coupling: readCoupling(coupling) }), {
    ...beam,
    coupling,
  });
}
