import { solveLower, solveUpper } from "../../numerics/cholesky";
import { fillPhasors } from "../../numerics/phasor-table";
import { fillWhitening } from "../bounds/whitening";
import { Objective } from "../search/objective";

/** Whitening stretches by at most 1/√RIDGE, which leaves five digits. */
const RIDGE = 1e-10;
/** If each wave has a part this large that the others lack, whitening is not worth its time. */
const INDEPENDENT = 0.3;

/**
 * ½‖F‖² + lengthWeight·Σ slack, where Fₖ = Σₙ exp(j·2π·xₙ·Δₖ) is condition (8). As the weight falls to 0, a
 * minimum slides to a full-gain array that is locally the shortest.
 *
 * A symmetric array is held as its right half, measured from the centre. Its sines cancel, which halves the equations.
 */
export class PenaltyObjective extends Objective {
  lengthWeight = 0;
  /** ‖F‖ at the last point evaluated. */
  residual = 0;
  /** The real parts of F and then the imaginary parts. */
  private readonly sums: Float64Array;
  private readonly whitening: Float64Array;
  private isWhitened = false;
  private readonly cos: Float64Array[];
  private readonly sin: Float64Array[];
  /** What the antenna at position 0 adds to each sum. */
  private readonly centre: number;

  constructor(
    antennas: number,
    private readonly deltas: readonly number[],
    minSpacing: number,
    isSymmetric: boolean,
  ) {
    const firstPosition = isSymmetric && antennas % 2 === 0 ? minSpacing / 2 : minSpacing;
    const size = isSymmetric ? Math.floor(antennas / 2) : antennas - 1;
    super(size, (isSymmetric ? 1 : 2) * deltas.length, firstPosition, minSpacing, isSymmetric);
    this.centre = isSymmetric ? (antennas % 2) / 2 : 1;
    this.sums = new Float64Array(2 * deltas.length);
    this.whitening = new Float64Array(this.rank ** 2);
    this.cos = deltas.map(() => new Float64Array(size));
    this.sin = deltas.map(() => new Float64Array(size));
  }

  /** From now on whitens F for arrays of about this length, if any nulls are close enough to need it. */
  whitenFor(length: number): void {
    const { whitening, rank } = this;
    fillWhitening(whitening, rank, this.deltas, this.isAnchored ? length / 2 : length, RIDGE);
    this.isWhitened = false;
    for (let i = 0; i < rank; i++) this.isWhitened ||= whitening[i * (rank + 1)] < INDEPENDENT;
  }

  stopWhitening(): void {
    this.isWhitened = false;
  }

  evaluate(slacks: Float64Array): number {
    const totalSlack = this.place(slacks);
    let squares = 0;
    for (let k = 0; k < this.deltas.length; k++) {
      const cos = this.cos[k];
      const sin = this.sin[k];
      fillPhasors(this.positions, this.deltas[k], cos, sin);
      let re = this.centre;
      let im = 0;
      for (let n = 0; n < this.size; n++) {
        re += cos[n];
        im += sin[n];
      }
      if (this.isAnchored) im = 0;
      this.sums[k] = re;
      this.sums[this.deltas.length + k] = im;
      squares += re * re + im * im;
    }
    this.residual = Math.sqrt(squares);
    if (this.isWhitened) {
      solveLower(this.whitening, this.rank, this.sums);
      squares = 0;
      for (let r = 0; r < this.rank; r++) squares += this.sums[r] ** 2;
      // The derivatives need the slope of ½‖L⁻¹F‖² in F.
      solveUpper(this.whitening, this.rank, this.sums);
    }
    return squares / 2 + this.lengthWeight * totalSlack;
  }

  differentiate(): void {
    const { size, rank, gradient, diagonal, lowRank, deltas } = this;
    gradient.fill(0);
    diagonal.fill(0);
    gradient[size - 1] = this.lengthWeight;
    for (let k = 0; k < deltas.length; k++) {
      const omega = 2 * Math.PI * deltas[k];
      const re = this.sums[k];
      const im = this.sums[deltas.length + k];
      const cos = this.cos[k];
      const sin = this.sin[k];
      for (let n = 0; n < size; n++) {
        gradient[n] += omega * (im * cos[n] - re * sin[n]);
        diagonal[n] -= omega * omega * (re * cos[n] + im * sin[n]);
        lowRank[n * rank + k] = -omega * sin[n];
        if (!this.isAnchored) lowRank[n * rank + deltas.length + k] = omega * cos[n];
      }
    }
    if (this.isWhitened) for (let n = 0; n < size; n++) solveLower(this.whitening, rank, lowRank, n * rank);
    this.toSlackDerivatives();
  }
}
