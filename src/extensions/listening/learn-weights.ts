import { solve } from "../../numerics/cholesky";
import { type Complex, normalise } from "../../numerics/complex";
import { requireList, requireOptions } from "../../numerics/guards";
import { factorCovariance, readVector } from "./covariance";

/**
 * MVDR weights by sample matrix inversion: w ∝ (R + loading·I)⁻¹a, with ‖w‖ = 1, where R is the snapshots' covariance.
 * They cancel whatever is loud in the snapshots, so take those while the sender is silent.
 * @param snapshots simulated or your own, each with a sample for each of up to 256 antennas
 * @param steering a, the `steeringVector` or `multipathField` of the signal to keep
 * @param options.loading diagonal loading, a linear power in the snapshots' units. Default 0. About 10 times the noise's
 * power makes up for few snapshots.
 * @example const heard = simulateSnapshots([0, 0.5], [[{ angle: 30, amplitude: { re: 10, im: 0 } }]], { count: 4 });
 * learnWeights(heard, steeringVector([0, 0.5], 90), { loading: 10 })
 */
export function learnWeights(
  snapshots: readonly (readonly Complex[])[],
  steering: readonly Complex[],
  options: { loading?: number } = {},
): Complex[] {
  requireOptions(options, ["loading"]);
  const { length } = requireList("steering", steering);
  const factor = factorCovariance(snapshots, length, options.loading);
  const w = readVector("steering", steering, new Float64Array(2 * length));
  if (w.every((part) => part === 0)) throw new RangeError("steering is all 0, so there is no signal to keep.");
  solve(factor, w.length, w);
  const largest = Math.max(...w.map(Math.abs));
  return normalise(steering.map((_, n) => ({ re: w[n] / largest, im: w[length + n] / largest })));
}
