/**
 * Half the gradient and Hessian of a function of the weights and the positions, built up term by term.
 * Its variables are the weights, as N pairs (re, im), and then the N positions.
 */
export class JointDerivatives {
  readonly gradient: Float64Array;
  /** The Hessian's rows, filled up to the diagonal. */
  readonly rows: Float64Array[];
  /** The weights' rows, as one matrix. */
  readonly weightBlock: Float64Array;
  /** Whether the positions' rows are being built, or the weights'. */
  inPositions = false;
  private from = 0;
  private to = 0;

  constructor(private readonly antennas: number) {
    const size = 2 * antennas;
    this.gradient = new Float64Array(3 * antennas);
    this.weightBlock = new Float64Array(size * size);
    this.rows = Array.from(this.gradient, (_, i) =>
      i < size ? this.weightBlock.subarray(i * size, (i + 1) * size) : new Float64Array(3 * antennas),
    );
  }

  /** Clears one kind of rows, for the terms that follow. The others keep their values. */
  begin(kind: "weights" | "positions"): void {
    this.inPositions = kind === "positions";
    this.from = this.inPositions ? 2 * this.antennas : 0;
    this.to = (this.inPositions ? 3 : 2) * this.antennas;
    this.gradient.fill(0, this.from, this.to);
    for (const part of this.inPositions ? this.rows.slice(this.from) : [this.weightBlock]) part.fill(0);
  }

  /** Adds a term with gradient pSlope·p + qSlope·q and Hessian pScale·ppᵀ + qScale·qqᵀ. */
  addTerm(p: Float64Array, q: Float64Array, pScale: number, qScale: number, pSlope: number, qSlope: number): void {
    const { rows, gradient, from, to } = this;
    for (let i = from; i < to; i++) gradient[i] += pSlope * p[i] + qSlope * q[i];
    // Two rows at a time, which halves the reads of p and q.
    for (let i = from; i < to; i += 2) {
      const row = rows[i];
      const a = pScale * p[i];
      const b = qScale * q[i];
      if (i + 1 === to) {
        for (let j = 0; j <= i; j++) row[j] += a * p[j] + b * q[j];
        return;
      }
      const next = rows[i + 1];
      const c = pScale * p[i + 1];
      const d = qScale * q[i + 1];
      for (let j = 0; j <= i; j++) {
        const pj = p[j];
        const qj = q[j];
        row[j] += a * pj + b * qj;
        next[j] += c * pj + d * qj;
      }
      next[i + 1] += c * p[i + 1] + d * q[i + 1];
    }
  }
}
