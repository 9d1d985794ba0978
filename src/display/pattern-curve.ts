import { cosDegrees } from "../model/angles";
import { type Beam, patternOf } from "../model/beam";
import { allPeaks } from "../model/lobes";

const SAMPLES_PER_LOBE = 12;
/** A minimum is worth a point if it is below this share of its neighbours' gain, and by more than rounding. */
const VISIBLE_DROP = 0.95;
const NOISE = 1e-20;

/** How many even steps of angle resolve every lobe. A lobe is about 1/aperture radians wide. */
export function stepsFor({ aperture }: Beam, from: number, to: number): number {
  return (SAMPLES_PER_LOBE * aperture * (to - from) * Math.PI) / 180;
}

/**
 * A pattern as points to join. Nulls are far narrower than lobes, so an even grid would draw each to a chance depth:
 * the `marked` angles and the pattern's minima get points of their own.
 */
export function patternCurve(
  beam: Beam,
  { from, to, steps, marked }: { from: number; to: number; steps: number; marked: readonly number[] },
): { angles: number[]; gains: number[] } {
  const gainOfCosine = patternOf(beam);
  const gainAt = (angle: number): number => gainOfCosine(cosDegrees(angle));
  const angleAt = (step: number): number => Math.min(to, from + ((to - from) * step) / steps);
  const grid = Array.from({ length: steps + 1 }, (_, step) => angleAt(step));
  const points = new Map([...grid, ...marked].map((angle) => [angle, gainAt(angle)]));

  const stepAt = (share: number): number => ((share + 1) * steps) / 2;
  for (const { cosine: share, gain } of allPeaks((share) => -gainAt(angleAt(stepAt(share))), 2 / steps)) {
    const step = stepAt(share);
    const angle = angleAt(step);
    const neighbours = [
      grid[Math.floor(step)],
      grid[Math.ceil(step)],
      ...marked.filter((at) => Math.abs(at - angle) < 1e-3),
    ];
    if (neighbours.every((at) => -gain < VISIBLE_DROP * gainAt(at) - NOISE)) points.set(angle, -gain);
  }
  const sorted = [...points].sort(([a], [b]) => a - b);
  return { angles: sorted.map(([angle]) => angle), gains: sorted.map(([, gain]) => gain) };
}
