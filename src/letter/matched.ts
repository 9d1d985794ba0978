import { type Beam, measureBeam } from "../model/beam";
import { reweighted } from "../model/met-or-refused";
import { readPositions } from "../model/positions";
import { type CoupledDirections, readDirections } from "../model/scenario";
import { responseOf } from "../model/steering";
import { normalise } from "../numerics/complex";
import type { Input } from "../numerics/guards";

/**
 * Matched weights, eq. (9): w = a(x, θ₀)/√N. They give full gain with phase shifts alone, and ignore the nulls.
 * With `coupling` in the directions they match C·a, which takes amplitudes too. To judge the plain ones, use `withCoupling`.
 * @example matchedBeam([0, 1], { desired: 90, nulls: [60] }).gain // 2
 */
export function matchedBeam(positions: ArrayLike<number>, directions: Input<CoupledDirections>): Beam {
  return reweighted(matchedOf(readPositions(positions), readDirections(directions)), directions);
}

export function matchedOf(positions: number[], directions: CoupledDirections): Beam {
  return measureBeam(positions, normalise(responseOf(positions, directions.coupling)(directions.desired)), directions);
}
