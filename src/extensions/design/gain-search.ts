import { Newton } from "../../numerics/newton";
import { Elite } from "../search/elite";
import { LossObjective } from "./loss-objective";
import { fitInto, oftenSymmetric, perturb, type Random, randomSlacks, toPositions, toSlacks } from "../search/slacks";

interface GainProblem {
  antennas: number;
  /** cos θₖ − cos θ₀ for each distinct null. */
  rates: readonly number[];
  minSpacing: number;
  maxAperture: number;
}

/** Uniform spacings to try in one period of the fastest phase across the array. */
const SAMPLES_PER_TURN = 16;
const UNIFORM_STARTS = 8;
/** Losses within this factor count as the same answer. */
const ALIKE = 1.003;

/** Looks for the positions with the least zero-forcing loss in a limited region: problem (6) with a bound on length. */
export class GainSearch {
  /** How many independent starts have led to the least loss so far. */
  agreements = 0;
  private bestLoss = Infinity;
  private readonly objective: LossObjective;
  private readonly newton: Newton;
  private readonly elite = new Elite();
  private readonly room: number;

  /** @param onRecord is called with each array that beats those before it */
  constructor(
    private readonly problem: GainProblem,
    private readonly random: Random,
    private readonly onRecord: (positions: number[]) => void,
  ) {
    const { antennas, rates, minSpacing, maxAperture } = problem;
    const curvature = rates.reduce((total, rate) => total + (2 * Math.PI * rate) ** 2, 0) / antennas;
    this.room = Math.max(0, maxAperture - (antennas - 1) * minSpacing);
    this.objective = new LossObjective(antennas, rates, minSpacing);
    this.newton = new Newton(this.objective, curvature, this.room);
  }

  /** The best few of the uniform arrays that fit, from a scan of at most `maxSamples` spacings. */
  bestUniformArrays(maxSamples: number): number[][] {
    const { size } = this.objective;
    const turns = 2 * this.room * Math.max(...this.problem.rates.map(Math.abs));
    const steps = Math.min(maxSamples, Math.ceil(SAMPLES_PER_TURN * turns) + 1);
    const uniform = (step: number): Float64Array => new Float64Array(size).fill((this.room * step) / steps / size);
    const losses = Array.from({ length: steps + 1 }, (_, step) => this.objective.evaluate(uniform(step)));
    return [...losses.keys()]
      .filter((i) => !(losses[i - 1] < losses[i] || losses[i + 1] < losses[i]))
      .sort((a, b) => losses[a] - losses[b])
      .slice(0, UNIFORM_STARTS)
      .map((step) => toPositions(uniform(step), this.problem.minSpacing));
  }

  /** One local search from a known array. */
  refine(positions: readonly number[]): void {
    this.localSearch(toSlacks(positions, this.problem.minSpacing));
  }

  /** One local search, from a random array or from a neighbour of a good one. */
  explore(): void {
    const { random, elite } = this;
    if (!elite.isEmpty && random() < 0.5) {
      this.localSearch(perturb(elite.pick(random), this.problem.minSpacing, random));
      return;
    }
    const slacks = randomSlacks(this.objective.size, this.room * Math.min(1, 0.2 + 1.2 * random()), random);
    const loss = this.localSearch(oftenSymmetric(slacks, random));
    if (loss <= this.bestLoss * ALIKE && loss < Infinity) this.agreements++;
  }

  private localSearch(slacks: Float64Array): number {
    const fit = (): Float64Array => fitInto(slacks, this.room);
    let loss = this.newton.descend(fit(), 1e-3, 1);
    if (loss < this.elite.threshold) loss = this.newton.descend(fit(), 1e-9, 1e-3);
    // A new best is solved to full precision, so that its digits do not depend on which start led to it.
    if (loss < this.bestLoss) loss = this.newton.polish(fit());
    this.elite.offer(slacks, loss);
    if (!(loss < this.bestLoss)) return loss;
    if (loss * ALIKE < this.bestLoss) this.agreements = 0;
    this.bestLoss = loss;
    this.onRecord(toPositions(fit(), this.problem.minSpacing));
    return loss;
  }
}
