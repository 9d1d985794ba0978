// Ours, not the letter's. Whether a pattern meets its requirements, measured over the whole of each interval.
import type { Complex } from "../numerics/complex";
import { acosDegrees } from "./angles";
import { depthDb } from "./decibels";
import type { Desired } from "./desired";
import { effectiveWeightsOf } from "./pattern";
import { type AnyRequirements, type RequiredInterval, requiredIntervals, type Requirements } from "./requirements";
import type { CoupledDirections } from "./scenario";
import { peaksOf } from "./turning-points";

/** How one requirement fares at its worst point. */
export interface Outcome {
  /** Such as "null at 82°" or "sidelobe cap". */
  requirement: string;
  requiredDb: number;
  /** The least depth below G(desired) anywhere in its interval, at most 200. */
  achievedDb: number;
  /** Where that is on the carrier's pattern, in degrees. */
  worstAngle: number;
  isMet: boolean;
}

/** How a beam fares against all that was asked of it. */
export interface Verdict<D extends Desired = number> {
  /** True if every limit on the positions holds, and every depth over the whole of its interval, to 0.01 dB. */
  isMet: boolean;
  /** A sentence that says what fails, and by how much. */
  verdict: string;
  /** What the pattern was judged by. */
  requirements: Requirements<D>;
  /** By how many dB the worst depth fails; 0 if all are met. */
  shortfallDb: number;
  /** One for each null, in order, and then one for the sidelobe cap. */
  outcomes: Outcome[];
  /** For each limit on the positions that is broken, by how many wavelengths. Absent if none is. */
  excess?: { minSpacing?: number; maxAperture?: number; positionStep?: number };
}

/** The part of a valid beam that a pattern's verdict needs. */
export interface Measured extends CoupledDirections<Desired> {
  positions: readonly number[];
  weights: readonly Complex[];
  gain: number;
}

export const TOLERANCE_DB = 0.01;
/** Antennas × lobes: about a second of work. */
export const MAX_SIZE = 2e6;
export const CAP = "sidelobe cap";

/** Measures a beam's pattern against valid requirements, and adds them and the verdict to it. */
export function judged<Beam extends Measured>(beam: Beam, requirements: AnyRequirements): Beam & Verdict<Desired> {
  const { positions, gain } = beam;
  const peaksWithin = peaksOf(positions, effectiveWeightsOf(positions, beam.weights, beam.coupling));
  const intervals = requiredIntervals(requirements);
  const outcomes = [...new Set(intervals.map(({ source }) => source))].map((source): Outcome => {
    const own = intervals.filter((interval) => interval.source === source);
    const worst = own
      .flatMap(({ cosines }) => peaksWithin(cosines))
      .reduce((top, peak) => (peak.gain > top.gain ? peak : top));
    const [requiredDb, achievedDb] = [own[0].depthDb, depthDb(worst.gain, gain)];
    return {
      requirement: nameOf(source, requirements),
      requiredDb,
      achievedDb,
      worstAngle: acosDegrees(worst.cosine),
      isMet: achievedDb >= requiredDb - TOLERANCE_DB,
    };
  });
  const misses = outcomes.filter(({ isMet }) => !isMet);
  const shortfallDb = Math.max(0, ...misses.map(({ requiredDb, achievedDb }) => requiredDb - achievedDb));
  return Object.assign(beam, { requirements, shortfallDb, outcomes }, verdictOn(misses.map(shortfallInWords)));
}

export function shortfallInWords({ requirement, requiredDb, achievedDb }: Outcome): string {
  return `the ${requirement} is ${(requiredDb - achievedDb).toFixed(2)} dB short of ${requiredDb} dB`;
}

export function verdictOn(faults: readonly string[]): Pick<Verdict, "isMet" | "verdict"> {
  const isMet = faults.length === 0;
  return { isMet, verdict: isMet ? "Every requirement is met." : `Not met: ${[...new Set(faults)].join("; ")}.` };
}

export function nameOf(source: RequiredInterval["source"], { nulls }: AnyRequirements): string {
  return source === "sidelobes" ? CAP : `null at ${nulls[source]}°`;
}
