// Whether a pattern meets its requirements, measured over the whole of each interval.
import { acosDegrees } from "../../model/angles";
import { type Beam } from "../../model/beam";
import { depthDb } from "../../model/decibels";
import { noteLeftOut } from "../../model/left-out";
import { effectiveWeightsOf } from "../../model/pattern";
import { peaksOf } from "../metrics/turning-points";
import {
  type RequiredInterval,
  requiredIntervals,
  requirementsOf,
  requireFewLobes,
  type Requirements,
} from "./requirements";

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

/**
 * A beam that was designed to requirements, and how it fares against them.
 * @example const beam: RobustBeam = robustWeights([0, 1, 2], { desired: 90, nulls: [70], nullDepthDb: 30 });
 */
export interface RobustBeam extends Beam {
  requirements: Requirements;
  /** True if every requirement holds over the whole of its interval, to 0.01 dB. */
  isMet: boolean;
  /** By how many dB the worst requirement fails; 0 if all are met. */
  shortfallDb: number;
  /** One for each null, in order, and then one for the sidelobe cap. */
  outcomes: Outcome[];
  /** A sentence that says which requirements fail, and by how much. */
  verdict: string;
  /** Only with a `positionStep`: true if every choice of places was tried or ruled out, false if it only searched. */
  isBestOnGrid?: boolean;
}

/**
 * A beam that has `requirements`, `isMet` and the rest of a verdict if the one that it came from had.
 * @example const beam: DerivedBeam = quantisePhases(matchedBeam([0, 1], { desired: 80, nulls: [] }), { bits: 3 });
 */
export type DerivedBeam = Beam & Partial<RobustBeam>;

export const TOLERANCE_DB = 0.01;
/** Antennas × lobes: about a second of work. */
export const MAX_SIZE = 2e6;

/** Measures a valid beam against valid requirements, and adds them and the verdict to it. */
export function judged(beam: Beam, requirements: Requirements): RobustBeam {
  const { positions, aperture, gain } = beam;
  requireFewLobes(positions.length, aperture, requirements, MAX_SIZE);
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
  const shortfallOf = ({ requiredDb, achievedDb }: Outcome): number => requiredDb - achievedDb;
  const faults = misses.map(
    (miss) => `the ${miss.requirement} is ${shortfallOf(miss).toFixed(2)} dB short of ${miss.requiredDb} dB`,
  );
  return Object.assign(beam, {
    requirements,
    isMet: misses.length === 0,
    shortfallDb: Math.max(0, ...misses.map(shortfallOf)),
    outcomes,
    verdict: misses.length === 0 ? "Every requirement is met." : `Not met: ${[...new Set(faults)].join("; ")}.`,
  });
}

export function nameOf(source: RequiredInterval["source"], { nulls }: Requirements): string {
  return source === "sidelobes" ? "sidelobe cap" : `null at ${nulls[source]}°`;
}

/** Judges a valid beam by the requirements of `source`, if it has any, and notes what it leaves out, so neither is stale. */
export function rejudged(beam: Beam, source: object): DerivedBeam {
  const requirements = requirementsOf(source, beam);
  return noteLeftOut(requirements ? judged(beam, requirements) : beam, source);
}
