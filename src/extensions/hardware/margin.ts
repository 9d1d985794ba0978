// What a tolerance must keep, and how much a beam has to spare.
import type { Beam } from "../../model/beam";
import { effectiveWeightsOf } from "../../model/pattern";
import { type Input, requireOptions, requirePositive } from "../../numerics/guards";
import { peaksOf } from "../../model/turning-points";
import { type AnyRequirements, readRequirements, type RequiredInterval } from "../../model/requirements";

/** All that a beam was asked of its pattern, with the option's depth if it has one. */
export function readTargets(beam: Input<Beam>, options: { nullDepthDb?: number }): AnyRequirements {
  requireOptions(options, ["nullDepthDb"]);
  if (options.nullDepthDb === undefined) return readRequirements(beam);
  // Unlike a design, a tolerance may ask for any depth.
  const nullDepthDb = requirePositive("nullDepthDb", options.nullDepthDb);
  return { ...readRequirements({ ...beam, nullDepthDb: 1 }), nullDepthDb };
}

/** By how many dB a valid beam clears each interval at its worst point. */
export function marginsOf({ positions, weights, coupling, gain }: Beam, intervals: RequiredInterval[]): number[] {
  const peaksWithin = peaksOf(positions, effectiveWeightsOf(positions, weights, coupling));
  return intervals.map(({ cosines, depthDb }) => {
    const worst = peaksWithin(cosines).reduce((most, peak) => Math.max(most, peak.gain), 0);
    return worst > 0 ? 10 * Math.log10(gain / worst) - depthDb : Infinity;
  });
}
