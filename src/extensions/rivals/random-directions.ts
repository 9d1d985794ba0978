import type { Directions } from "../../model/scenario";
import { requireInteger, requireOptions } from "../../numerics/guards";
import { seededRandom } from "../../numerics/random";

/**
 * Directions to score arrays on. The signal is uniform from 30° to 150°, and each interferer is uniform from 0° to
 * 180°, but at least 5° from the signal. More draws of one seed begin with the same ones.
 * @param options.interferers default 3
 * @example randomDirections(100, { interferers: 2, seed: 7 })[0].nulls
 */
export function randomDirections(draws: number, options: { interferers?: number; seed?: number } = {}): Directions[] {
  requireOptions(options, ["interferers", "seed"]);
  const interferers = requireInteger("interferers", options.interferers ?? 3, 0, 64);
  const random = seededRandom(options.seed);
  return Array.from({ length: requireInteger("draws", draws, 1, 100_000) }, () => {
    const desired = 30 + 120 * random();
    const angles = Array.from({ length: interferers }, () => 170 * random());
    return { desired, nulls: angles.map((angle) => (angle < desired - 5 ? angle : angle + 10)) };
  });
}
