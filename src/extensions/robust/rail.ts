import { LEAST_DIPOLE_GAP } from "../../model/coupling";
import { type Desired, isShared } from "../../model/desired";
import type { Specification } from "../../model/fields";
import { MAX_POSITION } from "../../model/positions";
import type { Scenario } from "../../model/scenario";
import { requireInteger, requireNumber } from "../../numerics/guards";
import { FIT } from "../search/candidates";
import { toPositions, toSlacks } from "../search/slacks";
import { snapSlacks } from "./grid";
import { lobesWithin, watchedIntervals, requireFewLobes, type AnyRequirements } from "../../model/requirements";
import { MAX_SIZE } from "./best-weights";

/** Where the antennas may stand. With a `step`, the spacing is a whole multiple of it. */
export interface Rail {
  antennas: number;
  minSpacing: number;
  maxAperture: number;
  step?: number;
}

const MAX_ANTENNAS = 64;
const MAX_NULLS = 64;

/** Validates the rail, and rounds its spacing up to whole steps. */
export function readRail(
  { antennas, nulls, minSpacing }: Required<Scenario<Desired>>,
  { maxAperture, positionStep: step }: Specification,
  requirements: AnyRequirements,
): Rail {
  requireInteger("antennas", antennas, 2, MAX_ANTENNAS);
  if (nulls.length > MAX_NULLS)
    throw new RangeError(`robustArray takes at most ${MAX_NULLS} nulls; got ${nulls.length}.`);
  if (requirements.coupling) {
    const expected = `at least ${LEAST_DIPOLE_GAP} wavelengths for coupled dipoles`;
    requireNumber("minSpacing", minSpacing, expected, (x) => x >= LEAST_DIPOLE_GAP);
  }
  if (step !== undefined) requireNumber("positionStep", step, "at least 1e-9 wavelengths", (x) => x >= 1e-9);

  const spacing = step ? Math.ceil(minSpacing / step / FIT) * step : minSpacing;
  const packed = (antennas - 1) * spacing;
  const expected =
    `from ${Number(packed.toPrecision(14))} to ${MAX_POSITION} wavelengths, to hold ${antennas} antennas ` +
    `${minSpacing} apart${step ? ` on a positionStep of ${step}` : ""}`;
  const length = requireNumber("maxAperture", maxAperture, expected, (x) => x * FIT >= packed && x <= MAX_POSITION);
  requireFewLobes(antennas, packed, requirements, MAX_SIZE);
  return { antennas, minSpacing: spacing, maxAperture: length, step };
}

/** A length of the rail, cut to whole steps and to what `robustWeights` can take. */
export function partOf(rail: Rail, length: number, requirements: AnyRequirements): Rail {
  const { antennas, step } = rail;
  const intervals = watchedIntervals(requirements);
  const lobesPerWavelength = lobesWithin(intervals, 1) - intervals.length;
  const longest = Math.min(length, (MAX_SIZE / antennas - intervals.length) / Math.max(0, lobesPerWavelength));
  return { ...rail, maxAperture: step ? Math.floor((longest / step) * FIT) * step : longest };
}

/**
 * Positions that fit the rail, moved onto its grid and clamped to its end against rounding. Without coupling an array and
 * its mirror image are equally good, so the one with the narrower first gap is taken, and rounding does not choose.
 * A shared beam is not mirrored, since its phases were found for these positions.
 */
export function fitToRail(positions: readonly number[], rail: Rail, valid: AnyRequirements): number[] {
  const { minSpacing, maxAperture, step } = rail;
  const slacks = toSlacks(positions, minSpacing);
  if (step) snapSlacks(slacks, step);
  const asymmetry = slacks
    .map((slack, i) => slack - slacks[slacks.length - 1 - i])
    .find((more) => Math.abs(more) > 1e-6);
  if (!valid.coupling && !isShared(valid) && asymmetry !== undefined && asymmetry > 0) slacks.reverse();
  return toPositions(slacks, minSpacing).map((x) => Math.min(step ? Math.round(x / step) * step : x, maxAperture));
}
