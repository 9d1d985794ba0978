import { type Complex, normalise } from "../numerics/complex";
import type { Input } from "../numerics/guards";
import { type Beam, type BeamFor, measureBeam } from "./beam";
import type { Desired } from "./desired";
import { reweighted } from "./met-or-refused";
import { readWeights } from "./pattern";
import { readPositions } from "./positions";
import { type CoupledDirections, readAnyDirections } from "./scenario";

/**
 * A beam from your own weights, at any scale. They are scaled to ‖w‖ = 1, and the gains are measured.
 * `desired` may be a list of angles and sectors.
 * @throws RangeError if a weight is not finite, or all are 0
 * @example weightedBeam([0, 1], [{ re: 5, im: 0 }, { re: 5, im: 0 }], { desired: 90, nulls: [60] }).gain // 2
 */
export function weightedBeam<D extends Desired = number>(
  positions: ArrayLike<number>,
  weights: readonly Complex[],
  directions: Input<CoupledDirections<D>>,
): BeamFor<D, Beam> {
  const x = readPositions(positions);
  const w = readWeights(weights, x.length, Number.MAX_VALUE);
  const largest = w.reduce((most, { re, im }) => Math.max(most, Math.abs(re), Math.abs(im)), 0);
  if (largest === 0) throw new RangeError("The weights are all 0, which makes no beam. Give one of them a value.");
  // Squares of the weights as given could overflow or vanish.
  const scaled = w.map(({ re, im }) => ({ re: re / largest, im: im / largest }));
  return reweighted(measureBeam(x, normalise(scaled), readAnyDirections(directions)), directions) as BeamFor<D, Beam>;
}
