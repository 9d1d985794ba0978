import { type Desired, desiredIntervals, isShared, sectorsOf } from "../../model/desired";
import { uniformOf } from "../../model/positions";
import type { Scenario } from "../../model/scenario";
import { power } from "../../numerics/power";
import { runDesign } from "../design/design";
import { type DesignOptions, readEffort } from "../search/effort";
import { attempt, FIT } from "../search/candidates";
import { halvingsOf, NEARLY_N, type Halving } from "../search/halvings";
import { fitInto, toPositions, toSlacks } from "../search/slacks";
import { GainBound } from "./gain-bound";
import { Incumbent } from "./incumbent";
import { partOf, type Rail } from "./rail";
import { lobesWithin, requiredIntervals, watchedIntervals, type AnyRequirements } from "../../model/requirements";
import type { AnyRobustBeam } from "../../model/beam";
import { narrowestMiss, type Searched } from "./narrowest-miss";
import { type Minimum, RobustSearch, usesHops } from "./search";
import { bestChoice, hasFewChoices } from "./selection";

/** A length of the rail, how long its random starts may be, and how many local searches it gets. */
interface Part {
  rail: Rail;
  reach: number;
  reduction: number;
  count: number;
}

/** This search's share of `designArray`'s count of local searches, each of which costs far less. */
const SHARE = 0.04;
/** The same where each local search begins with many hops. */
const HOPPING_SHARE = 0.013;
/** A search makes all of those only if its best array loses this share of the full gain. */
const LARGE_LOSS = 0.06;
/** Past this N²·(N + lobes), which is about how a step's time grows, there are fewer local searches. */
const CHEAP_STEP = 3000;
const UNIFORM_SPACINGS = 48;
const UNIFORM_STARTS = 2;
/** Exact weights for several directions take many starts, so only this many scanned spacings get them. */
const SHARED_UNIFORMS = 6;
/** A search ends once this many starts have come back to its best. A harder problem, or more effort, takes more. */
const AGREEMENTS = 5;
/** A minimum is polished if it ranks among this many. */
const POLISHED = 3;
/** A gain within this share of its upper bound is not worth more polish. */
const NEAR = 1 - 5e-4;

/** The best array found for a valid specification, or else the nearest miss. */
export function bestOnRail(
  valid: Required<Scenario<Desired>>,
  whole: Rail,
  requirements: AnyRequirements,
  options: DesignOptions,
): AnyRobustBeam {
  readEffort(options, valid); // Bad options are refused even if no search is needed.
  const { step } = whole;
  if (!step) return searchRail(valid, whole, requirements, options);
  // Twice the rail must lose nothing, so the search starts from the best on the longest halving with few choices.
  const grid = halvingsOf(whole, Infinity)
    .map(({ length }) => ({ ...partOf(whole, length, requirements), step }))
    .find((part) => hasFewChoices(part, requirements));
  if (!grid || grid.maxAperture + step <= whole.maxAperture * FIT) {
    const beam = searchRail(valid, whole, requirements, options, grid && bestChoice(grid, requirements));
    return Object.assign(beam, { isBestOnGrid: false });
  }
  const beam = bestChoice(grid, requirements, (done, total) =>
    options.onProgress?.({ goal: "highest gain", done, total }),
  );
  // The weights for several directions are themselves only the best found.
  return Object.assign(beam, { isBestOnGrid: !isShared(requirements) });
}

