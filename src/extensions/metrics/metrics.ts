import { acosDegrees, cosDegrees } from "../../model/angles";
import { type Beam, readBeam } from "../../model/beam";
import { depthDb, FLOOR_DB, decibelsOf } from "../../model/decibels";
import { effectiveWeightsOf } from "../../model/pattern";
import { lastHolding } from "../../numerics/bisect";
import { type Input, requireOptions, requirePositive } from "../../numerics/guards";
import { gainByCosine } from "../../numerics/phasor-table";
import { type Point, type Turn, turnsOf } from "../../model/turning-points";

export interface Lobe {
  /** Degrees from the array axis. */
  angle: number;
  /** Relative to the main lobe's peak. */
  levelDb: number;
}

/**
 * Angles and widths are in degrees. Levels and depths are relative to the peak of the main lobe.
 * @example const metrics: BeamMetrics = beamMetrics(closedFormArray({ antennas: 4, desired: 90, nulls: [70] }));
 */
export interface BeamMetrics {
  /** The top of the lobe that holds the desired direction. Zero-forcing can push it a little off that direction. */
  peakAngle: number;
  /** Between the half-power points of the main lobe. A lobe that reaches the array axis continues across it. */
  beamwidth: number;
  /** The highest lobe besides the main one, be it a grating lobe or not; null if there is no other. */
  peakSidelobe: Lobe | null;
  /** The other lobes that come within `gratingDb` of the main one. */
  gratingLobes: Lobe[];
  /** For each null: its depth, at most 200 dB, and its width at `nullLevelDb`, which is 0 if it is not that deep. */
  nulls: { angle: number; depthDb: number; width: number }[];
}

/** Antennas × aperture: some seconds of work. */
const MAX_SIZE = 2e6;

/**
 * Beamwidth, sidelobes and null widths of any beam. Each is refined to rounding, so none depends on a plotting grid.
 * A flat pattern is one lobe, 360° wide.
 * @param options.nullLevelDb how far below the peak a null's width is measured, default 30
 * @param options.gratingDb how near the peak a lobe must come to count as a grating lobe, default 3
 * @example beamMetrics(matchedBeam(uniformPositions(8), { desired: 90, nulls: [] })).beamwidth // 12.8
 */
export function beamMetrics(
  beam: Input<Beam>,
  options: { nullLevelDb?: number; gratingDb?: number } = {},
): BeamMetrics {
  const { positions, weights, desired, nulls, nullGains, aperture, gain, coupling } = readBeam(beam);
  requireOptions(options, ["nullLevelDb", "gratingDb"]);
  const { nullLevelDb = 30, gratingDb = 3 } = options;
  requirePositive("nullLevelDb", nullLevelDb);
  requirePositive("gratingDb", gratingDb);
  if (positions.length * aperture > MAX_SIZE) {
    throw new RangeError(
      `${positions.length} antennas over ${aperture.toPrecision(3)} wavelengths make too many lobes to measure: ` +
        `keep antennas × aperture within ${MAX_SIZE}.`,
    );
  }
  if (decibelsOf(gain) === FLOOR_DB)
    throw new RangeError(`The beam has no main lobe: it nulls the desired ${desired}°.`);

  const effective = effectiveWeightsOf(positions, weights, coupling);
  const gainAt = gainByCosine(positions, effective);
  const turns = turnsOf(positions, effective)([-1, 1]);
  const main = peakUphill(turns, cosDegrees(desired)) ?? { cosine: cosDegrees(desired), gain };

  const widthAt = (level: number, centre: number): number => {
    const edges = [1, -1].map((direction) => firstCrossing(gainAt, turns, level, centre, direction));
    const [low, high] = edges.map((edge) => (edge === undefined ? undefined : acosDegrees(edge)));
    if (low === undefined) return high === undefined ? 360 : 2 * high;
    return high === undefined ? 2 * (180 - low) : high - low;
  };
  const lobes = turns
    .filter((turn) => turn.isPeak && turn !== main)
    .map((peak) => ({ angle: acosDegrees(peak.cosine), levelDb: decibelsOf(peak.gain / main.gain) }))
    .reverse();
  const nullLevel = main.gain * 10 ** (-nullLevelDb / 10);
  return {
    peakAngle: turns.length === 0 ? desired : acosDegrees(main.cosine),
    beamwidth: widthAt(main.gain / 2, main.cosine),
    // Of mirror-image lobes, the one at the lower angle.
    peakSidelobe: lobes.reduce<Lobe | null>(
      (top, lobe) => (top && lobe.levelDb <= top.levelDb + 1e-9 ? top : lobe),
      null,
    ),
    gratingLobes: lobes.filter(({ levelDb }) => levelDb >= -gratingDb),
    nulls: nulls.map((angle, k) => ({
      angle,
      depthDb: depthDb(nullGains[k], main.gain),
      width: nullGains[k] < nullLevel ? widthAt(nullLevel, cosDegrees(angle)) : 0,
    })),
  };
}

/** The peak that one reaches by climbing from `start`: the higher one from a trough, and none on a flat pattern. */
function peakUphill(turns: Turn[], start: number): Point | undefined {
  // A lobe runs from trough to trough, and the outermost ones to the ends of the axis.
  const holdsStart = (i: number): boolean =>
    (i < 2 || turns[i - 1].cosine <= start) && (i >= turns.length - 2 || start <= turns[i + 1].cosine);
  return turns.filter(({ isPeak }, i) => isPeak && holdsStart(i)).sort((a, b) => b.gain - a.gain)[0];
}

/** The cosine at which the pattern first crosses `level`, going up (1) or down (−1); undefined if the axis ends first. */
function firstCrossing(
  gainAt: (cosine: number) => number,
  turns: Turn[],
  level: number,
  start: number,
  direction: number,
): number | undefined {
  const startsAbove = gainAt(start) > level;
  const hasCrossed = (gain: number): boolean => gain > level !== startsAbove;
  const beyond = turns.filter(({ cosine, gain }) => (cosine - start) * direction > 0 && hasCrossed(gain));
  const turn = beyond.at(direction > 0 ? 0 : -1);
  // No turn before this one is across the level, so the pattern crosses it just once on the way.
  return turn && lastHolding(start, turn.cosine, (cosine) => !hasCrossed(gainAt(cosine)));
}
