// The steering vector, eq. (1), and the orthogonality that full gain needs, eq. (8).
import { type Complex, innerProduct, phasor } from "../numerics/complex";
import type { Input } from "../numerics/guards";
import { cosDegrees, requireAngle } from "./angles";
import { coupledArray, type Coupling } from "./coupling";
import { requireAsWritten } from "./met-or-refused";
import { readPositions } from "./positions";
import { type CoupledDirections, readDirections } from "./scenario";

/**
 * The steering vector, eq. (1): aₙ = exp(+j·2π·xₙ·cos θ).
 * @param positions in wavelengths
 * @param angle degrees from the array axis, 0 to 180
 * @example steeringVector([0, 0.5], 60)[1].im // 1, since the entries are 1 and j
 */
export function steeringVector(positions: ArrayLike<number>, angle: number): Complex[] {
  return steeringOf(readPositions(positions), requireAngle("angle", angle));
}

export function steeringOf(positions: readonly number[], angle: number): Complex[] {
  const cosine = cosDegrees(angle);
  return positions.map((x) => phasor(x * cosine));
}

/** What the array receives from each angle: a, or C·a if it is coupled. */
export function responseOf(positions: readonly number[], coupling?: Coupling): (angle: number) => Complex[] {
  const coupled = coupling && coupledArray(positions, coupling);
  return (angle) => coupled?.steering(steeringOf(positions, angle)) ?? steeringOf(positions, angle);
}

/**
 * |a(x, θₖ)ᴴ a(x, θ₀)| for each null, eq. (8). Full gain with every null is possible just when all are 0.
 * With `coupling`, each a is C·a.
 * @example orthogonalityResiduals([0, 1], { desired: 90, nulls: [60] }) // [0], up to rounding
 */
export function orthogonalityResiduals(positions: ArrayLike<number>, directions: Input<CoupledDirections>): number[] {
  const { desired, nulls, coupling } = readDirections(directions);
  const x = readPositions(positions);
  requireAsWritten({ positions: x, coupling }, directions);
  const response = responseOf(x, coupling);
  const signal = response(desired);
  return nulls.map((angle) => {
    const { re, im } = innerProduct(response(angle), signal);
    return Math.hypot(re, im);
  });
}
