import { type Beam, measureBeam } from "../../model/beam";
import { reweighted } from "../../model/met-or-refused";
import { readPositions } from "../../model/positions";
import { projectedWeights, requireProjectable } from "../../model/projection";
import { type CoupledDirections, readDirections } from "../../model/scenario";
import { responseOf } from "../../model/steering";
import type { Input } from "../../numerics/guards";
import { type Powers, readPowers } from "./sinr";

/**
 * The minimum-variance distortionless response: w ∝ R⁻¹a(θ₀) with R = σ²I + Σ Pₖ·aₖaₖᴴ, scaled to ‖w‖ = 1. No weights
 * give these positions a higher SINR. It tends to zero-forcing as the noise falls, and to matched weights as it rises.
 * With `coupling` in the directions, each a is C·a, and the noise is that of the loads.
 * @example mvdr(uniformPositions(4), { desired: 60, nulls: [15, 32] }, { noisePower: 0.001 })
 */
export function mvdr(positions: ArrayLike<number>, directions: Input<CoupledDirections>, powers: Input<Powers>): Beam {
  const x = readPositions(positions);
  const valid = readDirections(directions);
  const { desired, nulls, coupling } = valid;
  const { noisePower, interfererPowers } = readPowers(powers, nulls.length);
  requireProjectable(x.length, nulls.length);
  const response = responseOf(x, coupling);

  // σ²R⁻¹a is the residual of the ridge regression of a on the aₖ. That is a projection with K more rows, which stays
  // accurate at noise levels where inverting R does not.
  const padding = (k: number, value: number): { re: number; im: number }[] =>
    nulls.map((_, row) => ({ re: row === k ? value : 0, im: 0 }));
  const columns = nulls.flatMap((angle, k) => {
    // An interferer that is silent, or so faint that the ratio overflows, plays no part.
    const ratio = noisePower / interfererPowers[k];
    return ratio < Infinity ? [[...response(angle), ...padding(k, Math.sqrt(ratio))]] : [];
  });
  const { weights } = projectedWeights(x, [...response(desired), ...padding(0, 0)], columns);
  if (weights) return reweighted(measureBeam(x, weights, valid), directions);
  throw new RangeError(
    `noisePower ${noisePower} is too small for these positions: they cannot tell ${desired}° from the interferers, ` +
      "so the weights would be rounding noise. Raise noisePower, or move an antenna.",
  );
}
