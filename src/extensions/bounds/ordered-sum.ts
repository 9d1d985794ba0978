/** Mirror images tie, and rounding must not choose between them. `CurveFinder`'s margin for rounding covers this. */
const TIE = 1e-12;

/**
 * The least of Σₙ fₙ(gₙ) over grid points g₀ ≤ g₁ ≤ …, by dynamic programming.
 * With antenna n standing n·d_min past its grid point, that order is the spacing constraint.
 */
export class OrderedSum {
  /** Each antenna's range, as indices of the grid. Both ends ascend with n. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  private readonly least: Float64Array;
  /** At starts[n] + g: where antenna n stands best, at or below grid point g. */
  private readonly choices: Int32Array;
  private readonly starts: Int32Array;

  /** @param cells the most grid points that all the ranges hold together */
  constructor(antennas: number, points: number, cells: number) {
    this.least = new Float64Array(points);
    this.choices = new Int32Array(cells);
    [this.first, this.last, this.starts] = [0, 0, 0].map(() => new Int32Array(antennas));
  }

  /** @param addTerms adds fₙ(g) to sums[g], across antenna n's range */
  minimise(addTerms: (n: number, sums: Float64Array) => void): { least: number; points: number[] } {
    const { first, last, starts, least, choices } = this;
    // least[g] is the least sum of the antennas so far, with the latest at or below grid point g.
    let filled = 0;
    least[0] = 0;
    for (let n = 0, cell = 0; n < first.length; n++) {
      const end = last[n];
      for (; filled < end; filled++) least[filled + 1] = least[filled];
      addTerms(n, least);
      starts[n] = cell - first[n];
      for (let g = first[n], record = Infinity, holder = 0; g <= end; g++) {
        if (least[g] < record - TIE) {
          record = least[g];
          holder = g;
        }
        least[g] = record;
        choices[cell++] = holder;
      }
    }
    const points = new Array<number>(first.length);
    for (let n = first.length - 1, g = filled; n >= 0; n--) points[n] = g = choices[starts[n] + Math.min(g, last[n])];
    return { least: least[filled], points };
  }
}
