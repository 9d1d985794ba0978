import { desiredIntervals, isShared, signalCosine } from "../../model/desired";
import { steeringRounding } from "../../model/positions";
import { type Complex, innerProduct, norm, normalise, phasor } from "../../numerics/complex";
import { dot, LeastNorm } from "../../numerics/least-norm";
import { power } from "../../numerics/power";
import { peaksOf } from "../../model/turning-points";
import { type Coordinates, coordinatesOf } from "./coordinates";
import { requiredIntervals, type AnyRequirements } from "../../model/requirements";

/** |aᴴw| ≤ level·(1 + slack) on an interval, where the slack is shared by the limits that are soft. */
export interface Limit {
  cosines: [number, number];
  level: number;
  isSoft: boolean;
  /** Turns it into |aᴴw| ≥ 1, for one of several desired directions. */
  isFloor?: boolean;
}

export interface Solution {
  /** With ‖w‖ = 1. */
  weights: Complex[];
  /** What was minimised. */
  value: number;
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
  cosine: number;
  along: Float64Array;
  across: Float64Array;
}

/** The share by which a limit may be passed. The solver aims as much below it. */
const PRECISION = 1e-8;
/** A miss is solved less precisely, since there the cuts converge slowly. This is 0.0005 dB. */
export const MISS_PRECISION = 5e-5;
const MAX_ROUNDS = 80;
const MAX_SWEEPS = 100;
const MAX_PHASE_ROUNDS = 20;
const FLOOR_PRECISION = 1e-6;
/** The first phases give at least this share of the gain that the last ones do. */
const FIRST_SHARE = 0.95;

export function amplitudeLimits(requirements: AnyRequirements): Limit[] {
  const intervals = new Map(
    requiredIntervals(requirements).map((one) => [`${one.depthDb} ${one.cosines.join()}`, one]),
  );
  const limits = [...intervals.values()].map(({ cosines, depthDb }) => ({ cosines, level: power(10, -depthDb / 20) }));
  const floors = isShared(requirements) ? desiredIntervals(requirements.desired) : [];
  return [
    ...limits.map((limit) => ({ ...limit, isSoft: true })),
    ...floors.map(({ cosines }) => ({ cosines, level: 1, isSoft: false, isFloor: true })),
  ];
}

/**
 * The cone problem at given positions: the least ‖w‖ with a(θ₀)ᴴw = 1 and |a(u)ᴴw| within its limit on every interval.
 *
 * Each u and each phase φ gives a half-space Re(exp(−jφ)·a(u)ᴴw) ≤ level. Rounds find the pattern's true peaks, and
 * sweeps add the half-spaces that those violate. Every iterate is optimal for a part of the constraints, so the first
 * that satisfies them all is the optimum. The last entry of each vector is for the slack.
 *
 * For several directions, floors Re(exp(−jφ)·a(u)ᴴw) ≥ 1 replace the equation. Each φ is then set to the phase that
 * results, which never makes it worse, until that gains nothing. The result is a local optimum.
 */
export class RobustProblem {
  private readonly coordinates: Coordinates;
  private readonly signal?: Float64Array;
  /** The last solution's active set. Starting from it saves most of the work on like limits. */
  private activeSet: CheckPoint[] = [];

  /** @param phases effective weights, whose responses give the floors their first phases */
  constructor(
    private readonly positions: readonly number[],
    valid: AnyRequirements,
    private phases: readonly Complex[] = [],
  ) {
    const cosine = isShared(valid) ? undefined : signalCosine(valid);
    this.coordinates = coordinatesOf(positions, cosine, valid.coupling);
    if (cosine !== undefined) this.signal = this.coordinates.steering(cosine);
  }

  /**
   * Minimises ‖w‖² + (slack / slackScale)². With a scale of 0 the limits are hard.
   * @returns undefined if they cannot be kept with `leastGain` or more
   */
  solve(limits: readonly Limit[], leastGain: number, slackScale = 0, precision = PRECISION): Solution | undefined {
    if (this.signal) return this.atPhases(limits, leastGain, slackScale, precision);
    let best: Solution | undefined;
    for (let round = 0, before = Infinity; round < MAX_PHASE_ROUNDS; round++, before = best.value) {
      const next = this.atPhases(limits, leastGain * FIRST_SHARE, slackScale, Math.max(precision, FLOOR_PRECISION));
      if (!next) break;
      [best, this.phases] = [next, this.coordinates.effective(next.weights)];
      if (best.value > before * (1 - 10 * Math.max(precision, FLOOR_PRECISION))) break;
    }
    return best;
  }

