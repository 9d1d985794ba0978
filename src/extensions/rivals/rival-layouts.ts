// The simpler layouts that a movable array has to beat.
import { uniformOf } from "../../model/positions";
import { DEFAULT_MIN_SPACING } from "../../model/scenario";
import { requireInteger, requireNumber, requireOptions, requirePositive } from "../../numerics/guards";

export interface RivalRail {
  antennas: number;
  /** The length of the rail, in wavelengths. */
  maxAperture: number;
  minSpacing?: number;
}

export type RivalLayouts = Record<"half-wavelength" | "wide ends" | "spread" | "best even", number[]>;

/** Even spacings are tried this many wavelengths apart, and there may be this many. */
const STEP = 0.01;
const MAX_SPACINGS = 10_000;

/**
 * Positions from 0 for three fixed layouts, and for the even spacing with the highest `score`, in steps of 0.01.
 * "half-wavelength" keeps as near to that spacing as `minSpacing` and the rail allow. "wide ends" widens its two end
 * gaps by 1.5 in all, and "spread" widens its outer gaps to fill the rail.
 * @example rivalLayouts({ antennas: 8, maxAperture: 8 }, (x) => zeroForcing(x, { desired: 90, nulls: [82] }).gain)
 */
export function rivalLayouts(rail: RivalRail, score: (positions: number[]) => number): RivalLayouts {
  requireOptions(rail, ["antennas", "maxAperture", "minSpacing"]);
  const { antennas, maxAperture, minSpacing = DEFAULT_MIN_SPACING } = rail;
  const gaps = requireInteger("antennas", antennas, 2, 1024) - 1;
  const least = gaps * requirePositive("minSpacing", minSpacing);
  const most = least + gaps * STEP * MAX_SPACINGS;
  const expected = `from ${least} to ${most} wavelengths for ${antennas} antennas`;
  requireNumber("maxAperture", maxAperture, expected, (x) => x >= least * (1 - 1e-9) && x <= most);

  const widest = Math.max(minSpacing, maxAperture / gaps);
  const spacings = Array.from({ length: Math.ceil((widest - minSpacing) / STEP) }, (_, i) => minSpacing + i * STEP);
  const even = [...spacings, widest].map((spacing) => uniformOf(antennas, spacing));
  const packed = uniformOf(antennas, packedSpacing(rail));
  const spare = Math.max(0, maxAperture - packed[gaps]);
  return {
    "half-wavelength": packed,
    "wide ends": stretched(packed, 1, Math.min(spare, 1.5)),
    spread: stretched(packed, Math.round(antennas / 4), spare),
    "best even": bestOf(even, (x) => requireNumber("The result of score", score([...x]))),
  };
}

export function packedSpacing({ antennas, maxAperture, minSpacing = DEFAULT_MIN_SPACING }: RivalRail): number {
  return Math.max(minSpacing, Math.min(0.5, maxAperture / (antennas - 1)));
}

/** The first with the highest score. Rounding does not break a tie, so every machine chooses the same. */
export function bestOf<T>(candidates: T[], score: (candidate: T) => number): T {
  const scores = candidates.map(score);
  const highest = Math.max(...scores);
  return candidates[scores.findIndex((each) => each >= highest - 1e-9 * Math.abs(highest))];
}

/** Widens the `outer` gaps at each end by `extra` in all: a third on the left, and two thirds on the right. */
function stretched(packed: number[], outer: number, extra: number): number[] {
  return packed.map((x, n) => {
    const [left, right] = [Math.min(n, outer), Math.max(0, n - (packed.length - 1 - outer))];
    return x + (extra * (left + 2 * right)) / (3 * outer);
  });
}
