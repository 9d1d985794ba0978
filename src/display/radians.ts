import { type Desired, sectorsOf } from "../model/desired";
import type { Directions } from "../model/scenario";

const inDegrees = (radians: number): number => (radians * 180) / Math.PI;

/** A note if the angles all lie within π and are not all whole, or one is a whole number of degrees in radians. */
export function radiansNote({ desired, nulls }: Directions<Desired>): string | undefined {
  const angles = [...sectorsOf(desired).flatMap(({ from, to }) => [from, to]), ...nulls];
  const fractional = angles.filter((angle) => !Number.isInteger(angle));
  const areAllSmall = angles.every((angle) => angle <= 3.15);
  const isConverted = (angle: number): boolean =>
    angle < 2 * Math.PI && Math.abs(inDegrees(angle) - Math.round(inDegrees(angle))) < 1e-9;
  const suspect = areAllSmall ? fractional[0] : fractional.find(isConverted);
  if (suspect === undefined) return undefined;
  return (
    `Note: angles are in degrees, and ${Number(suspect.toFixed(4))} looks like radians. ` +
    `If it is, multiply by 180 / Math.PI, which gives ${Number(inDegrees(suspect).toFixed(1))}°.`
  );
}
