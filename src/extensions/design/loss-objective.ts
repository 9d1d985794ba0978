import { factorise, solve, solveLower } from "../../numerics/cholesky";
import { fillPhasors } from "../../numerics/phasor-table";
import { Objective } from "../search/objective";

/** Keeps the Gram matrix positive definite when two nulls look alike to the array. */
const RIDGE = 1e-12;

/**
 * The zero-forcing loss L(x) of eq. (5).
 *
 * With the signal's phases divided out, the gain is the least value over c of Σₙ |1 − uₙ|², where uₙ = Σₖ cₖ·eₖₙ and
 * eₖₙ = exp(j·2π·xₙ·rateₖ). The derivatives follow by holding c fixed and then eliminating it (a Schur complement).
 * Complex K-vectors are held as K real parts followed by K imaginary parts.
 */
export class LossObjective extends Objective {
  private readonly cos: Float64Array[];
  private readonly sin: Float64Array[];
  private readonly gram: Float64Array;
  private readonly projections: Float64Array;
  private readonly coefficients: Float64Array;

  /** @param rates cos θₖ − cos θ₀ for each null, with its sign */
  constructor(
    antennas: number,
    private readonly rates: readonly number[],
    minSpacing: number,
  ) {
    super(antennas - 1, 2 * rates.length, minSpacing, minSpacing, false);
    this.cos = rates.map(() => new Float64Array(this.size));
    this.sin = rates.map(() => new Float64Array(this.size));
    this.gram = new Float64Array(this.rank ** 2);
    this.projections = new Float64Array(this.rank);
    this.coefficients = new Float64Array(this.rank);
  }

  evaluate(slacks: Float64Array): number {
    const { size, rank, gram, projections, coefficients } = this;
    const count = this.rates.length;
    this.place(slacks);
    for (let k = 0; k < count; k++) {
      const cos = this.cos[k];
      const sin = this.sin[k];
      fillPhasors(this.positions, this.rates[k], cos, sin);
      // Each real sum starts at 1, for the antenna at position 0.
      projections[k] = 1;
      projections[count + k] = 0;
      for (let n = 0; n < size; n++) {
        projections[k] += cos[n];
        projections[count + k] -= sin[n];
      }
      for (let l = 0; l <= k; l++) {
        const otherCos = this.cos[l];
        const otherSin = this.sin[l];
        let re = l === k ? 1 + RIDGE * size : 1;
        let im = 0;
        for (let n = 0; n < size; n++) {
          re += cos[n] * otherCos[n] + sin[n] * otherSin[n];
          im += cos[n] * otherSin[n] - sin[n] * otherCos[n];
        }
        gram[k * rank + l] = gram[(count + k) * rank + count + l] = re;
        gram[(count + k) * rank + l] = im;
        gram[(count + l) * rank + k] = -im;
      }
    }
    if (!factorise(gram, rank)) return Infinity;
    coefficients.set(projections);
    solve(gram, rank, coefficients);
    let loss = 0;
    for (let r = 0; r < rank; r++) loss += projections[r] * coefficients[r];
    return loss;
  }

  differentiate(): void {
    const { size, rank, rates, coefficients, lowRank } = this;
    const count = rates.length;
    for (let n = 0; n < size; n++) {
      // The residual r = 1 − u, and u's first and second derivatives in xₙ.
      let rRe = 1;
      let rIm = 0;
      let slopeRe = 0;
      let slopeIm = 0;
      let curvatureRe = 0;
      let curvatureIm = 0;
      for (let k = 0; k < count; k++) {
        const omega = 2 * Math.PI * rates[k];
        const re = coefficients[k] * this.cos[k][n] - coefficients[count + k] * this.sin[k][n];
        const im = coefficients[k] * this.sin[k][n] + coefficients[count + k] * this.cos[k][n];
        rRe -= re;
        rIm -= im;
        slopeRe -= omega * im;
        slopeIm += omega * re;
        curvatureRe -= omega * omega * re;
        curvatureIm -= omega * omega * im;
      }
      this.gradient[n] = 2 * (rRe * slopeRe + rIm * slopeIm);
      this.diagonal[n] = 2 * (rRe * curvatureRe + rIm * curvatureIm - slopeRe * slopeRe - slopeIm * slopeIm);
      for (let k = 0; k < count; k++) {
        // The mixed derivative in xₙ and cₖ: conj(eₖₙ)·(u′ + jωr).
        const omega = 2 * Math.PI * rates[k];
        const re = Math.SQRT2 * (slopeRe - omega * rIm);
        const im = Math.SQRT2 * (slopeIm + omega * rRe);
        lowRank[n * rank + k] = this.cos[k][n] * re + this.sin[k][n] * im;
        lowRank[n * rank + count + k] = this.cos[k][n] * im - this.sin[k][n] * re;
      }
      solveLower(this.gram, rank, lowRank, n * rank);
    }
    this.toSlackDerivatives();
  }
}
