// Each function returns the beam that results from one flaw, with nothing corrected for it.
// To see what fresh weights win back, pass the result on: zeroForcing(flawed.positions, flawed).
import { type Beam, measureBeam, readBeam } from "../model/beam";
import { phasor } from "../model/complex";
import {
  type Input,
  requireInteger,
  requireNumber,
  requireNumbers,
  requireOneEach,
  requireOptions,
  requirePositive,
} from "../model/guards";
import { ascendingOrder, readPositions } from "../model/positions";
import { DEFAULT_MIN_SPACING, readDirections } from "../model/scenario";

/**
 * Moves the antennas onto whole steps of a motor, as little as keeps them `minSpacing` apart: the sum of the squared
 * moves is least. The weights stay as designed.
 * @param options.step in wavelengths
 * @param options.minSpacing in wavelengths, default 0.5
 * @example snapPositions(beam, { step: 0.05 })
 */
export function snapPositions(beam: Input<Beam>, options: { step: number; minSpacing?: number }): Beam {
  const valid = readBeam(beam);
  requireOptions(options, ["step", "minSpacing"]);
  const { step, minSpacing = DEFAULT_MIN_SPACING } = options;
  requireNumber("step", step, "at least 1e-12 wavelengths", (x) => x >= 1e-12);
  const stepsApart = Math.ceil((requirePositive("minSpacing", minSpacing) / step) * (1 - 1e-12));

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
  return measureBeam(readPositions(snapped), valid.weights, valid);
}

/**
 * Rounds each weight's phase to the nearest of 2^bits settings, and keeps its magnitude.
 * @example quantisePhases(beam, { bits: 4 })
 */
export function quantisePhases(beam: Input<Beam>, options: { bits: number }): Beam {
  const valid = readBeam(beam);
  requireOptions(options, ["bits"]);
  const settings = 2 ** requireInteger("bits", options.bits, 1, 52);
  const weights = valid.weights.map(({ re, im }) => {
    const rounded = phasor(Math.round((Math.atan2(im, re) / (2 * Math.PI)) * settings) / settings);
    return { re: Math.hypot(re, im) * rounded.re, im: Math.hypot(re, im) * rounded.im };
  });
  return measureBeam(valid.positions, weights, valid);
}

/**
 * The same array and weights, facing interferers that are off their assumed angles. One that is pushed past the array
 * axis comes back on the other side of it, which looks the same.
 * @param options.degrees one offset for all interferers, or one for each
 * @example offsetInterferers(beam, { degrees: 0.5 }).nullGains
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
  const nulls = valid.nulls
    .map((angle, k) => Math.abs(angle + offsets[k]))
    .map((angle) => Math.min(angle, 360 - angle));
  return measureBeam(valid.positions, valid.weights, readDirections({ desired: valid.desired, nulls }));
}

/**
 * The same array and phase shifters at the frequency f·(1 + fraction). The result's positions are in wavelengths of
 * that frequency.
 * @example offsetFrequency(beam, { fraction: 0.01 }) // 1% above the design frequency
 */
export function offsetFrequency(beam: Input<Beam>, options: { fraction: number }): Beam {
  const valid = readBeam(beam);
  requireOptions(options, ["fraction"]);
  const fraction = requireNumber("fraction", options.fraction, "a number above −1, such as 0.01 for 1%", (x) => x > -1);
  return measureBeam(readPositions(valid.positions.map((x) => x * (1 + fraction))), valid.weights, valid);
}
