import { fillPhasors } from "../../numerics/phasor-table";
import { OrderedSum } from "./ordered-sum";
import type { Box } from "./region";

/**
 * The least of Σₙ f(xₙ) over the arrays of a box that lie on a grid.
 * A curve f(x) = Σₖ aₖ·cos 2πΔₖx + bₖ·sin 2πΔₖx is held as a₁ … a_K, b₁ … b_K, and the sums Sₖ likewise.
 */
export class LeastSum {
  /** How many values of f one `minimise` takes. */
  cells = 0;
  private readonly grid: Float64Array;
  /** For each grid point y, the cosine and sine of each 2πΔₖy, in pairs. */
  private readonly waves: Float64Array;
  /** The same for each antenna's n·d_min. */
  private readonly shifts: Float64Array;
  private readonly sum: OrderedSum;
  private readonly shifted: Float64Array;
  private readonly rates: Float64Array;
  private readonly cos: Float64Array;
  private readonly sin: Float64Array;

  /** @param mostSteps the most steps that a grid may have across the widest range */
  constructor(
    private readonly antennas: number,
    deltas: readonly number[],
    minSpacing: number,
    mostSteps: number,
  ) {
    const points = antennas * (mostSteps + 3);
    this.grid = new Float64Array(points);
    this.waves = new Float64Array(points * 2 * deltas.length);
    this.shifts = new Float64Array(antennas * 2 * deltas.length);
    this.sum = new OrderedSum(antennas, points, antennas * (mostSteps + 2 * antennas + 1));
    this.shifted = new Float64Array(2 * deltas.length);
    this.rates = Float64Array.from(deltas);
    [this.cos, this.sin] = [0, 0].map(() => new Float64Array(deltas.length));
    for (let n = 0; n < antennas; n++) this.tabulate(n * minSpacing, this.shifts, n);
  }

  /** Lays one grid for all the antennas: the ends of every range, and points between them at most `step` apart. */
  layGrid({ low, high }: Box, step: number): void {
    const { antennas, grid } = this;
    const { first, last } = this.sum;
    let size = 1;
    for (let opened = 0, closed = 0; closed < antennas;) {
      const isOpening = opened < antennas && low[opened] <= high[closed];
      const from = grid[size - 1];
      const to = isOpening ? low[opened] : high[closed];
      if (to > from) {
        const pieces = opened > closed ? Math.ceil((to - from) / step) : 1;
        for (let i = 1; i < pieces; i++) grid[size++] = from + ((to - from) * i) / pieces;
        grid[size++] = to;
      }
      if (isOpening) first[opened++] = size - 1;
      else last[closed++] = size - 1;
    }
    for (let g = 0; g < size; g++) this.tabulate(grid[g], this.waves, g);
    this.cells = 0;
    for (let n = 0; n < antennas; n++) this.cells += last[n] - first[n] + 1;
  }

  /** The least sum, and the array that has it. */
  minimise(curve: Float64Array): { least: number; offsets: number[] } {
    const { least, points } = this.sum.minimise((n, sums) => this.addCurve(curve, n, sums));
    return { least, offsets: points.map((g) => this.grid[g]) };
  }

  /** Adds the curve as antenna n sees it: y ↦ f(y + n·d_min). */
  private addCurve(curve: Float64Array, n: number, sums: Float64Array): void {
    const { waves, shifts, shifted } = this;
    const width = shifted.length;
    const count = width >> 1;
    for (let k = 0; k < count; k++) {
      const cos = shifts[n * width + 2 * k];
      const sin = shifts[n * width + 2 * k + 1];
      shifted[2 * k] = curve[k] * cos + curve[count + k] * sin;
      shifted[2 * k + 1] = curve[count + k] * cos - curve[k] * sin;
    }
    for (let g = this.sum.first[n], end = this.sum.last[n]; g <= end; g++) {
      let sum = sums[g];
      for (let i = 0, at = g * width; i < width; i += 2, at += 2) {
        sum += shifted[i] * waves[at] + shifted[i + 1] * waves[at + 1];
      }
      sums[g] = sum;
    }
  }

  private tabulate(x: number, table: Float64Array, row: number): void {
    const { rates, cos, sin } = this;
    fillPhasors(rates, x, cos, sin);
    for (let k = 0, at = 2 * row * rates.length; k < rates.length; k++) {
      table[at++] = cos[k];
      table[at++] = sin[k];
    }
  }
}
