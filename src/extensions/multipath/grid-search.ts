import { OrderedSum } from "../bounds/ordered-sum";
import type { Path } from "./field";
import { Gram, rowsOf } from "./gram";

/** Places `step` apart from 0. Antennas stand `gap` places apart or more, which leaves them `spare` places of room. */
export interface Grid {
  antennas: number;
  step: number;
  gap: number;
  spare: number;
}

/** Gains within this factor tie, so that rounding does not choose between them. */
export const TIE = 1 + 1e-9;
const MAX_SWEEPS = 20;
/** What is left of an earlier start in `history`, after each new one. */
const FADE = 0.9;

/** Whether every choice of places can be tried, in about half a second at most. */
export function hasFewChoices({ antennas, gap, spare }: Grid, sources: number): boolean {
  let choices = 1;
  for (let n = 1; n <= antennas; n++) choices *= (spare + n) / n;
  return (antennas - 1) * gap + spare <= 1e4 && choices * (100 + (2 * sources - 1) ** 3) <= 5e8;
}

/** Chooses places on a grid for the most zero-forcing gain. An array is the list of its places' indices. */
export class GridSearch {
  private readonly rows: Float64Array;
  private readonly gram: Gram;
  /** Of the whole rail, and then of each array that `start` makes. */
  private readonly history: Gram;
  private readonly sum: OrderedSum;
  private readonly scores: Float64Array;
  private readonly whitened: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly sources: Path[][],
  ) {
    const { antennas, step, gap, spare } = grid;
    const places = Array.from({ length: (antennas - 1) * gap + spare + 1 }, (_, place) => place * step);
    this.rows = rowsOf(places, sources);
    [this.gram, this.history] = [0, 0].map(() => new Gram(2 * sources.length - 1));
    this.sum = new OrderedSum(antennas, spare + 1, antennas * (spare + 1));
    this.sum.last.fill(spare);
    this.scores = new Float64Array(places.length);
    this.whitened = new Float64Array(this.gram.size);
    for (const place of places.keys()) this.history.add(this.rows, place, antennas / places.length);
  }

  /** The best of every choice. */
  tryAll(): number[] {
    const { gram, rows } = this;
    const { antennas, gap, spare } = this.grid;
    // With one path from each source, neither a shift nor a mirror changes the gain. So the first antenna stays at 0,
    // and the last gap is no narrower than the first.
    const isSymmetric = this.sources.every((paths) => paths.length <= 1);
    const places = new Array<number>(antennas);
    const before = Array.from(places, () => new Float64Array(gram.matrix.length));
    let best = { places, gain: -1 };
    const choose = (n: number, from: number): void => {
      for (let place = from, last = isSymmetric && n === 0 ? 0 : n * gap + spare; place <= last; place++) {
        places[n] = place;
        gram.matrix.set(before[n]);
        gram.add(rows, place);
        if (n < antennas - 1) {
          before[n + 1].set(gram.matrix);
          choose(n + 1, place + (isSymmetric && n > 0 && n === antennas - 2 ? places[1] : gap));
        } else if (gram.bound() > best.gain) {
          const gain = gram.gain();
          if (gain > best.gain * TIE) best = { places: [...places], gain };
        }
      }
    };
    choose(0, 0);
    return best.places;
  }

  /**
   * With c held fixed the gain is a sum over the antennas, and dynamic programming finds its best array: the answer, if
   * there are no interferers. c is fitted to the earlier starts, as in the method of Frank and Wolfe.
   * @param noise gives a factor for each place's term, so that starts differ
   */
  start(noise: () => number): number[] {
    const { history, scores, rows } = this;
    const { gap, spare } = this.grid;
    history.solve();
    for (let place = 0; place < scores.length; place++) scores[place] = this.term(history, place) * noise();
    const { points } = this.sum.minimise((n, sums) => {
      for (let g = 0; g <= spare; g++) sums[g] -= scores[g + n * gap];
    });
    const places = points.map((g, n) => g + n * gap);
    for (let i = 0; i < history.matrix.length; i++) history.matrix[i] *= FADE;
    for (const place of places) history.add(rows, place);
    return places;
  }

  /** Moves one antenna at a time to its best free place, until none moves. Sorts `places`, and returns their gain. */
  climb(places: number[]): number {
    const { gram, rows } = this;
    gram.matrix.fill(0);
    for (const place of places) gram.add(rows, place);
    for (let turn = 0, still = 0; still < places.length && turn < MAX_SWEEPS * places.length; turn++) {
      const [from] = places.splice(turn % places.length, 1);
      gram.add(rows, from, -1);
      const to = this.bestPlace(from, places);
      gram.add(rows, to);
      places.push(to);
      places.sort((a, b) => a - b);
      still = to === from ? still + 1 : 0;
    }
    return gram.gain();
  }

  /** Where one more antenna adds most to the others, whose rows are in `gram`. */
  private bestPlace(from: number, others: readonly number[]): number {
    const { gap } = this.grid;
    this.gram.solve();
    let [best, most] = [from, this.rise(from)];
    for (let n = 0, place = 0; n <= others.length; place = others[n++] + gap) {
      for (const end = n < others.length ? others[n] - gap : this.scores.length - 1; place <= end; place++) {
        const rise = this.term(this.gram, place) > most ? this.rise(place) : 0;
        if (rise > most * TIE) [best, most] = [place, rise];
      }
    }
    return best;
  }

  /** |h₀ − Σₖ cₖ·hₖ|² at a place. */
  private term(gram: Gram, place: number): number {
    return gram.residual(this.rows, 2 * place) ** 2 + gram.residual(this.rows, 2 * place + 1) ** 2;
  }

  /** What an antenna here adds to the gain once c has adapted: its term, over 1 + its leverage. */
  private rise(place: number): number {
    const { gram, whitened, rows } = this;
    for (let i = 0; i < gram.size; i++) whitened[i] = rows[2 * place * gram.size + i];
    gram.whiten(whitened, 0);
    let leverage = 0;
    for (let i = 0; i < gram.size; i++) leverage += whitened[i] ** 2;
    return this.term(gram, place) / (1 + leverage);
  }
}
