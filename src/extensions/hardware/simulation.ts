import { zeroForcingOf } from "../../letter/zero-forcing";
import { cosDegrees } from "../../model/angles";
import { type Beam, patternOf, readBeam } from "../../model/beam";
import { LEAST_DIPOLE_GAP } from "../../model/coupling";
import { smallestGapOf } from "../../model/positions";
import { type Input, requireChoice, requireInteger, requireOptions } from "../../numerics/guards";
import { seededRandom } from "../../numerics/random";
import { meanOf, percentileOf } from "../../numerics/statistics";
import { requireSigma } from "./position-error";

/** A linear gain over the trials: its mean, and its 5th, 50th and 95th percentiles. */
export interface Spread {
  mean: number;
  p5: number;
  p50: number;
  p95: number;
}

export interface SimulationOptions {
  /** The standard deviation of each antenna's error, in wavelengths. */
  positionSigma: number;
  /** Default 1000, at most 1,000,000. */
  trials?: number;
  /** Default 1. */
  seed?: number;
  /** "designed" (default) keeps the beam's weights. "zero-forcing" measures the actual positions and redoes them. */
  weights?: "designed" | "zero-forcing";
}

/** Trials × antennas × directions: some seconds of work. */
const MAX_SIZE = 1e8;

/**
 * Draws independent Gaussian position errors many times, and reports the gain toward the signal and toward each null.
 * A coupled beam's coupling is worked out again in each trial.
 * @example const beam = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82] });
 * simulatePositionErrors(beam, { positionSigma: 0.01 }).nullGains[0].p95
 */
export function simulatePositionErrors(
  beam: Input<Beam>,
  options: SimulationOptions,
): { gain: Spread; nullGains: Spread[] } {
  const valid = readBeam(beam);
  requireOptions(options, ["positionSigma", "trials", "seed", "weights"]);
  const { positionSigma, trials = 1000, seed, weights = "designed" } = options;
  requireSigma(positionSigma);
  requireChoice("weights", weights, ["designed", "zero-forcing"]);
  const cosines = [valid.desired, ...valid.nulls].map(cosDegrees);
  const {
    coupling,
    positions: { length: antennas },
  } = valid;
  const couplingWork = coupling ? (antennas * (antennas + 100)) / 20 : 0;
  const workPerTrial = antennas * (cosines.length ** (weights === "designed" ? 1 : 2) + couplingWork);
  requireInteger("trials", trials, 1, Math.max(1, Math.min(1e6, Math.floor(MAX_SIZE / workPerTrial))));

  const random = seededRandom(seed);
  // Box and Muller's transform.
  const gaussian = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  // Dipoles cannot overlap, so such a draw is repeated.
  const draw = (triesLeft: number): number[] => {
    const actual = valid.positions.map((x) => x + positionSigma * gaussian());
    return coupling && triesLeft > 0 && smallestGapOf(actual) < LEAST_DIPOLE_GAP ? draw(triesLeft - 1) : actual;
  };
  const samples = cosines.map(() => new Float64Array(trials));
  for (let trial = 0; trial < trials; trial++) {
    const positions = draw(20);
    const gainAt = patternOf(
      weights === "designed" ? { positions, weights: valid.weights, coupling } : zeroForcingOf(positions, valid),
    );
    cosines.forEach((cosine, k) => (samples[k][trial] = gainAt(cosine)));
  }
  const [gain, ...nullGains] = samples.map(spreadOf);
  return { gain, nullGains };
}

function spreadOf(samples: Float64Array): Spread {
  const [p5, p50, p95] = [5, 50, 95].map((percent) => percentileOf(samples, percent));
  return { mean: meanOf(samples), p5, p50, p95 };
}
