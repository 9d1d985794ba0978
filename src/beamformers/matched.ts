import { type Beam, measureBeam } from "../model/beam";
import { normalise } from "../model/complex";
import type { Input } from "../model/guards";
import { readPositions } from "../model/positions";
import { type Directions, readDirections } from "../model/scenario";
import { steeringOf } from "../model/steering";

/**
 * Matched weights, eq. (9): w = a(x, θ₀)/√N. They give full gain with phase shifts alone, and ignore the nulls.
 * @example matchedBeam([0, 1], { desired: 90, nulls: [60] }).gain // 2
 */
export function matchedBeam(positions: ArrayLike<number>, directions: Input<Directions>): Beam {
  return matchedOf(readPositions(positions), readDirections(directions));
}

export function matchedOf(positions: number[], directions: Directions): Beam {
  return measureBeam(positions, normalise(steeringOf(positions, directions.desired)), directions);
}
