import { type Beam, measureBeam } from "../model/beam";
import { reweighted } from "../model/met-or-refused";
import { readPositions } from "../model/positions";
import { projectedWeights, requireProjectable } from "../model/projection";
import { type CoupledDirections, readDirections } from "../model/scenario";
import { responseOf } from "../model/steering";
import type { Input } from "../numerics/guards";

/**
 * Zero-forcing, eqs. (4) and (5): the weights with the most gain among those that null every interferer.
 * The result's `loss` is L(x). Repeated nulls, and nulls that the array cannot tell apart, count once.
 * With `coupling` in the directions, the nulls are exact for the coupled array.
 * @throws RangeError if the nulls' steering vectors span the desired one, so that no beam exists
 * @example zeroForcing(uniformPositions(8), { desired: 90, nulls: [30, 82, 100] }).loss // 4.8089
 */
export function zeroForcing(positions: ArrayLike<number>, directions: Input<CoupledDirections>): Beam {
  return reweighted(zeroForcingOf(readPositions(positions), readDirections(directions)), directions);
}

export function zeroForcingOf(x: number[], directions: CoupledDirections): Beam {
  const { desired, nulls, coupling } = directions;
  requireProjectable(x.length, nulls.length);

  const response = responseOf(x, coupling);
  const { weights, rank } = projectedWeights(x, response(desired), nulls.map(response));
  if (weights) return measureBeam(x, weights, directions);

  const cause =
    rank >= x.length
      ? `${x.length} antennas can null at most ${x.length - 1} independent directions. Add antennas or drop a null. ` +
        "More nulls can only coincide, at special positions: designArray looks for them within its maxAperture."
      : "at these positions the array cannot tell it from them. Move an antenna or drop a null.";
  throw new RangeError(
    `No beam keeps ${desired}° and nulls ${nulls.join("°, ")}°. ` +
      `The desired steering vector lies in the span of the nulls' steering vectors: ${cause}`,
  );
}
