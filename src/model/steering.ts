import { cosDegrees, requireAngle } from "./angles";
import { type Complex, innerProduct, phasor } from "./complex";
import type { Input } from "./guards";
import { extent, readPositions } from "./positions";
import { type Directions, readDirections } from "./scenario";

/**
 * The steering vector, eq. (1): aₙ = exp(+j·2π·xₙ·cos θ).
 * @param positions in wavelengths
 * @param angle degrees from the array axis, 0 to 180
 * @example steeringVector([0, 0.5], 60) // 1 and j
 */
export function steeringVector(positions: ArrayLike<number>, angle: number): Complex[] {
  return steeringOf(readPositions(positions), requireAngle("angle", angle));
}

export function steeringOf(positions: readonly number[], angle: number): Complex[] {
  const cosine = cosDegrees(angle);
  return positions.map((x) => phasor(x * cosine));
}

/**
 * |a(x, θₖ)ᴴ a(x, θ₀)| for each null, eq. (8). Full gain with every null is possible just when all are 0.
 * @example orthogonalityResiduals([0, 1], { desired: 90, nulls: [60] }) // [0], up to rounding
 */
export function orthogonalityResiduals(positions: ArrayLike<number>, directions: Input<Directions>): number[] {
  const x = readPositions(positions);
  const { desired, nulls } = readDirections(directions);
  const signal = steeringOf(x, desired);
  return nulls.map((angle) => {
    const { re, im } = innerProduct(steeringOf(x, angle), signal);
    return Math.hypot(re, im);
  });
}

/** About how long the rounding error of a computed steering vector is. It grows with the largest phase. */
export function steeringRounding(positions: readonly number[]): number {
  const [first, last] = extent(positions);
  return Number.EPSILON * (1 + 2 * Math.PI * Math.max(-first, last)) * Math.sqrt(positions.length);
}
