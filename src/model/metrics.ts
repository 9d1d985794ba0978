import { acosDegrees, cosDegrees } from "./angles";
import { type Beam, readBeam } from "./beam";
import { depthDb, FLOOR_DB, decibelsOf } from "./decibels";
import { type Input, requireOptions, requirePositive } from "./guards";
import { allPeaks, firstCrossing, type Peak } from "./lobes";
import { gainByCosine } from "./phasor-table";

export interface Lobe {
  /** Degrees from the array axis. */
  angle: number;
  /** Relative to the main lobe's peak. */
  levelDb: number;
}

/** Angles and widths are in degrees. Levels and depths are relative to the peak of the main lobe. */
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

const SAMPLES_PER_LOBE = 32;
/** Antennas × aperture: some seconds of work. */
const MAX_SIZE = 2e6;

/**
 * Beamwidth, sidelobes and null widths of any beam. Each is refined to rounding, so none depends on a plotting grid.
 * @param options.nullLevelDb how far below the peak a null's width is measured, default 30
 * @param options.gratingDb how near the peak a lobe must come to count as a grating lobe, default 3
 * @example beamMetrics(matchedBeam(uniformPositions(8), { desired: 90, nulls: [] })).beamwidth // 12.8
 */
export function beamMetrics(
  beam: Input<Beam>,
  options: { nullLevelDb?: number; gratingDb?: number } = {},
): BeamMetrics {
  const { positions, weights, desired, nulls, nullGains, aperture, gain } = readBeam(beam);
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

  const gainAt = gainByCosine(positions, weights);
  const step = 1 / (SAMPLES_PER_LOBE * Math.max(2, aperture));
  const start = cosDegrees(desired);
  // With all antennas in one place the pattern is flat.
  const peaks = aperture === 0 ? [{ cosine: start, gain }] : allPeaks(gainAt, step);
  const main = peakUphill(gainAt, peaks, start, step);

  const widthAt = (level: number, centre: number): number => {
    const edges = [step, -step].map((signed) => firstCrossing(gainAt, level, centre, signed, peaks));
    const [low, high] = edges.map((edge) => (edge === undefined ? undefined : acosDegrees(edge)));
    if (low === undefined) return high === undefined ? 360 : 2 * high;
    return high === undefined ? 2 * (180 - low) : high - low;
  };
  const lobes = peaks
    .filter((peak) => peak !== main)
    .map((peak) => ({ angle: acosDegrees(peak.cosine), levelDb: decibelsOf(peak.gain / main.gain) }))
    .reverse();
  const nullLevel = main.gain * 10 ** (-nullLevelDb / 10);
  return {
    peakAngle: acosDegrees(main.cosine),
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

/** The peak that one reaches by climbing from `start`. */
function peakUphill(gainAt: (cosine: number) => number, peaks: Peak[], start: number, step: number): Peak {
  const slope = Math.sign(gainAt(start + step / 100) - gainAt(start - step / 100));
  const distance = ({ cosine }: Peak): number => {
    const ahead = (cosine - start) * slope > -step;
    return Math.abs(cosine - start) + (ahead ? 0 : 2);
  };
  return peaks.reduce((nearest, peak) => (distance(peak) < distance(nearest) ? peak : nearest));
}
