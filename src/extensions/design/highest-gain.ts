import { zeroForcingOf } from "../../letter/zero-forcing";
import { deltaOf } from "../../model/angles";
import type { Beam } from "../../model/beam";
import { apertureOf, uniformOf } from "../../model/positions";
import type { Scenario } from "../../model/scenario";
import type { Effort } from "../search/effort";
import { GainSearch } from "./gain-search";
import { attempt, FIT } from "../search/candidates";
import { type Candidate } from "./known-arrays";
import { NEARLY_N, type Halving } from "../search/halvings";

/** One rail's share of the local searches. */
const SHARE = 0.3;
/** After a fifth of its starts, the search stops once this many have agreed, or more at a high effort. */
const AGREEMENTS = 30;

/** The best zero-forcing beam in a region, among uniform arrays, the letter's fallback and what a search finds. */
export function highestGain(
  scenario: Required<Scenario>,
  halvings: Halving[],
  fallback: number[] | undefined,
  effort: Effort,
): { beam: Beam; method: Candidate["method"] } {
  const { antennas, desired, nulls, minSpacing } = scenario;
  const maxAperture = halvings[0].length;
  let best: { beam: Beam; method: Candidate["method"] } | undefined;
  // Every candidate is judged by exact zero-forcing, not by the search's own estimate.
  const offer = (method: Candidate["method"], positions: number[]): void => {
    const beam =
      apertureOf(positions) <= maxAperture * FIT ? attempt(() => zeroForcingOf(positions, scenario)) : undefined;
    if (beam && (!best || beam.gain > best.beam.gain * FIT)) best = { beam, method };
  };

  const rates = [...new Set(nulls)].map((angle) => Math.sign(desired - angle) * deltaOf(desired, angle));
  const enough = Math.max(AGREEMENTS, effort.count(0.005));
  function* searches(): Generator<void> {
    for (const { length, share } of halvings) {
      if (best && best.beam.gain >= NEARLY_N * antennas) return;
      const problem = { ...scenario, rates, maxAperture: length };
      const gains = new GainSearch(problem, effort.newRandom(), (found) => offer("search", found));
      const starts = gains.bestUniformArrays(10 * effort.usualCount(1));
      const spacings = aliasingSpacings(rates, minSpacing, length / (antennas - 1)).slice(0, effort.usualCount(0.1));
      for (const positions of [...starts, ...spacings.map((d) => uniformOf(antennas, d))]) offer("uniform", positions);
      if (fallback) offer("fallback", fallback);
      if (rates.length >= antennas) continue;
      for (const positions of fallback ? [...starts, fallback] : starts) gains.refine(positions);
      const most = effort.count(SHARE * share);
      for (let done = 0; done < most && (done < most / 5 || gains.agreements < enough); done++) yield gains.explore();
    }
  }
  const total = halvings.reduce((sum, { share }) => sum + effort.count(SHARE * share), 0);
  effort.run("highest gain", total, searches());
  if (best) return best;
  const cause =
    rates.length < antennas
      ? "In so little room the array cannot tell the signal from the interferers. Raise maxAperture."
      : "N antennas take at most N − 1 unrelated nulls. Drop a null, add antennas, or raise maxAperture: a long " +
        "array may see two nulls as one.";
  throw new RangeError(
    `No beam was found that keeps ${desired}° and nulls ${nulls.join("°, ")}° with ${antennas} antennas in ` +
      `${Number(maxAperture.toPrecision(6))} wavelengths. ${cause}`,
  );
}

/**
 * The half wavelength, and the spacings at which a uniform array sees two nulls as one. There the gain jumps up at a
 * single point, which no scan would hit.
 */
function aliasingSpacings(rates: readonly number[], least: number, most: number): number[] {
  const periods = rates.flatMap((rate, k) => rates.slice(0, k).map((other) => 1 / Math.abs(rate - other)));
  const multiples = periods.flatMap((period) => [0, 1, 2, 3].map((m) => (Math.ceil(least / period) + m) * period));
  return [0.5, ...multiples.sort((a, b) => a - b)].filter((spacing) => spacing >= least && spacing <= most);
}