  /** A floor's point is held in the phase that `phases` give it, and negated, so that it too is bounded above. */
  private checkPoint(index: number, cosine: number, { isFloor }: Limit): CheckPoint {
    const along = this.coordinates.steering(cosine);
    if (!isFloor) return { index, cosine, along, across: rotated(along, 0, this.coordinates.isReal ? 0 : 1) };
    const steering = this.positions.map((x) => phasor(x * cosine));
    const { re, im } = innerProduct(steering, this.phases);
    const phase = Math.atan2(im, re);
    return { index, cosine, along: rotated(along, -Math.cos(phase), -Math.sin(phase)), across: along };
  }

  private atPhases(
    limits: readonly Limit[],
    leastGain: number,
    slackScale: number,
    precision: number,
  ): Solution | undefined {
    const { positions, coordinates, signal } = this;
    const last = (signal?.length ?? 2 * positions.length + 1) - 1;
    const rounding = steeringRounding(positions) / 4;
    const nearest = new LeastNorm<Omit<CheckPoint, "across">>(last + 1);
    const { point } = nearest;
    if (signal) nearest.add(signal, 1);
    if (signal && !coordinates.isReal) nearest.add(rotated(signal, 0, 1), 0);

    let noise = 0;
    const violation = (amplitude: number, { level, isSoft, isFloor }: Limit): number =>
      isFloor
        ? 1 - amplitude
        : (amplitude - noise) / (level * (1 - precision + (isSoft ? slackScale * point[last] : 0))) - 1;
    const checkPoints = this.activeSet.filter(({ index }) => !limits[index].isFloor);
    const floorEnds = limits.flatMap(({ cosines }, index) => cosines.map((cosine) => ({ index, cosine })));
    for (const { index, cosine } of [...this.activeSet, ...floorEnds]) {
      if (limits[index].isFloor) checkPoints.push(this.checkPoint(index, cosine, limits[index]));
    }
    /** Cuts until no check point is over by more than `enough`, the worst first. False if that cannot be. */
    const addCuts = (worst: number, enough: number): boolean => {
      for (let sweep = 0; sweep < MAX_SWEEPS && worst > enough; sweep++) {
        const threshold = Math.max(enough, worst / 4);
        worst = 0;
        for (const { index, cosine, along, across } of checkPoints) {
          const [limit, re, im] = [limits[index], dot(along, point), dot(across, point)];
          const amplitude = limit.isFloor ? -re : Math.sqrt(re * re + im * im);
          const over = violation(amplitude, limit);
          worst = Math.max(worst, over);
          if (over <= threshold) continue;
          const normal = limit.isFloor ? along : rotated(along, re / amplitude, im / amplitude);
          normal[last] = limit.isSoft ? -slackScale * limit.level : 0;
          const bound = limit.isFloor ? -1 : limit.level * (1 - precision);
          if (!nearest.add(normal, bound, { index, cosine, along: normal })) return false;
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
        for (const { cosine, gain } of peaksWithin(limit.cosines, !limit.isFloor)) {
          const over = violation(Math.sqrt(gain), limit);
          if (over <= precision) continue;
          worst = Math.max(worst, over);
          checkPoints.push(this.checkPoint(index, cosine, limit));
        }
      });
      if (worst === 0) break;
      // The peaks will move, so there is no use in settling these ones fully.
      if (!addCuts(worst, Math.max(precision / 2, Math.min(0.1, worst / 30)))) return undefined;
    }
    const cuts = nearest.supports.flatMap(({ label, multiplier }) => (label ? [{ ...label, multiplier }] : []));
    // With nothing across it, a point is held in one phase only.
    this.activeSet = cuts.map(({ index, cosine, along }) => ({
      index,
      cosine,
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
      value: dot(point, point),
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
