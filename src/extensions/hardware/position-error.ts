// Independent Gaussian errors in the antennas' positions, in closed form.
import { cosDegrees, requireAngle } from "../../model/angles";
import { type Beam, patternOf, readBeam } from "../../model/beam";
import { type FieldName, REQUIREMENT_NAMES } from "../../model/fields";
import { refuseCoupling } from "../../model/scenario";
import { lastHolding } from "../../numerics/bisect";
import { type Input, requireNumber, requireOptions } from "../../numerics/guards";
import { peaksOf } from "../../model/turning-points";
import { requiredIntervals, requireFewLobes } from "../../model/requirements";
import { MAX_SIZE, nameOf, TOLERANCE_DB } from "../../model/verdict";
import { marginsOf, readTargets } from "./margin";

/** Averaging over the errors moves a peak a little, so each interval is also tried in this many steps. */
const STEPS = 256;

export function requireSigma(positionSigma: number): number {
  return requireNumber("positionSigma", positionSigma, "from 0 to 1e6 wavelengths", (x) => x >= 0 && x <= 1e6);
}

/** An antenna that moves changes its coupling too, which the closed form does not model. */
function readUncoupled(method: string, beam: Input<Beam>, takes?: readonly FieldName[]): Beam {
  const valid = readBeam(beam, takes);
  refuseCoupling(method, valid, "Use simulatePositionErrors");
  return valid;
}

/** ρ·G + 1 − ρ, where ρ = exp(−(2πσ·cos θ)²). expm1 keeps the small values of 1 − ρ that set a null's depth. */
function meanGain(gain: number, cosine: number, sigma: number): number {
  const variance = (2 * Math.PI * sigma * cosine) ** 2;
  return Math.exp(-variance) * gain - Math.expm1(-variance);
}

/**
 * The mean gain toward an angle when each antenna is off its place by an independent Gaussian error, and the weights
 * stay as designed: E[G] = ρ·G + 1 − ρ, where ρ = exp(−(2πσ·cos θ)²).
 * @param options.positionSigma σ, the error's standard deviation in wavelengths
 * @throws RangeError if the beam has coupling
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * expectedGain(beam, 30, { positionSigma: 0.01 })
 */
export function expectedGain(beam: Input<Beam>, angle: number, options: { positionSigma: number }): number {
  const valid = readUncoupled("expectedGain", beam);
  const cosine = cosDegrees(requireAngle("angle", angle));
  requireOptions(options, ["positionSigma"]);
  return meanGain(patternOf(valid)(cosine), cosine, requireSigma(options.positionSigma));
}

/**
 * The inverse of `expectedGain`: the greatest σ, in wavelengths, up to which the mean pattern keeps all that the beam
 * was asked: each null, across any `angleError` and `bandwidth`, and any sidelobe cap. It is 0 if the beam has no
 * margin, and Infinity if no error up to 1e6 wavelengths spoils it.
 * @param options.nullDepthDb by default the beam's own
 * @throws RangeError if the beam falls short even with perfect positions, or has coupling
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * positionTolerance(beam, { nullDepthDb: 30 })
 */
export function positionTolerance(beam: Input<Beam>, options: { nullDepthDb?: number } = {}): number {
  const valid = readUncoupled("positionTolerance", beam, REQUIREMENT_NAMES);
  const targets = readTargets(beam, options);
  requireFewLobes(
    valid.positions.length,
    valid.aperture,
    targets,
    Math.max(MAX_SIZE, valid.positions.length * valid.nulls.length),
  );
  const intervals = requiredIntervals(targets);
  const margins = marginsOf(valid, intervals);
  const k = margins.findIndex((margin) => margin < -TOLERANCE_DB);
  if (k >= 0) {
    const { source, depthDb } = intervals[k];
    throw new RangeError(
      `${source === "sidelobes" ? "sidelobeDepthDb" : "nullDepthDb"} is ${depthDb}, but with perfect positions the ` +
        `${nameOf(source, targets)} is only ${(depthDb + margins[k]).toFixed(1)} dB deep, which leaves no margin. ` +
        "Ask for less, or use zeroForcing or robustWeights.",
    );
  }
  if (margins.some((margin) => margin < TOLERANCE_DB)) return 0;

  const gainAt = patternOf(valid);
  const peaksWithin = peaksOf(valid.positions, valid.weights);
  const points = intervals.flatMap(({ cosines: [low, high], depthDb }) => {
    const even = Array.from({ length: low < high ? STEPS + 1 : 0 }, (_, i) => low + ((high - low) * i) / STEPS);
    const peaks = peaksWithin([low, high]).map(({ cosine }) => cosine);
    return [...peaks, ...even].map((cosine) => ({ cosine, gain: gainAt(cosine), ratio: 10 ** (-depthDb / 10) }));
  });
  const holds = (sigma: number): boolean => {
    const signal = meanGain(valid.gain, cosDegrees(valid.desired), sigma);
    return points.every(({ cosine, gain, ratio }) => meanGain(gain, cosine, sigma) <= ratio * signal);
  };
  let [low, high] = [0, 1e-9];
  for (; holds(high); [low, high] = [high, 1.5 * high]) if (high > 1e6) return Infinity;
  return lastHolding(low, high, holds);
}
