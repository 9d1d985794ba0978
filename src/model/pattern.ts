// The weights w and the beam pattern G, eq. (2).
import type { Complex } from "../numerics/complex";
import { requireList, requireNumber, requireObject, requireOneEach, requireOptions } from "../numerics/guards";
import { gainByCosine } from "../numerics/phasor-table";
import { cosDegrees, requireAngles } from "./angles";
import { coupledArray, type Coupling, readCoupling } from "./coupling";
import { readPositions } from "./positions";

// Keeps |aᴴw|² finite for any array.
const MAX_WEIGHT = 1e100;

/** Validates and copies. */
export function readWeights(weights: readonly Complex[], antennas: number, most = MAX_WEIGHT): Complex[] {
  requireOneEach("weights", requireList("weights", weights), antennas, "positions");
  const fits = (part: number): boolean => typeof part === "number" && Math.abs(part) <= most;
  return Array.from(weights, (weight, n) => {
    if (!fits(weight?.re) || !fits(weight.im)) {
      requireObject(`weights[${n}]`, weight, "{ re: 1, im: 0 }");
      requireNumber(`weights[${n}].re`, weight.re, `a finite number within ±${most}`, fits);
      requireNumber(`weights[${n}].im`, weight.im, `a finite number within ±${most}`, fits);
    }
    return { re: weight.re, im: weight.im };
  });
}

/** The weights that give uncoupled antennas the pattern of these. */
export function effectiveWeightsOf(
  positions: readonly number[],
  weights: readonly Complex[],
  coupling?: Coupling,
): readonly Complex[] {
  return coupling ? coupledArray(positions, coupling).effectiveWeights(weights) : weights;
}

/**
 * The beam pattern, eq. (2): G(θ) = |a(x, θ)ᴴw|² at each angle, as a linear gain. The weights are used as given.
 * @param positions in wavelengths
 * @param angles degrees from the array axis, 0 to 180
 * @param options.coupling that of a coupled beam, whose positions and weights alone do not give its pattern
 * @example beamPattern([0, 1], steeringVector([0, 1], 90), [90, 60])[0] // 4, and 0 at 60°
 */
export function beamPattern(
  positions: ArrayLike<number>,
  weights: readonly Complex[],
  angles: ArrayLike<number>,
  options: { coupling?: Coupling } = {},
): Float64Array {
  const x = readPositions(positions);
  const w = readWeights(weights, x.length);
  requireOptions(options, ["coupling"]);
  const gainAt = gainByCosine(x, effectiveWeightsOf(x, w, options.coupling && readCoupling(options.coupling)));
  const degrees = requireAngles("angles", angles);
  const gains = new Float64Array(degrees.length);
  for (let i = 0; i < degrees.length; i++) gains[i] = gainAt(cosDegrees(degrees[i]));
  return gains;
}