/** @param chosen a result for a part of the rail, to do no worse than */
function searchRail(
  valid: Required<Scenario<Desired>>,
  whole: Rail,
  requirements: AnyRequirements,
  options: DesignOptions,
  chosen?: AnyRobustBeam,
): AnyRobustBeam {
  const effort = readEffort(options, valid);
  const { antennas } = whole;
  const farthest = reachOf(whole, requirements);
  const longest = partOf(whole, whole.maxAperture, requirements);
  const continuous = { ...whole, minSpacing: valid.minSpacing, step: undefined };
  // Every sample of a sector enters each step, so there the count falls faster with size.
  const exponent = sectorsOf(valid.desired).some(({ from, to }) => from < to) ? 1 : 0.6;
  const plan = (of: Rail, { length, share }: Halving): Part => {
    const rail = partOf(of, length, requirements);
    const reach = Math.min(reachOf(of, requirements), rail.maxAperture);
    const lobes = lobesWithin(watchedIntervals(requirements), reach);
    const reduction = power(Math.min(1, CHEAP_STEP / (antennas ** 2 * (antennas + lobes))), exponent);
    const count = effort.count((usesHops(rail, requirements) ? HOPPING_SHARE : SHARE) * share * reduction);
    return { rail, reach, reduction, count };
  };
  const halvings = halvingsOf(whole, Math.min(2 * farthest, partOf(whole, Infinity, requirements).maxAperture));
  const parts = halvings.map((halving) => plan(whole, halving));
  const continuousParts = whole.step ? halvings.map((halving) => plan(continuous, halving)) : [];

  const hasWidth = requiredIntervals(requirements).some(({ cosines }) => cosines[0] < cosines[1]);
  const agreements = AGREEMENTS * (isShared(requirements) ? 3 : 1);
  const enough = agreements * Math.max(1, antennas / 8) ** 3 * Math.max(1, options.effort ?? 1);
  /** @param last arrays to polish once the search is over, so that they do not change its course */
  function* searchPart(part: Part, best: Incumbent, last: number[][] = []): Generator<void, Searched> {
    const { rail, reach, reduction, count } = part;
    const search = new RobustSearch(rail, requirements, reach, effort.newRandom());
    const uniform = uniformArrays(rail, reach);
    // On a large array `designArray` takes as long as this search, and is worth that only if nulls have no width.
    const designed = usesHops(continuous, requirements) && hasWidth ? [] : designedArrays(valid, rail, options);
    const promising = search.mostPromising(uniform, SHARED_UNIFORMS);
    const starts = [...designed, ...promising.slice(0, UNIFORM_STARTS)];
    const polished: number[][] = [];
    // A minimum is polished at once, so that a longer search cannot displace it from the pool first.
    const polish = (minimum?: Minimum): void => {
      if (!minimum || minimum.rank >= POLISHED * reduction || best.reaches(minimum.upperBound * NEAR)) return;
      let { positions, weights, upperBound } = minimum;
      for ({ positions, weights, upperBound } of search.polish(positions, 0, weights)) {
        best.offer(positions, rail, weights);
        if (best.reaches(upperBound * NEAR)) break;
      }
      polished.push(positions);
    };
    const weighed = isShared(requirements) ? [...promising.slice(UNIFORM_STARTS), ...uniform.slice(0, 3)] : uniform;
    for (const positions of [...starts, ...weighed]) best.offer(positions, rail);
    for (const positions of starts) polish(search.refine(positions));
    // Large arrays have too many minima for starts to agree, so they get more starts the more gain is left to win.
    // With coupling that is not known.
    const share = (): number => {
      if (!usesHops(rail, requirements)) return 1;
      return requirements.coupling ? 0.5 : Math.min(1, Math.sqrt(Math.max(0, 1 - search.gain / antennas) / LARGE_LOSS));
    };
    for (let done = 0; done < count * share() && search.visits.agreements < enough; done++) {
      yield polish(search.explore());
    }
    for (const positions of last) best.offer(withinRail(positions, rail), rail);
    for (const positions of last) polish({ positions, rank: 0, upperBound: Infinity });
    return { rail, search, starts: [...starts, ...uniform.slice(0, 3)], polished };
  }

  const bound = new GainBound(antennas, parts[0].reach, requirements);
  const best = new Incumbent(requirements, bound, chosen?.isMet ? chosen : undefined);
  const searched: Searched[] = [];
  function* searches(): Generator<void> {
    for (const [i, part] of parts.entries()) {
      // Only coupled antennas can pass N.
      if (!requirements.coupling && best.reaches(NEARLY_N * antennas)) return;
      // On a grid, the designs for the same rail without it are candidates too.
      const offGrid = new Incumbent(requirements, bound);
      if (whole.step) yield* searchPart(continuousParts[i], offGrid);
      searched.push(yield* searchPart(part, best, offGrid.records));
    }
  }
  const total = [...parts, ...continuousParts].reduce((sum, { count }) => sum + count, 0);
  effort.run("highest gain", total, searches());
  // The rest of a very long rail is not searched.
  if (longest.maxAperture > parts[0].rail.maxAperture) {
    const plain = [...designedArrays(valid, longest, options), ...uniformArrays(longest, farthest).slice(0, 3)];
    for (const positions of plain) best.offer(positions, longest);
  }
  return best.beam ?? narrowestMiss(searched, requirements, chosen);
}

/** An array with its narrow gaps widened to the rail's spacing, and its wide ones narrowed until it fits. */
function withinRail(positions: number[], { antennas, minSpacing, maxAperture }: Rail): number[] {
  const room = Math.max(0, maxAperture - (antennas - 1) * minSpacing);
  return toPositions(fitInto(toSlacks(positions, minSpacing), room), minSpacing);
}

/** `designArray`'s positions on this rail, if it has any, at its default effort. */
function designedArrays(valid: Required<Scenario<Desired>>, rail: Rail, { seed }: DesignOptions): number[][] {
  if (isShared(valid)) return [];
  const desired = sectorsOf(valid.desired)[0].from;
  const scenario = { ...valid, desired, minSpacing: rail.minSpacing, maxAperture: rail.maxAperture };
  const run = attempt(() => runDesign(scenario, readEffort({ seed }, valid)));
  return run ? [run.design.positions] : [];
}

/** The packed, half-wavelength and rail-filling uniform arrays, and then a scan of spacings. All fit the rail. */
function uniformArrays({ antennas, minSpacing, maxAperture, step }: Rail, reach: number): number[][] {
  const [widest, scanned] = [maxAperture / (antennas - 1), reach / (antennas - 1)];
  const scan = Array.from(
    { length: UNIFORM_SPACINGS },
    (_, i) => scanned - ((scanned - minSpacing) * i) / UNIFORM_SPACINGS,
  );
  const spacings = [minSpacing, 0.5, widest, ...scan]
    .map((spacing) => Math.max(minSpacing, Math.min(widest, spacing)))
    .map((spacing) => (step ? Math.floor((spacing / step) * FIT) * step : spacing));
  return [...new Set(spacings)].map((spacing) => uniformOf(antennas, spacing));
}

/**
 * How long an array is worth trying on a long rail. It must be long enough to tell the signal from the nearest
 * interval, but each lobe that falls in the intervals is one more to hold down, with only N weights.
 */
function reachOf({ antennas, minSpacing }: Rail, requirements: AnyRequirements): number {
  const signals = desiredIntervals(requirements.desired).flatMap(({ cosines }) => cosines);
  const ends = requiredIntervals(requirements).flatMap(({ cosines }) => cosines);
  const intervals = watchedIntervals(requirements);
  const packed = (antennas - 1) * Math.max(0.5, minSpacing);
  const nearest = Math.min(...ends.flatMap((end) => signals.map((signal) => Math.abs(end - signal))));
  const crowded = antennas / Math.max(0, lobesWithin(intervals, 1) - intervals.length);
  return Math.max(2.5 * packed, 2 / nearest, Math.min(crowded / 2, 20 * packed));
}
