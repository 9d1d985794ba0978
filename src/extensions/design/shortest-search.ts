import { Newton } from "../../numerics/newton";
import type { Conditions } from "../bounds/curve-finder";
import { Elite } from "../search/elite";
import { isExact } from "./exactness";
import { PenaltyObjective } from "./penalty-objective";
import { logUniform, perturb, type Random, randomSlacks, sum, toPositions, toSlacks } from "../search/slacks";

export interface ShortestProblem extends Conditions {
  /** A proved lower bound on the aperture. */
  leastAperture: number;
  /** How long the random starts may be while no solution is known. */
  reach: number;
}

/** ‖F‖ from which an array is polished, and then tested for exactness. */
const NEARLY_SOLVED = 1e-9;
const MAX_STAGES = 12;

/** Looks for the shortest full-gain array, by local searches among symmetric arrays and among all arrays. */
export class ShortestSearch {
  /** The shortest found so far. */
  best?: number[];
  private bestSlack = Infinity;
  private readonly symmetric: Family;
  private readonly general: Family;
  /** The weight of length at which it competes with the residual. */
  private readonly naturalWeight: number;

  constructor(
    private readonly problem: ShortestProblem,
    private readonly random: Random,
  ) {
    const { antennas, deltas, minSpacing } = problem;
    const curvature = deltas.reduce((total, delta) => total + (2 * Math.PI * delta) ** 2, 0);
    [this.symmetric, this.general] = [true, false].map((isSymmetric) => {
      const objective = new PenaltyObjective(antennas, deltas, minSpacing, isSymmetric);
      return { objective, newton: new Newton(objective, curvature), elite: new Elite(), halves: isSymmetric ? 2 : 1 };
    });
    this.naturalWeight = 2 * Math.PI * Math.min(...deltas);
  }

  /** The length past which a descent from a random start is given up. */
  get maxLength(): number {
    return 10 * this.problem.reach;
  }

  /** One local search from a known array. */
  refine(positions: readonly number[]): void {
    this.localSearch(this.general, toSlacks(positions, this.problem.minSpacing), 1e-4);
  }

  /** One local search from an array that may lie near a solution. */
  follow(positions: readonly number[]): void {
    this.localSearch(this.general, toSlacks(positions, this.problem.minSpacing), logUniform(3e-4, 0.3, this.random));
  }

  /** One local search, from a random array or from a neighbour of a good one. */
  explore(): void {
    const { random } = this;
    const family = random() < 0.5 ? this.symmetric : this.general;
    const isFresh = family.elite.isEmpty || random() < 0.5;
    const slacks = isFresh
      ? this.randomStart(family)
      : perturb(family.elite.pick(random), this.problem.minSpacing, random);
    // A high first weight finds short arrays; a low one copes with nulls that lie close together.
    this.localSearch(family, slacks, logUniform(3e-4, 2, random));
  }

  private randomStart({ objective, halves }: Family): Float64Array {
    const { antennas, minSpacing, leastAperture, reach } = this.problem;
    const packed = (antennas - 1) * minSpacing;
    const longest = this.best ? 1.2 * (packed + this.bestSlack) : reach;
    const shortest = this.best ? Math.max(leastAperture, 0.6 * longest) : leastAperture;
    return randomSlacks(objective.size, (logUniform(shortest, longest, this.random) - packed) / halves, this.random);
  }

  /** Follows a minimum as the weight of length falls, until it is a full-gain array or cannot be a good one. */
  private localSearch(family: Family, slacks: Float64Array, relativeWeight: number): void {
    const { objective, newton, elite, halves } = family;
    const { antennas, minSpacing } = this.problem;
    const length = (antennas - 1) * minSpacing + halves * sum(slacks);
    const farthest = Math.max(this.maxLength, 2 * length);
    objective.whitenFor(length);
    objective.lengthWeight = relativeWeight * this.naturalWeight;
    for (let stage = 0; stage < MAX_STAGES; stage++, objective.lengthWeight /= stage < 3 ? 10 : 100) {
      const value = newton.descend(
        slacks,
        stage < 2 ? 1e-4 : 1e-7,
        stage === 0 ? 0.3 : objective.lengthWeight / this.naturalWeight,
      );
      // Along a branch this estimate only rises, toward the slack of the solution at its end.
      const estimate = (halves * value) / objective.lengthWeight;
      if (estimate >= Math.max(elite.threshold, this.bestSlack) || estimate > farthest) return;
      if (stage === 3) elite.offer(slacks, estimate);
      if (stage >= 3 && estimate >= this.bestSlack * (1 - 1e-7)) return;
      if (stage >= 3 && objective.residual < NEARLY_SOLVED) return this.accept(family, slacks);
    }
  }

  private accept(family: Family, slacks: Float64Array): void {
    const { objective, newton } = family;
    const { antennas, deltas, minSpacing } = this.problem;
    // Whitening magnifies rounding, so the last digits are found without it.
    objective.stopWhitening();
    objective.lengthWeight = 1e-18 * this.naturalWeight;
    newton.descend(slacks, 1e-3, 1e-12);
    const whole = family === this.general ? slacks : mirror(slacks, antennas);
    const positions = toPositions(whole, minSpacing);
    if (sum(whole) >= this.bestSlack || !isExact(positions, deltas)) return;
    this.bestSlack = sum(whole);
    this.best = positions;
    // The shortest symmetric array may have a shorter neighbour that is not symmetric.
    this.general.elite.offer(whole, this.bestSlack);
  }
}

interface Family {
  objective: PenaltyObjective;
  newton: Newton;
  elite: Elite;
  /** How many times the objective's slacks occur in the whole array. */
  halves: number;
}

/** The slacks of a symmetric array, from those of its right half. */
function mirror(half: Float64Array, antennas: number): Float64Array {
  const outer = Array.from(half.subarray(1));
  const middle = antennas % 2 === 0 ? [2 * half[0]] : [half[0], half[0]];
  return Float64Array.from([...[...outer].reverse(), ...middle, ...outer]);
}
