import { seededRandom } from "./random";

/** The spread of 400 resamples is known to 4%. */
const RESAMPLES = 400;

export function meanOf(samples: Float64Array): number {
  return samples.reduce((total, sample) => total + sample, 0) / samples.length;
}

/** Interpolates linearly between the sorted samples, as NumPy does. */
export function percentileOf(samples: Float64Array, percent: number): number {
  const sorted = samples.slice().sort();
  const rank = (percent / 100) * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below + (rank - Math.floor(rank)) * (above - below);
}

export function deviationOf(samples: Float64Array): number {
  const mean = meanOf(samples);
  return Math.sqrt(samples.reduce((total, sample) => total + (sample - mean) ** 2, 0) / (samples.length - 1));
}

/** A statistic of each of Efron's bootstrap resamples. Lists of one length are resampled alike, and so stay paired. */
export function bootstrap(samples: Float64Array, statistic: (resample: Float64Array) => number): Float64Array {
  const random = seededRandom();
  const pick = (): number => samples[Math.floor(random() * samples.length)];
  return new Float64Array(RESAMPLES).map(() => statistic(samples.map(pick)));
}
