// Independent Gaussian errors in the antennas' positions, in closed form.
import { cosDegrees, requireAngle } from "../model/angles";
import { type Beam, readBeam } from "../model/beam";
import { depthDb } from "../model/decibels";
import { type Input, requireNumber, requireOptions, requirePositive } from "../model/guards";
import { gainByCosine } from "../model/phasor-table";

export function requireSigma(positionSigma: number): number {
  return requireNumber("positionSigma", positionSigma, "from 0 to 1e6 wavelengths", (x) => x >= 0 && x <= 1e6);
}

/** ρ·G + 1 − ρ, where ρ = exp(−(2πσ·cos θ)²). expm1 keeps the small values of 1 − ρ that set a null's depth. */
function blur(gain: number, angle: number, sigma: number): number {
  const variance = (2 * Math.PI * sigma * cosDegrees(angle)) ** 2;
  return Math.exp(-variance) * gain - Math.expm1(-variance);
}

/**
 * The mean gain toward an angle when each antenna is off its place by an independent Gaussian error, and the weights
 * stay as designed: E[G] = ρ·G + 1 − ρ, where ρ = exp(−(2πσ·cos θ)²).
 * @param options.positionSigma σ, the error's standard deviation in wavelengths
 * @example expectedGain(beam, 30, { positionSigma: 0.01 })
 */
export function expectedGain(beam: Input<Beam>, angle: number, options: { positionSigma: number }): number {
  const { positions, weights } = readBeam(beam);
  requireAngle("angle", angle);
  requireOptions(options, ["positionSigma"]);
  return blur(gainByCosine(positions, weights)(cosDegrees(angle)), angle, requireSigma(options.positionSigma));
}

/**
 * The inverse of `expectedGain`: the greatest σ, in wavelengths, up to which the mean gain toward every null stays
 * `nullDepthDb` below the mean gain toward the signal. Infinity if no error up to 1e6 wavelengths spoils that.
 * @throws RangeError if a null is not that deep even with perfect positions
 * @example positionTolerance(beam, { nullDepthDb: 30 })
 */
export function positionTolerance(beam: Input<Beam>, options: { nullDepthDb: number }): number {
  const { desired, nulls, gain, nullGains } = readBeam(beam);
  requireOptions(options, ["nullDepthDb"]);
  const nullDepthDb = requirePositive("nullDepthDb", options.nullDepthDb);
  const ratio = 10 ** (-nullDepthDb / 10);
  const failingNull = (sigma: number): number =>
    nulls.findIndex((angle, k) => blur(nullGains[k], angle, sigma) > ratio * blur(gain, desired, sigma));

  const k = failingNull(0);
  if (k >= 0) {
    throw new RangeError(
      `nullDepthDb is ${nullDepthDb}, but with perfect positions the null at ${nulls[k]}° is only ` +
        `${depthDb(nullGains[k], gain).toFixed(1)} dB deep. Ask for less, or use zeroForcing.`,
    );
  }
  let [holds, fails] = [0, 1e-9];
  for (; failingNull(fails) < 0; [holds, fails] = [fails, 1.5 * fails]) if (fails > 1e6) return Infinity;
  for (let i = 0; i < 100; i++) {
    const middle = (holds + fails) / 2;
    if (failingNull(middle) < 0) holds = middle;
    else fails = middle;
  }
  return holds;
}
