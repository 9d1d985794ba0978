// Ours, not the letter's: a proof that no full-gain array is shorter. docs/proofs.md has the argument and the format.
import { honoured, requireOnlyLimits } from "../../model/met-or-refused";
import { deltasOf } from "../../model/scenario";
import { type Input, requireNumber, requireOptions } from "../../numerics/guards";
import type { Region } from "../bounds/region";
import {
  type Design,
  type DesignScenario,
  MAX_SEARCH_ANTENNAS,
  MAX_SEARCH_NULLS,
  readDesignScenario,
  runDesign,
} from "../design/design";
import { type DesignProgress, readEffort } from "../search/effort";
import { distinctNulls } from "../design/known-arrays";
import { raiseBound } from "./raise-bound";

/** @example const result: ShortestProof = proveShortest({ antennas: 4, desired: 90, nulls: [70] }); */
export interface ShortestProof {
  /** What `designArray` finds, or a shorter array that the proof ran into. */
  design: Design;
  /** No array this short, or shorter, has full gain and every null. In wavelengths. */
  lowerBound: number;
  /** Whether `design` has full gain, and an aperture of at most lowerBound·(1 + tolerance). */
  proved: boolean;
  /** The proof of `lowerBound`, as plain data that `checkProof` verifies. */
  proof: Region;
}

export interface ProofOptions {
  /** The gap between bound and design that counts as proved, as a fraction. Default 1e-4, from 1e-7 to 1. */
  tolerance?: number;
  /** Scales the work of the search and of the proof. Default 1, at most 100. */
  effort?: number;
  /** Default 1. The same seed and effort give the same result, however fast the machine. */
  seed?: number;
  /** Hears `designArray`'s goals, and then the goal "proof", whose work is counted in multiplications. */
  onProgress?: (progress: { goal: DesignProgress["goal"] | "proof"; done: number; total: number }) => void;
}

/** Multiplications at effort 1: some seconds. */
const WORK = 1.2e9;

/**
 * Designs an array, and proves a lower bound on the length of every full-gain array. If the effort runs out, `proved` is
 * false and the bound is the best that was proved. If no full-gain array is found, the bound goes as far as it can
 * toward `maxAperture`, or toward `designArray`'s default region: reaching `maxAperture` proves that none fits.
 * @throws RangeError past 128 antennas or 64 nulls, and wherever `designArray` does
 * @example proveShortest({ antennas: 8, desired: 90, nulls: [30, 82, 100] }).lowerBound // 7.663, against 7.6638
 */
export function proveShortest(scenario: Input<DesignScenario>, options: ProofOptions = {}): ShortestProof {
  const valid = readDesignScenario(scenario);
  requireOnlyLimits(scenario);
  const { antennas, nulls, minSpacing } = valid;
  if (antennas > MAX_SEARCH_ANTENNAS || nulls.length > MAX_SEARCH_NULLS) {
    throw new RangeError(
      `proveShortest has a limit of ${MAX_SEARCH_ANTENNAS} antennas and ${MAX_SEARCH_NULLS} nulls; got ${antennas} ` +
        `and ${nulls.length}. apertureBounds gives simple bounds for any size.`,
    );
  }
  requireOptions(options, ["tolerance", "effort", "seed", "onProgress"]);
  const { tolerance = 1e-4, ...searchOptions } = options;
  requireNumber("tolerance", tolerance, "a fraction from 1e-7 to 1", (x) => x >= 1e-7 && x <= 1);
  const run = runDesign(valid, readEffort(searchOptions, valid));

  let { design } = run;
  // Aiming a little inside the tolerance keeps rounding from deciding the verdict.
  const target = (): number => (design.fullGain ? design.aperture / (1 + 0.999 * tolerance) : run.region);
  const distinct = distinctNulls(valid);
  const conditions = { antennas, minSpacing, deltas: deltasOf({ ...valid, nulls: distinct }) };
  const { length, proof } = raiseBound(conditions, target(), {
    maxWork: Math.ceil(WORK * (options.effort ?? 1)),
    onCandidate(positions) {
      design = run.improve(positions);
      return target();
    },
    onProgress: (done, total) => options.onProgress?.({ goal: "proof", done, total }),
  });
  const sources = nulls.map((angle, k) => (nulls.indexOf(angle) === k ? distinct.indexOf(angle) : -1));
  const proved = design.fullGain && design.aperture <= length * (1 + tolerance);
  return { design: honoured(design, scenario), lowerBound: length, proved, proof: forEachNull(proof, sources) };
}

/** Gives every null a coefficient: the one at its index in `sources`, or else 0. */
function forEachNull(region: Region, sources: readonly number[]): Region {
  if ("curve" in region) return { curve: sources.map((k) => region.curve[k] ?? { re: 0, im: 0 }) };
  return { ...region, below: forEachNull(region.below, sources), above: forEachNull(region.above, sources) };
}
