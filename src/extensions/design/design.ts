import { requireRepresentable } from "../../letter/copy-and-shift";
import { prioritisedOf } from "../../letter/fallback";
import { matchedOf } from "../../letter/matched";
import type { Beam } from "../../model/beam";
import { honoured } from "../../model/met-or-refused";
import { apertureOf, MAX_POSITION } from "../../model/positions";
import { deltasOf, type Directions, readScenario, type Scenario } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
import { type Input, requireNumber } from "../../numerics/guards";
import { boundsOf } from "../bounds/bounds";
import { type DesignOptions, type Effort, readEffort } from "../search/effort";
import { highestGain } from "./highest-gain";
import { attempt, FIT } from "../search/candidates";
import { type Candidate, closedForms, distinctNulls } from "./known-arrays";
import { halvingsOf } from "../search/halvings";
import { seekShortest } from "./seek-shortest";

/** @example const scenario: DesignScenario = { antennas: 4, desired: 90, nulls: [70], maxAperture: 3 }; */
export interface DesignScenario extends Scenario {
  /**
   * The length available, in wavelengths. Without it a full-gain array may have any length. If none is found, the
   * region is the longest of: four times a packed or half-wavelength array, 2/Δ for the nearest null, and
   * `prioritisedArray`.
   */
  maxAperture?: number;
}

/** @example const design: Design = designArray({ antennas: 4, desired: 90, nulls: [70] }); */
export interface Design extends Beam {
  /** True if the gain is N, with phase-only weights. Otherwise the weights are zero-forcing. */
  fullGain: boolean;
  /** What won: a uniform line, Theorem 1, `blockArray`, `prioritisedArray` ("fallback") or the search. */
  method: Candidate["method"];
  /** No full-gain array is shorter than this: see `apertureBounds`. */
  lowerBound: number;
}

/** A design, and what a proof needs in order to carry on from it. */
interface DesignRun {
  design: Design;
  /** The length in which a full-gain array was sought. */
  region: number;
  /** One more local search, from these positions. Returns the best design so far. */
  improve(positions: number[]): Design;
}

export const MAX_SEARCH_ANTENNAS = 128;
export const MAX_SEARCH_NULLS = 64;
/** A loss so small that the array is probably next to one with full gain. */
const NEARLY_FULL = 1e-6;

/**
 * Designs an array: the shortest found with full gain and every null. If none is found, or none fits `maxAperture`,
 * it returns the positions with the highest zero-forcing gain found in the region, with `fullGain: false`.
 * Closed forms and uniform arrays are always among the candidates. `proveShortest` proves how short one can be.
 *
 * The search takes up to 128 antennas and 64 nulls. Past that only the closed forms are tried.
 * @throws RangeError if the region cannot hold the antennas, or no beam with these nulls is found
 * @example designArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] }).aperture // 7.6638
 */
export function designArray(scenario: Input<DesignScenario> | Input<Beam>, options: DesignOptions = {}): Design {
  const valid = readDesignScenario(scenario);
  return honoured(runDesign(valid, readEffort(options, valid)).design, scenario);
}

/** Validates and copies. A missing `maxAperture` becomes Infinity. */
export function readDesignScenario(scenario: Input<Directions>): Required<DesignScenario> {
  const valid = readScenario(scenario);
  const { maxAperture = Infinity } = specificationOf(scenario);
  if (maxAperture === Infinity) return { ...valid, maxAperture };
  const packed = (valid.antennas - 1) * valid.minSpacing;
  const expected =
    `at least ${Number(packed.toPrecision(14))} wavelengths, ` +
    `the least aperture of ${valid.antennas} antennas ${valid.minSpacing} apart`;
  return { ...valid, maxAperture: requireNumber("maxAperture", maxAperture, expected, (x) => x * FIT >= packed) };
}

export function runDesign(valid: Required<DesignScenario>, effort: Effort): DesignRun {
  const { antennas, minSpacing, maxAperture: limit } = valid;
  const bounds = boundsOf(valid);
  const fits = ({ positions }: Candidate): boolean => apertureOf(positions) <= limit * FIT;
  const finish = (beam: Beam, fullGain: boolean, method: Candidate["method"]): Design =>
    Object.assign(beam, { fullGain, method, lowerBound: bounds.least });
  const fullGainDesign = ({ positions, method }: Candidate): Design =>
    finish(matchedOf(positions, valid), true, method);

  const conditions = { ...valid, nulls: distinctNulls(valid) };
  const candidates = closedForms(conditions);
  const known = shortestOf(candidates.filter(fits));
  const isSearchable = antennas <= MAX_SEARCH_ANTENNAS && new Set(valid.nulls).size <= MAX_SEARCH_NULLS;
  if (known && (!isSearchable || apertureOf(known.positions) <= bounds.least * FIT)) {
    const design = fullGainDesign(known);
    return { design, region: design.aperture, improve: () => design };
  }
  if (!isSearchable) throw tooLarge(valid, candidates);

  const fallback = attempt(() => prioritisedOf(valid).positions);
  const packed = (antennas - 1) * Math.max(0.5, minSpacing);
  const defaultRegion = Math.max(4 * packed, 4 * bounds.resolution, fallback ? apertureOf(fallback) : 0);
  const region = Math.min(MAX_POSITION, limit === Infinity ? defaultRegion : limit);
  requireRepresentable(Math.min(limit, bounds.least), valid);

  const reach = Math.min(MAX_POSITION / 10, defaultRegion);
  const problem = { antennas, minSpacing, deltas: deltasOf(conditions), leastAperture: bounds.least, reach };
  const starts = candidates.map(({ positions }) => positions);
  const search = seekShortest(problem, effort, limit, starts);
  const withFullGain = (): Design | undefined => {
    const found: Candidate[] = search.best ? [{ method: "search", positions: search.best }] : [];
    const winner = shortestOf([...candidates, ...found].filter(fits));
    return winner && fullGainDesign(winner);
  };

  const withHighestGain = (): Design => {
    // In a vast region a search would only trade the nulls' precision for a chance gain.
    const halvings = halvingsOf({ ...valid, maxAperture: region }, 100 * defaultRegion);
    const { beam, method } = highestGain(valid, halvings, fallback, effort);
    if (beam.loss < NEARLY_FULL) search.refine(beam.positions);
    return withFullGain() ?? finish(beam, false, method);
  };
  const design = withFullGain() ?? withHighestGain();
  const improve = (positions: number[]): Design => {
    search.follow(positions);
    return withFullGain() ?? design;
  };
  return { design, region, improve };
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
