/** Where a stage of a local search ended, and the score that the search then came to. */
interface Visit {
  slacks: Float64Array;
  outcome: { score: number };
}

/** In wavelengths: arrays whose gaps all differ by less are at one minimum. */
const NEARBY = 0.02;
/** Minima whose scores differ by less than this share are equally good. */
const SAME_SCORE = 3e-4;

/** The minima that each stage has reached. A search that meets one would only repeat an earlier search. */
export class Visits {
  /** How many searches have come back to the best score so far. */
  agreements = 0;
  private bestScore = Infinity;
  private readonly stages: Visit[][] = [];

  /** @param isMirrored whether an array and its mirror image are equally good */
  constructor(private readonly isMirrored: boolean) {}

  /** The earlier visit to this place, if there is one. Otherwise notes this one. */
  earlier(stage: number, { slacks, outcome }: Visit): Visit | undefined {
    const visits = (this.stages[stage] ??= []);
    const images = this.isMirrored ? [slacks, slacks.slice().reverse()] : [slacks];
    const isNear = ({ slacks: other }: Visit): boolean =>
      images.some((image) => image.every((slack, i) => Math.abs(slack - other[i]) < NEARBY));
    const found = visits.find(isNear);
    if (!found) visits.push({ slacks: slacks.slice(), outcome });
    return found;
  }

  /** Notes the score that a search came to. It counts as `weight` agreements if it equals the best. */
  conclude(score: number, weight: number): void {
    if (score < this.bestScore * (1 - SAME_SCORE)) [this.bestScore, this.agreements] = [score, 0];
    else if (score < this.bestScore * (1 + SAME_SCORE)) this.agreements += weight;
  }
}
