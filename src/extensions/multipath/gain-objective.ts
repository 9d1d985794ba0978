import { cosDegrees } from "../../model/angles";
import { multiply } from "../../numerics/complex";
import { Objective } from "../search/objective";
import type { Path } from "./field";
import { Gram, rowsOf } from "./gram";

/** The source whose field is the derivative of this one's along the rail. */
const slopeOf = (paths: readonly Path[]): Path[] =>
  paths.map(({ angle, amplitude }) => ({
    angle,
    amplitude: multiply(amplitude, { re: 0, im: 2 * Math.PI * cosDegrees(angle) }),
  }));

/**
 * How far the gain of unit sources is under N + 1. The first slack is the first antenna's position.
 * The derivatives follow by holding c fixed and then eliminating it (a Schur complement).
 */
export class GainObjective extends Objective {
  private readonly gram: Gram;
  private readonly derivatives: Path[][][];
  private rows: Float64Array = new Float64Array(0);

  constructor(
    antennas: number,
    private readonly sources: Path[][],
    minSpacing: number,
  ) {
    super(antennas, 2 * sources.length - 1, 0, minSpacing, true);
    this.gram = new Gram(this.rank);
    this.derivatives = [sources.map(slopeOf), sources.map(slopeOf).map(slopeOf)];
  }

  evaluate(slacks: Float64Array): number {
    this.place(slacks);
    this.rows = rowsOf(this.positions, this.sources);
    this.gram.matrix.fill(0);
    for (let n = 0; n < this.size; n++) this.gram.add(this.rows, n);
    return this.size + 1 - this.gram.solve();
  }

  differentiate(): void {
    const { size, rank, gram, rows, gradient, diagonal, lowRank } = this;
    const [slopes, bends] = this.derivatives.map((sources) => rowsOf(this.positions, sources));
    for (const part of [gradient, diagonal, lowRank]) part.fill(0);
    for (let row = 0; row < 2 * size; row++) {
      const n = row >> 1;
      const [r, slope, bend] = [rows, slopes, bends].map((values) => gram.residual(values, row));
      gradient[n] -= 2 * r * slope;
      diagonal[n] -= 2 * (slope * slope + r * bend);
      for (let i = 0; i < rank; i++) {
        lowRank[n * rank + i] += Math.SQRT2 * (rows[row * rank + i] * slope + slopes[row * rank + i] * r);
      }
    }
    for (let n = 0; n < size; n++) gram.whiten(lowRank, n);
    this.toSlackDerivatives();
  }
}
