import { matchedBeam } from "../../beamformers/matched";
import { cosineGap } from "../../model/angles";
import type { Beam } from "../../model/beam";
import { requireNumber } from "../../model/guards";
import { apertureOf, MAX_POSITION } from "../../model/positions";
import { readScenario, type Scenario } from "../../model/scenario";
import { apertureBounds } from "../proof/bounds";
import { requireRepresentable } from "../closed-form/copy-and-shift";
import { highestGain } from "./highest-gain";
import { attempt, type Candidate, closedForms, distinctNulls, FIT } from "./known-arrays";
import { prioritisedArray } from "../closed-form/prioritised";
import { type DesignOptions, readEffort } from "./effort";
import { ShortestSearch } from "./shortest-search";

export interface DesignScenario extends Scenario {
  /**
   * The length available, in wavelengths. Without it a full-gain array may have any length. If none is found, the
   * region is the longest of: four times a packed or half-wavelength array, 2/Δ for the nearest null, and
   * `prioritisedArray`.
   */
  maxAperture?: number;
}

export interface Design extends Beam {
  /** True if the gain is N, with phase-only weights. Otherwise the weights are zero-forcing. */
  fullGain: boolean;
  /** What won: a uniform line, Theorem 1, `blockArray`, `prioritisedArray` ("fallback") or the search. */
  method: Candidate["method"];
  /** No full-gain array is shorter than this: see `apertureBounds`. */
  lowerBound: number;
}

const MAX_SEARCH_ANTENNAS = 128;
const MAX_SEARCH_NULLS = 64;
/** A loss so small that the array is probably next to one with full gain. */
const NEARLY_FULL = 1e-6;

/**
 * Designs an array: the shortest found with full gain and every null. If none is found, or none fits `maxAperture`,
 * it returns the positions with the highest zero-forcing gain found in the region, with `fullGain: false`.
 * Closed forms and uniform arrays are always among the candidates. Nothing here proves a result optimal.
 *
 * The search takes up to 128 antennas and 64 nulls. Past that only the closed forms are tried.
 * @throws RangeError if the region cannot hold the antennas, or no beam with these nulls is found
 * @example designArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] }).aperture // 7.6638
 */
export function designArray(scenario: DesignScenario, options: DesignOptions = {}): Design {
  const valid = readScenario(scenario);
  const bounds = apertureBounds(valid);
  const limit = readLimit(scenario.maxAperture, bounds.spacing, valid);
  const effort = readEffort(options, valid);
  const fits = ({ positions }: Pick<Candidate, "positions">): boolean => apertureOf(positions) <= limit * FIT;
  const finish = (beam: Beam, fullGain: boolean, method: Candidate["method"]): Design =>
    Object.assign(beam, { fullGain, method, lowerBound: bounds.least });

  const conditions = { ...valid, nulls: distinctNulls(valid) };
  const candidates = closedForms(conditions);
  const isSearchable = valid.antennas <= MAX_SEARCH_ANTENNAS && new Set(valid.nulls).size <= MAX_SEARCH_NULLS;
  const isAtBound = candidates.some(({ positions }) => apertureOf(positions) <= bounds.least * FIT);
  if (!isSearchable || isAtBound) {
    const known = shortestOf(candidates.filter(fits));
    if (known) return finish(matchedBeam(known.positions, valid), true, known.method);
    if (!isSearchable) throw tooLarge(valid, candidates);
  }

  const fallback = attempt(() => prioritisedArray(valid).positions);
  const packed = (valid.antennas - 1) * Math.max(0.5, valid.minSpacing);
  const defaultRegion = Math.max(4 * packed, 4 * bounds.resolution, fallback ? apertureOf(fallback) : 0);
  requireRepresentable(Math.min(limit, bounds.least), valid);

  const deltas = conditions.nulls.map((angle) => cosineGap(valid.desired, angle));
  const reach = Math.min(MAX_POSITION / 10, defaultRegion);
  const shortest = new ShortestSearch({ ...valid, deltas, leastAperture: bounds.least, reach }, effort.random);
  const fullGainDesign = (): Design | undefined => {
    const found: Candidate[] = shortest.best ? [{ method: "search", positions: shortest.best }] : [];
    const winner = shortestOf([...candidates, ...found].filter(fits));
    return winner && finish(matchedBeam(winner.positions, valid), true, winner.method);
  };
  if (bounds.least <= limit * FIT) {
    for (const { positions } of candidates) shortest.refine(positions);
    // With more equations than unknowns a solution is a coincidence, and gets less of the time.
    effort.repeat("shortest", deltas.length > valid.antennas / 2 ? 0.1 : 1, () => shortest.explore());
    const design = fullGainDesign();
    if (design) return design;
  }

  // In a vast region a search would only trade the nulls' precision for a little luck.
  const region = Math.min(MAX_POSITION, limit === Infinity ? defaultRegion : Math.min(limit, 100 * defaultRegion));
  const best = highestGain(valid, region, fallback, effort);
  if (best.beam.loss < NEARLY_FULL) shortest.refine(best.beam.positions);
  return fullGainDesign() ?? finish(best.beam, false, best.method);
}

function readLimit(maxAperture: number | undefined, packed: number, { antennas, minSpacing }: Scenario): number {
  if (maxAperture === undefined || maxAperture === Infinity) return Infinity;
  const least = Number(packed.toPrecision(14));
  const expected = `at least ${least} wavelengths, the least aperture of ${antennas} antennas ${minSpacing} apart`;
  return requireNumber("maxAperture", maxAperture, expected, (x) => x * FIT >= packed);
}

function tooLarge({ antennas, nulls }: Scenario, candidates: Candidate[]): RangeError {
  const known = shortestOf(candidates);
  return new RangeError(
    `${antennas} antennas with ${nulls.length} nulls are past the search's limit of ${MAX_SEARCH_ANTENNAS} antennas ` +
      `and ${MAX_SEARCH_NULLS} nulls, and ` +
      (known
        ? `the closed form needs a maxAperture of ${apertureOf(known.positions)}.`
        : "no closed form serves them. Use fewer nulls (see guaranteedNulls), or prioritisedArray."),
  );
}

/** The earlier candidate wins a tie, so a closed form is not displaced by a search that finds it again. */
function shortestOf(candidates: Candidate[]): Candidate | undefined {
  const least = Math.min(...candidates.map(({ positions }) => apertureOf(positions)));
  return candidates.find(({ positions }) => apertureOf(positions) <= least * (1 + 1e-9));
}
