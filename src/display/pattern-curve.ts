import { acosDegrees, cosDegrees } from "../model/angles";
import type { Beam } from "../model/beam";
import type { Desired } from "../model/desired";
import { effectiveWeightsOf } from "../model/pattern";
import { turnsOf } from "../model/turning-points";
import { gainByCosine } from "../numerics/phasor-table";

const SAMPLES_PER_LOBE = 12;
/** A minimum is worth a point if it is below this share of the nearest sample's gain, and by more than rounding. */
const VISIBLE_DROP = 0.95;
const NOISE = 1e-20;

/** How many even steps of angle resolve every lobe. A lobe is about 1/aperture radians wide. */
export function stepsFor({ aperture }: Beam<Desired>, from: number, to: number): number {
  return (SAMPLES_PER_LOBE * aperture * (to - from) * Math.PI) / 180;
}

/** Whether this many steps leave a lobe under three samples, so that the curve is only a scatter of its levels. */
export function isTooFine(beam: Beam<Desired>, from: number, to: number, steps: number): boolean {
  return stepsFor(beam, from, to) > 4 * steps;
}

/**
 * A pattern as points to join. Nulls are far narrower than lobes, so an even grid would draw each to a chance depth:
 * the `marked` angles and the pattern's minima get points of their own.
 */
export function patternCurve(
  beam: Beam<Desired>,
  { from, to, steps, marked }: { from: number; to: number; steps: number; marked: readonly number[] },
): { angles: number[]; gains: number[] } {
  const weights = effectiveWeightsOf(beam.positions, beam.weights, beam.coupling);
  const gainOfCosine = gainByCosine(beam.positions, weights);
  const gainAt = (angle: number): number => gainOfCosine(cosDegrees(angle));
  const grid = new Float64Array(steps + 1).map((_, i) => Math.min(to, from + ((to - from) * i) / steps));
  const sorted = new Float64Array([...grid, ...marked]).sort();
  const samples = sorted.filter((angle, i) => angle !== sorted[i - 1]);
  const sampled = samples.map(gainAt);

  const [angles, gains] = [Array.from(samples), Array.from(sampled)];
  if (isTooFine(beam, from, to, steps)) return { angles, gains };
  const turnsWithin = turnsOf(beam.positions, weights);
  // Backward, so that an insertion moves no point that is still to come.
  for (let i = samples.length - 1; i >= 0; i--) {
    if (sampled[i - 1] <= sampled[i] || sampled[i + 1] < sampled[i]) continue;
    const [low, high] = [samples[i - 1] ?? from, samples[i + 1] ?? to];
    const turns = turnsWithin([cosDegrees(high), cosDegrees(low)]);
    const [lowest] = turns.sort((a, b) => a.gain - b.gain);
    if (!lowest || lowest.gain >= VISIBLE_DROP * sampled[i] - NOISE) continue;
    // Rounded far below a pixel, since a flat minimum's last digits differ between machines.
    const tick = (high - low) / 2048;
    const angle = low + tick * Math.round((acosDegrees(lowest.cosine) - low) / tick);
    const place = angle < samples[i] ? i : i + 1;
    angles.splice(place, 0, angle);
    gains.splice(place, 0, lowest.gain);
  }
  return { angles, gains };
}
