import { type Beam, measureBeam } from "../model/beam";
import { honoured } from "../model/met-or-refused";
import { uniformOf } from "../model/positions";
import { readScenario, type Scenario } from "../model/scenario";
import { steeringOf } from "../model/steering";
import { type Complex, innerProduct, kronecker, multiply, normalise, phasor } from "../numerics/complex";
import { type Input, requireChoice, requireOptions } from "../numerics/guards";
import { placeValuesOf, requireFactorPerNull } from "./prime-factors";

/**
 * The letter's analog baseline, Figs. 4 and 5: a fixed array with phase-only weights, a Kronecker product with one
 * factor for each prime factor of N. A factor either nulls one direction or points at the signal. The method is that of
 * G. Zhu et al., IEEE JSAC 35(9), 2017; this form of it is our reconstruction, and gives the letter's loss of 7.0.
 *
 * The antennas are half a wavelength apart, or `minSpacing` if that is more.
 * @param options.assignment "listed" (default) gives null k to factor k; "best" takes the assignment with most gain
 * @throws RangeError if there are more nulls than prime factors
 * @example kroneckerAnalog({ antennas: 8, desired: 90, nulls: [10, 55, 160] }).loss // 6.9633
 */
export function kroneckerAnalog(scenario: Input<Scenario>, options: { assignment?: "listed" | "best" } = {}): Beam {
  const { antennas, desired, nulls, minSpacing } = readScenario(scenario);
  requireOptions(options, ["assignment"]);
  const { assignment = "listed" } = options;
  requireChoice("assignment", assignment, ["listed", "best"]);
  const factors = requireFactorPerNull(antennas, nulls.length, "Drop a null, or use zeroForcing.");

  const spacing = Math.max(0.5, minSpacing);
  const subarrays = placeValuesOf(factors).map((g, i) => uniformOf(factors[i], g * spacing));
  const nullOfFactor =
    assignment === "listed"
      ? factors.map((_, i) => i)
      : bestAssignment(subarrays.map((y) => nulls.map((angle) => keptFraction(y, desired, angle))));
  const weights = subarrays
    .map((y, i) => (nullOfFactor[i] < nulls.length ? nulling(y, nulls[nullOfFactor[i]]) : steeringOf(y, desired)))
    .reduce((inner, outer) => kronecker(outer, inner));
  return honoured(measureBeam(uniformOf(antennas, spacing), normalise(weights), { desired, nulls }), scenario);
}

/** Weights that spread a wave from `angle` evenly round the circle, so that it sums to 0. */
function nulling(subarray: readonly number[], angle: number): Complex[] {
  return steeringOf(subarray, angle).map((a, m) => multiply(a, phasor(m / subarray.length)));
}

/** The share of the signal's amplitude that a factor keeps when it nulls `angle`. A spare factor keeps all. */
function keptFraction(subarray: readonly number[], desired: number, angle: number): number {
  const { re, im } = innerProduct(steeringOf(subarray, desired), nulling(subarray, angle));
  return Math.hypot(re, im) / subarray.length;
}

/**
 * For each factor, the null that it takes (an index past the nulls if spare), so that the product of kept[factor][null]
 * is greatest. Dynamic programming over the set of jobs given out so far: 2^I_N steps instead of I_N!.
 */
function bestAssignment(kept: readonly number[][]): number[] {
  const count = kept.length;
  const best = new Float64Array(2 ** count).fill(-1);
  const lastJob = new Uint8Array(2 ** count);
  const given = new Uint8Array(2 ** count);
  best[0] = 1;
  for (let set = 0; set < best.length - 1; set++) {
    const row = kept[given[set]];
    for (let job = 0; job < count; job++) {
      const next = set | (1 << job);
      const product = best[set] * (job < row.length ? row[job] : 1);
      if (next === set || product <= best[next]) continue;
      best[next] = product;
      lastJob[next] = job;
      given[next] = given[set] + 1;
    }
  }
  const jobs: number[] = [];
  for (let set = best.length - 1; set > 0; set ^= 1 << lastJob[set]) jobs.unshift(lastJob[set]);
  return jobs;
}
