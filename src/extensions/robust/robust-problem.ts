import { cosDegrees } from "../../model/angles";
import { steeringRounding } from "../../model/positions";
import { type Complex, norm, normalise } from "../../numerics/complex";
import { dot, LeastNorm } from "../../numerics/least-norm";
import { power } from "../../numerics/power";
import { peaksOf } from "../../model/turning-points";
import { type Coordinates, coordinatesOf } from "./coordinates";
import { requiredIntervals, type Requirements } from "../../model/requirements";

/** |aᴴw| ≤ level·(1 + slack) on an interval, where the slack is shared by the limits that are soft. */
export interface Limit {
  cosines: [number, number];
  level: number;
  isSoft: boolean;
}

export interface Solution {
  /** With ‖w‖ = 1. */
  weights: Complex[];
  /** 1 + slack. */
  excess: number;
  /** ‖w‖² over (slack / slackScale)²: the gain's share of the objective, against the slack's. */
  gainShare: number;
  /** The active soft limits, which force the slack. */
  binding: Set<Limit>;
}

/** A point of the pattern under `limits[index]`. Its real and imaginary parts are the weights times these vectors. */
interface CheckPoint {
  index: number;
  along: Float64Array;
  across: Float64Array;
}

/** The share by which a limit may be passed. The solver aims as much below it. */
const PRECISION = 1e-8;
/** A miss is solved less precisely, since there the cuts converge slowly. This is 0.0005 dB. */
export const MISS_PRECISION = 5e-5;
const MAX_ROUNDS = 80;
const MAX_SWEEPS = 100;

export function amplitudeLimits(requirements: Requirements): Limit[] {
  const intervals = new Map(
    requiredIntervals(requirements).map((one) => [`${one.depthDb} ${one.cosines.join()}`, one]),
  );
  return [...intervals.values()].map(({ cosines, depthDb }) => ({
    cosines,
    level: power(10, -depthDb / 20),
    isSoft: true,
  }));
}

/**
 * The cone problem at given positions: the least ‖w‖ with a(θ₀)ᴴw = 1 and |a(u)ᴴw| within its limit on every interval.
 *
 * Each u and each phase φ gives a half-space Re(exp(−jφ)·a(u)ᴴw) ≤ level. Rounds find the pattern's true peaks, and
 * sweeps add the half-spaces that those violate. Every iterate is optimal for a part of the constraints, so the first
 * that satisfies them all is the optimum. The last entry of each vector is for the slack.
 */
export class RobustProblem {
  private readonly coordinates: Coordinates;
  private readonly signal: Float64Array;
  /** The last solution's active set. Starting from it saves most of the work on like limits. */
  private activeSet: CheckPoint[] = [];

  constructor(
    private readonly positions: readonly number[],
    { desired, coupling }: Requirements,
  ) {
    this.coordinates = coordinatesOf(positions, cosDegrees(desired), coupling);
    this.signal = this.coordinates.steering(cosDegrees(desired));
  }

  /**
   * Minimises ‖w‖² + (slack / slackScale)². With a scale of 0 the limits are hard.
   * @returns undefined if they cannot be kept with `leastGain` or more
   */
  solve(limits: readonly Limit[], leastGain: number, slackScale = 0, precision = PRECISION): Solution | undefined {
    const { positions, coordinates, signal } = this;
    const last = signal.length - 1;
    const rounding = steeringRounding(positions) / 4;
    const nearest = new LeastNorm<Omit<CheckPoint, "across">>(signal.length);
    const { point } = nearest;
    nearest.add(signal, 1);
    if (!coordinates.isReal) nearest.add(rotated(signal, 0, 1), 0);

    let noise = 0;
    const violation = (amplitude: number, { level, isSoft }: Limit): number =>
      (amplitude - noise) / (level * (1 - precision + (isSoft ? slackScale * point[last] : 0))) - 1;
    const checkPoints = [...this.activeSet];
    /** Cuts until no check point is over by more than `enough`, the worst first. False if that cannot be. */
    const addCuts = (worst: number, enough: number): boolean => {
      for (let sweep = 0; sweep < MAX_SWEEPS && worst > enough; sweep++) {
        const threshold = Math.max(enough, worst / 4);
        worst = 0;
        for (const { index, along, across } of checkPoints) {
          const [limit, re, im] = [limits[index], dot(along, point), dot(across, point)];
          const amplitude = Math.sqrt(re * re + im * im);
          const over = violation(amplitude, limit);
          worst = Math.max(worst, over);
          if (over <= threshold) continue;
          const normal = rotated(along, re / amplitude, im / amplitude);
          normal[last] = limit.isSoft ? -slackScale * limit.level : 0;
          if (!nearest.add(normal, limit.level * (1 - precision), { index, along: normal })) return false;
          if (!((dot(point, point) - point[last] ** 2) * leastGain <= 1)) return false;
        }
      }
      return true;
    };

    if (!addCuts(2 * precision, precision)) return undefined;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const weights = coordinates.weightsAt(point);
      const peaksWithin = peaksOf(positions, coordinates.effective(weights));
      noise = rounding * norm(weights);
      let worst = 0;
      limits.forEach((limit, index) => {
        for (const { cosine, gain } of peaksWithin(limit.cosines)) {
          const over = violation(Math.sqrt(gain), limit);
          if (over <= precision) continue;
          worst = Math.max(worst, over);
          const along = coordinates.steering(cosine);
          checkPoints.push({ index, along, across: rotated(along, 0, coordinates.isReal ? 0 : 1) });
        }
      });
      if (worst === 0) break;
      // The peaks will move, so there is no use in settling these ones fully.
      if (!addCuts(worst, Math.max(precision / 2, Math.min(0.1, worst / 30)))) return undefined;
    }
    const cuts = nearest.supports.flatMap(({ label, multiplier }) => (label ? [{ ...label, multiplier }] : []));
    // With nothing across it, a point is held in one phase only.
    this.activeSet = cuts.map(({ index, along }) => ({
      index,
      along: rotated(along, 1, 0),
      across: rotated(along, 0, 0),
    }));
    // Each active constraint's share of the slack. One that only holds the gain down has next to none.
    const binding = cuts
      .filter(({ index, multiplier }) => multiplier * slackScale * limits[index].level > 1e-6 * point[last])
      .map(({ index }) => limits[index])
      .filter(({ isSoft }) => isSoft);
    const weights = coordinates.weightsAt(point);
    return {
      weights: normalise(weights),
      excess: 1 + slackScale * point[last],
      gainShare: (norm(weights) / point[last]) ** 2,
      binding: new Set(binding),
    };
  }
}

/** The vector times cos + j·sin. */
function rotated(vector: Float64Array, cos: number, sin: number): Float64Array {
  const result = new Float64Array(vector.length);
  for (let i = 0; i + 1 < vector.length; i += 2) {
    result[i] = cos * vector[i] - sin * vector[i + 1];
    result[i + 1] = sin * vector[i] + cos * vector[i + 1];
  }
  return result;
}
