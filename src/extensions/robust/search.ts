import { isShared, signalCosine } from "../../model/desired";
import type { Complex } from "../../numerics/complex";
import { Newton } from "../../numerics/newton";
import { gainByCosine } from "../../numerics/phasor-table";
import { power } from "../../numerics/power";
import { Elite } from "../search/elite";
import {
  fitInto,
  logUniform,
  oftenSymmetric,
  perturb,
  type Random,
  randomSlacks,
  relocate,
  sum,
  toPositions,
  toSlacks,
} from "../search/slacks";
import { peaksOf } from "../../model/turning-points";
import { descendOnGrid } from "./grid";
import { RobustObjective } from "./objective";
import { bestPhases } from "./phases";
import type { Rail } from "./rail";
import type { AnyRequirements } from "../../model/requirements";
import { type Limit, amplitudeLimits } from "./robust-problem";
import { type Sample, type Sampler, samplerOf } from "./samples";
import { Visits } from "./visits";

/** The penalty's weight at the first stage, and its growth. A light penalty has fewer poor local minima. */
const FIRST_WEIGHT = 0.1;
const GROWTH = 20;
const MAX_STAGES = 6;
/** A stage that costs less than this share of the gain shows that little is left to lose. */
const CONVERGED = 0.1;
const POLISH_WEIGHTS = [300, 3e3, 3e4, 3e5, 3e6, 3e6];
/** Polishing aims this share below each level, so that the exact weights have room. */
const MARGIN = 3e-4;
const SAMPLES_PER_LOBE = 4;
/** Over N, about the objective's second derivative in one position. */
const CURVATURE = 60;
/** A start that is not random counts as only this much of an agreement, since it may have begun beside the best. */
const BIASED = 0.5;
const MAX_HOPS = 80;
/** Hops are judged at this weight of the penalty, and may raise the score by about this temperature. */
const HOP_WEIGHT = 4;
const TEMPERATURE = 0.003;

/**
 * Past 12 antennas, or for several directions, a new start seldom finds the best array, so the search hops from minimum
 * to minimum. Not on a grid, where the best arrays may lie far from those minima.
 */
export const usesHops = ({ antennas, step }: Rail, valid: AnyRequirements): boolean =>
  (antennas > 12 || isShared(valid)) && !step;

/** A new minimum, its rank among those so far, and a gain that polishing it will not exceed. */
export interface Minimum {
  positions: number[];
  /** The effective weights, whose phases matter if several directions are desired. */
  weights?: Complex[];
  rank: number;
  upperBound: number;
}

/** Looks for the positions at which the requirements cost the least gain. */
export class RobustSearch {
  readonly visits: Visits;
  /** The highest penalised gain of a minimum so far. */
  gain = 0;
  private readonly isHopping: boolean;
  /** Whether few samples will do. A shared beam is often held down by its wide nulls, and needs them all. */
  private readonly isSparse: boolean;
  private readonly elite: Elite;
  private readonly objective: RobustObjective;
  private readonly newton: Newton;
  private readonly limits: Limit[];
  private readonly sampler: Sampler;
  private readonly signal: number;
  private readonly packed: number;
  private readonly room: number;

  /** @param reach how long the random starts may be */
  constructor(
    private readonly rail: Rail,
    private readonly requirements: AnyRequirements,
    private readonly reach: number,
    private readonly random: Random,
  ) {
    const { antennas, minSpacing, maxAperture } = rail;
    this.isHopping = usesHops(rail, requirements);
    this.isSparse = this.isHopping && !isShared(requirements);
    this.elite = new Elite(this.isHopping ? 4 : 8);
    this.visits = new Visits(!requirements.coupling);
    this.signal = signalCosine(requirements);
    this.limits = amplitudeLimits(requirements);
    this.sampler = samplerOf(antennas, requirements);
    this.packed = (antennas - 1) * minSpacing;
    this.room = Math.max(0, maxAperture - this.packed);
    this.objective = new RobustObjective(antennas, minSpacing, requirements, random);
    this.newton = new Newton(this.objective, CURVATURE / antennas, this.room);
  }

  /** One local search from a known array. */
  refine(positions: readonly number[]): Minimum | undefined {
    return this.localSearch(toSlacks(positions, this.rail.minSpacing), 1, BIASED);
  }

  /** One local search, from a random array or from a neighbour of a good one. */
  explore(): Minimum | undefined {
    const { random, elite, packed, reach, isHopping } = this;
    // The first stage leads many starts to the same few minima, so some skip it.
    const firstStage = random() < 0.3 ? 1 : 0;
    if (!elite.isEmpty && random() < (isHopping ? 0.75 : 0.5)) {
      const good = elite.pick(random);
      if (isHopping) return this.localSearch(this.hop(good.slice()), 1, BIASED);
      return this.localSearch(perturb(good, this.rail.minSpacing, random), firstStage, BIASED);
    }
    const aperture = Math.min(reach, logUniform(packed, 1.4 * reach, random));
    const slacks = randomSlacks(this.objective.size, Math.max(0, aperture - packed), random);
    if (isHopping) return this.localSearch(this.hop(slacks), 1, 1);
    return this.localSearch(oftenSymmetric(slacks, random), firstStage, 1);
  }

