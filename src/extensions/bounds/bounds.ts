import { requireOnlyLimits } from "../../model/met-or-refused";
import { deltasOf, readScenario, type Scenario } from "../../model/scenario";
import type { Input } from "../../numerics/guards";

/** Lengths, in wavelengths, that no full-gain array can go below. None of them need be reachable. */
export interface ApertureBounds {
  /** (N − 1)·d_min: the antennas must fit. */
  spacing: number;
  /** 1/(2Δ) for the nearest null: phasors within less than half a turn cannot sum to zero. */
  resolution: number;
  /** The greater of the two. */
  least: number;
}

/**
 * Simple lower bounds on the aperture of any array with full gain and every null.
 * @example apertureBounds({ antennas: 8, desired: 90, nulls: [30, 82, 100] }).least // 3.59
 */
export function apertureBounds(scenario: Input<Scenario>): ApertureBounds {
  const valid = readScenario(scenario);
  requireOnlyLimits(scenario);
  return boundsOf(valid);
}

export function boundsOf(scenario: Required<Scenario>): ApertureBounds {
  const { antennas, desired, nulls, minSpacing } = scenario;
  const spacing = (antennas - 1) * minSpacing;
  const resolution = Math.max(0, ...deltasOf(scenario).map((delta) => 1 / (2 * delta)));
  if (!Number.isFinite(spacing + resolution)) {
    throw new RangeError(
      `No array of finite length has minSpacing ${minSpacing} and tells ${desired}° from ${nulls.join("°, ")}°. ` +
        "Lower the spacing, or move the nearest null.",
    );
  }
  return { spacing, resolution, least: Math.max(spacing, resolution) };
}
