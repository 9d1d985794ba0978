import { designArray } from "../../extensions/design/design";
import { beamOf } from "./moves";
import type { State } from "./state";

/** The page waits for the search, so past about this many antennas × conditions it gets less effort. */
const FULL_EFFORT_SIZE = 50;

/** "Design for me": `designArray` on this rail, and a sentence on what it found. The reader's array stays if it is better. */
export function designed(state: State): { state: State; message: string } {
  const { positions, desired, nulls, minSpacing, maxAperture, railStart } = state;
  if (nulls.includes(desired)) return { state, message: "No array can keep and null one direction. Part them first." };
  const antennas = positions.length;
  const effort = Math.min(1, Math.max(0.03, (FULL_EFFORT_SIZE / (antennas * (nulls.length + 1))) ** 2));
  try {
    const design = designArray({ antennas, desired, nulls, minSpacing, maxAperture }, { effort });
    const found = { ...state, positions: design.positions.map((x) => railStart + x), isDesigned: true };
    if (design.fullGain) {
      const message = `Full gain and every null in ${design.aperture.toFixed(2)} wavelengths, the shortest found.`;
      return { state: found, message };
    }
    const own: State = { ...state, weights: "zero-forcing" };
    if ((beamOf(own)?.gain ?? 0) > design.gain + 1e-9) {
      return { state: own, message: "The search found nothing better than your array." };
    }
    const message = "No full-gain array was found on this rail. This is the most gain found with every null.";
    return { state: { ...found, weights: "zero-forcing" }, message };
  } catch (error) {
    if (error instanceof RangeError) return { state, message: error.message };
    throw error;
  }
}