  /** The few of these arrays that score best where they stand. */
  mostPromising(arrays: number[][], count: number): number[][] {
    const scored = arrays.map((positions) => {
      const slacks = toSlacks(positions, this.rail.minSpacing);
      this.objective.resetWeights();
      this.objective.setPenalty(this.samples(slacks, SAMPLES_PER_LOBE), FIRST_WEIGHT * GROWTH, 1e-4);
      return { positions, score: this.objective.evaluate(slacks) };
    });
    return scored
      .sort((a, b) => a.score - b.score)
      .slice(0, count)
      .map(({ positions }) => positions);
  }

  /**
   * Moves an array until the requirements hold between the samples too, by adding the pattern's true peaks to them
   * while the penalty's weight grows. Yields each stage's positions, and a gain that later stages will not exceed.
   * @param relaxDb by how much to ease every requirement
   */
  *polish(start: readonly number[], relaxDb = 0, phases?: Complex[]): Generator<Omit<Minimum, "rank">> {
    const { objective, rail, signal } = this;
    const slacks = fitInto(toSlacks(start, rail.minSpacing), this.room);
    const scale = power(10, relaxDb / 20) * (1 - MARGIN);
    const samples = this.samples(slacks, 2 * SAMPLES_PER_LOBE);
    for (const sample of samples) if (!sample.isFloor) sample.level *= scale;
    objective.resetWeights(phases ?? bestPhases(start, this.requirements));
    for (const penaltyWeight of POLISH_WEIGHTS) {
      objective.setPenalty(samples, penaltyWeight, 1e-7);
      const score = rail.step
        ? descendOnGrid(objective, slacks, rail.step, this.room)
        : this.newton.descend(slacks, 1e-5, 1e-2);
      if (score === Infinity) return;
      const positions = toPositions(fitInto(slacks, this.room), rail.minSpacing);
      const weights = objective.lastWeights();
      yield { positions, weights, upperBound: objective.gain };

      // These weights have the signal's phases divided out, so their pattern is a function of u − cos θ₀.
      const signalGain = isShared(this.requirements) ? 1 : gainByCosine(positions, weights)(0);
      const peaksWithin = peaksOf(positions, weights);
      for (const { cosines, level: asked, isFloor } of this.limits) {
        const level = isFloor ? asked : asked * scale;
        for (const { cosine: rate, gain } of peaksWithin([cosines[0] - signal, cosines[1] - signal], !isFloor)) {
          if (isFloor ? gain < 1 : gain > level * level * signalGain) samples.push({ rate, level, isFloor });
        }
      }
    }
  }

  /**
   * Basin hopping: moves one antenna to another place, descends, and keeps the result by Metropolis's rule, many times.
   * To be quick it uses few samples and one weight, and gives a descent up once it is unlikely to be kept.
   */
  private hop(slacks: Float64Array): Float64Array {
    const { random, objective, newton, rail } = this;
    const length = Math.min(rail.maxAperture, 1.15 * (this.packed + sum(slacks)));
    objective.setPenalty(this.sampler(length, 3, this.isSparse ? 0.5 : 2), HOP_WEIGHT, 1e-3);
    const count = Math.min(MAX_HOPS, 3 * rail.antennas, 6 * this.room);
    for (let hops = 0, score = Infinity; hops <= count; hops++) {
      const trial = fitInto(hops === 0 ? slacks : relocate(slacks, rail.minSpacing, length, random), this.room);
      const target = score - TEMPERATURE * Math.log(1 - random());
      objective.resetWeights();
      const reached = newton.descend(trial, 1e-4, 0.1, target);
      if (reached < target) [slacks, score] = [trial, reached];
    }
    return slacks;
  }

  /**
   * Follows a minimum as the penalty's weight grows, until that changes little or it cannot be a good one.
   * @param agreement how much it counts if this start comes back to the best
   */
  private localSearch(slacks: Float64Array, firstStage: number, agreement: number): Minimum | undefined {
    const { objective, elite, newton, rail, visits } = this;
    const outcome = { score: Infinity };
    objective.resetWeights();
    for (let stage = firstStage, before = Infinity; stage < MAX_STAGES; stage++, before = objective.gain) {
      const [perLobe, precision] = stage < 2 ? [SAMPLES_PER_LOBE, 1e-3] : [2 * SAMPLES_PER_LOBE, 1e-5];
      objective.setPenalty(
        this.samples(fitInto(slacks, this.room), perLobe),
        FIRST_WEIGHT * GROWTH ** stage,
        precision,
      );
      // A heavier penalty, or a grid, only raises the score.
      if (newton.descend(slacks, stage === 0 ? 2e-3 : 5e-4, stage === firstStage ? 1 : 0.1) >= elite.threshold) return;
      const earlier = visits.earlier(stage, { slacks, outcome });
      if (earlier) return void visits.conclude(earlier.outcome.score, agreement);
      if (stage >= 2 && objective.gain > before * (1 - CONVERGED)) break;
    }
    // Solved finely, so that a minimum found twice is known as one.
    outcome.score = rail.step
      ? descendOnGrid(objective, slacks, rail.step, this.room)
      : newton.descend(slacks, 3e-6, 1e-2);
    visits.conclude(outcome.score, agreement);
    this.gain = Math.max(this.gain, objective.gain);
    return {
      positions: toPositions(slacks, rail.minSpacing),
      weights: objective.lastWeights(),
      rank: elite.offer(slacks, outcome.score),
      upperBound: objective.gain,
    };
  }

  private samples(slacks: Float64Array, perLobe: number): Sample[] {
    return this.sampler(this.packed + sum(slacks), perLobe, this.isSparse ? perLobe / 4 : 2);
  }
}
