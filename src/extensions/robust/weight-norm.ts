// ‖w‖² as a function of the effective weights v and the positions, with the signal's phases divided out of v.
import { type Coupling, impedanceAt, impedanceSlopes, loneAdmittance } from "../../model/coupling";
import { type Complex, conjugate, multiply, phasor } from "../../numerics/complex";
import { dot } from "../../numerics/least-norm";
import type { JointDerivatives } from "./derivatives";

export interface WeightNorm {
  moveTo(positions: Float64Array): void;
  of(weights: Float64Array): number;
  addDerivatives(weights: Float64Array, sums: JointDerivatives): void;
}

/** Without coupling w is v. */
export const PLAIN_NORM: WeightNorm = {
  moveTo() {},
  of: (weights) => dot(weights, weights),
  addDerivatives(weights, { inPositions, gradient, rows }) {
    if (inPositions) return;
    for (let i = 0; i < weights.length; i++) {
      gradient[i] += weights[i];
      rows[i][i] += 1;
    }
  },
};

/** With coupling w = Bv, where B is the conjugate of C⁻¹. That needs no inverse, and Bₘₙ depends on xₙ − xₘ alone. */
export class CoupledNorm implements WeightNorm {
  private positions: Float64Array = new Float64Array();
  /** For each m, the derivatives of Re wₘ and of Im wₘ in the weights and the positions. */
  private readonly rows: [Float64Array, Float64Array][];
  private readonly admittance: Complex;

  /** @param signal cos θ₀ */
  constructor(
    private readonly antennas: number,
    private readonly signal: number,
    coupling: Coupling,
  ) {
    this.admittance = loneAdmittance(coupling);
    this.rows = Array.from({ length: antennas }, () => [
      new Float64Array(3 * antennas),
      new Float64Array(3 * antennas),
    ]);
  }

  moveTo(positions: Float64Array): void {
    this.positions = positions;
    const set = (m: number, n: number, { re, im }: Complex): void => {
      const [real, imaginary] = this.rows[m];
      real[2 * n] = imaginary[2 * n + 1] = re;
      imaginary[2 * n] = im;
      real[2 * n + 1] = -im;
    };
    for (let m = 0; m < this.antennas; m++) {
      set(m, m, { re: 1, im: 0 });
      for (let n = 0; n < m; n++) {
        const distance = positions[m] - positions[n];
        const [entry, phase] = [this.relative(impedanceAt(Math.abs(distance))), phasor(this.signal * distance)];
        set(n, m, multiply(entry, phase));
        set(m, n, multiply(entry, conjugate(phase)));
      }
    }
  }

  of(weights: Float64Array): number {
    let total = 0;
    for (const [real, imaginary] of this.rows) total += dot(weights, real) ** 2 + dot(weights, imaginary) ** 2;
    return total;
  }

  addDerivatives(weights: Float64Array, sums: JointDerivatives): void {
    this.rows.forEach(([real, imaginary], m) => {
      const w = { re: dot(weights, real), im: dot(weights, imaginary) };
      if (sums.inPositions) this.addMotion(m, w, weights, sums);
      sums.addTerm(real, imaginary, 1, 1, w.re, w.im);
    });
  }

  /**
   * Fills in how wₘ = Σₙ Bₘₙ·vₙ changes with each position, and adds wₘ* times its second derivatives to the Hessian.
   * Each term depends on xₙ − xₘ, so antenna m has the opposite effect to antenna n.
   */
  private addMotion(m: number, w: Complex, weights: Float64Array, { rows }: JointDerivatives): void {
    const [real, imaginary] = this.rows[m];
    const xm = 2 * this.antennas + m;
    real[xm] = imaginary[xm] = 0;
    for (let n = 0; n < this.antennas; n++) {
      if (n === m) continue;
      const xn = 2 * this.antennas + n;
      const v = { re: weights[2 * n], im: weights[2 * n + 1] };
      const { slope, curvature } = this.slopesOf(m, n);
      const change = multiply(slope, v);
      real[xn] = change.re;
      real[xm] -= change.re;
      imaginary[xn] = change.im;
      imaginary[xm] -= change.im;
      const byWeight = multiply(w, conjugate(slope));
      rows[xn][2 * n] += byWeight.re;
      rows[xm][2 * n] -= byWeight.re;
      rows[xn][2 * n + 1] += byWeight.im;
      rows[xm][2 * n + 1] -= byWeight.im;
      const second = multiply(conjugate(w), multiply(curvature, v)).re;
      rows[xn][xn] += second;
      rows[xm][xm] += second;
      rows[Math.max(xm, xn)][Math.min(xm, xn)] -= second;
    }
  }

  /** Bₘₙ = b(δ)·exp(jωδ) for δ = xₙ − xₘ, so B′ = b′·exp(jωδ) + jωB, and B″ = b″·exp(jωδ) + 2jωB′ + ω²B. */
  private slopesOf(m: number, n: number): { slope: Complex; curvature: Complex } {
    const delta = this.positions[n] - this.positions[m];
    const [omega, phase, sign] = [2 * Math.PI * this.signal, phasor(this.signal * delta), Math.sign(delta)];
    const [first, second] = impedanceSlopes(Math.abs(delta)).map((z) => multiply(this.relative(z), phase));
    const [re, im] = this.rows[m].map((part) => part[2 * n]);
    const slope = { re: sign * first.re - omega * im, im: sign * first.im + omega * re };
    const curvature = {
      re: second.re - 2 * omega * slope.im + omega ** 2 * re,
      im: second.im + 2 * omega * slope.re + omega ** 2 * im,
    };
    return { slope, curvature };
  }

  /** The conjugate of an impedance over Z₁₁ + Z_L. */
  private relative(impedance: Complex): Complex {
    return conjugate(multiply(impedance, this.admittance));
  }
}
