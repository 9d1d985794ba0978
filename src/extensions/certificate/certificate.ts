// Ours, not the letter's: a proof that a numerical array stands for an exact one.
import type { BigNumber, MathJsInstance } from "mathjs";
import { requireAsWritten } from "../../model/met-or-refused";
import { readPositions } from "../../model/positions";
import { DEFAULT_MIN_SPACING, type Directions, readDirections, refuseCoupling } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
import { type Input, requireOptions, requirePositive } from "../../numerics/guards";
import { type Equations, equationsOf, largest, type Shape } from "./exact-equations";
import { loadMath } from "./load-math";

/**
 * A proof has `radius`, `symmetric` and `h`; a refusal has `reason`.
 * @example const certificate: Certificate = certifyFullGain({ positions: [0, 1], desired: 90, nulls: [60] });
 */
export interface Certificate {
  certified: boolean;
  /** An exact full-gain array exists with every antenna within this many wavelengths of the one given. */
  radius?: number;
  /** Whether the proof, and so the exact array, is symmetric about the centre. */
  symmetric?: boolean;
  /** The Newton–Kantorovich quantity ‖J⁻¹‖·‖J⁻¹F‖·Lip, which must not exceed 1/2. */
  h?: number;
  /** Why the proof failed. This does not show that no such array exists. */
  reason?: string;
}

const MAX_ANTENNAS = 128;
const DIGITS = 60;
/** Added to each computed quantity. It covers rounding at 60 digits many times over, for positions up to 10⁹. */
const ROUNDING = "1e-35";
/** Polishing stops at a step too small to matter, or so large that the array is no rounded solution. */
const POLISHED = 1e-22;
const FARTHEST_STEP = 1e-3;
const MAX_STEPS = 10;

let bigMath: MathJsInstance | undefined;

/**
 * Tries to prove that an array with exactly full gain, exact nulls and spacing of at least `minSpacing` lies next to
 * the given one, by the Newton–Kantorovich theorem in 60-digit arithmetic. Angles and spacing count as the decimals
 * that they print as. Takes up to 128 antennas, and loads mathjs on first use.
 * @param options.minSpacing in wavelengths; by default the array's own, or else 0.5
 * @param options.maxRadius the greatest distance to accept, in wavelengths, default 1e-6
 * @example certifyFullGain(designArray({ antennas: 7, desired: 90, nulls: [30, 82, 100] })).certified // true
 */
export function certifyFullGain(
  array: Input<Directions> & { positions: ArrayLike<number>; minSpacing?: number },
  options: { minSpacing?: number; maxRadius?: number } = {},
): Certificate {
  const directions = readDirections(array, "array", ["positions"]);
  refuseCoupling("certifyFullGain", directions, "Read its measured nullGains");
  const positions = readPositions(array.positions).sort((a, b) => a - b);
  requireAsWritten({ positions }, array, ["minSpacing"]);
  requireOptions(options, ["minSpacing", "maxRadius"]);
  const { minSpacing = specificationOf(array).minSpacing ?? DEFAULT_MIN_SPACING, maxRadius = 1e-6 } = options;
  requirePositive("minSpacing", minSpacing);
  requirePositive("maxRadius", maxRadius);
  if (positions.length < 2 || positions.length > MAX_ANTENNAS) {
    throw new RangeError(
      `positions must hold 2 to ${MAX_ANTENNAS} antennas for a certificate; got ${positions.length}.`,
    );
  }

  const math = (bigMath ??= createBigMath());
  const prove = (shape: Shape): Certificate => {
    const equations = equationsOf(math, { ...directions, positions, minSpacing }, shape);
    return typeof equations === "string" ? decline(equations) : polishAndProve(math, equations, maxRadius, shape);
  };
  const length = positions[0] + positions[positions.length - 1];
  const isSymmetric = positions.every(
    (x, n) => Math.abs(x + positions[positions.length - 1 - n] - length) <= 2 * maxRadius,
  );
  const first = prove(isSymmetric ? "symmetric" : "general");
  const second = isSymmetric && !first.certified ? prove("general") : first;
  return second.certified ? second : first;
}

function createBigMath(): MathJsInstance {
  const mathjs = loadMath();
  return mathjs.create(mathjs.all, { number: "BigNumber", precision: DIGITS });
}

function decline(reason: string): Certificate {
  return { certified: false, reason };
}

/**
 * Tests the given array and, failing that, its Newton iterates. Close nulls make J so ill-conditioned that even a
 * residual of rounding size fails the test. The radius always counts from the positions given.
 */
function polishAndProve(math: MathJsInstance, start: Equations, maxRadius: number, shape: Shape): Certificate {
  for (let equations = start, steps = 0; ; steps++) {
    const bounds = newtonBounds(math, equations);
    if (!bounds) return decline("The equations are too near singular here.");
    const certificate = kantorovich(equations, bounds, maxRadius, shape);
    const canImprove = bounds.eta.gt(POLISHED) && bounds.eta.lt(Math.max(FARTHEST_STEP, 4 * maxRadius));
    if (certificate.certified || !canImprove || steps === MAX_STEPS) return certificate;
    equations = equations.after(bounds.step);
  }
}

/** In the maximum norm, β ≥ ‖J⁻¹‖ and η ≥ ‖J⁻¹F‖. The Newton step J⁻¹F is approximate. */
interface NewtonBounds {
  beta: BigNumber;
  eta: BigNumber;
  step: BigNumber[];
}

function newtonBounds(math: MathJsInstance, { values, jacobian }: Equations): NewtonBounds | undefined {
  const big = (value: number): BigNumber => math.bignumber(value);
  const greatest = (list: BigNumber[]): BigNumber => largest([big(0), ...list]).plus(ROUNDING);
  const dot = (a: BigNumber[], b: BigNumber[]): BigNumber => a.reduce((sum, x, i) => sum.plus(x.times(b[i])), big(0));
  const normOf = (matrix: BigNumber[][]): BigNumber =>
    greatest(matrix.map((row) => row.reduce((sum, x) => sum.plus(x.abs()), big(0))));

  // Any approximate inverse X will do: with δ = ‖I − XJ‖ < 1, ‖J⁻¹v‖ ≤ ‖Xv‖/(1 − δ).
  const inverse = (jacobian.length > 0 ? math.inv(jacobian.map((row) => row.map(Number))) : []).map((row) =>
    row.map(big),
  );
  const columns = jacobian.map((_, j) => jacobian.map((row) => row[j]));
  const defect = normOf(inverse.map((row, i) => columns.map((column, j) => dot(row, column).minus(i === j ? 1 : 0))));
  if (!defect.lt(0.25)) return undefined;
  // Twice the norm covers 1/(1 − δ), with room for the rounding in δ.
  const beta = normOf(inverse).times(2);
  const step = inverse.map((row) => dot(row, values));
  const eta = greatest(step.map((entry) => entry.abs()))
    .times(2)
    .plus(beta.times(ROUNDING));
  return { beta, eta, step };
}

/** If J is Lipschitz with constant Lip, then β·η·Lip ≤ 1/2 puts a root within 2η. */
function kantorovich(equations: Equations, { beta, eta }: NewtonBounds, maxRadius: number, shape: Shape): Certificate {
  const { lipschitz, slacks, sensitivity, offset } = equations;
  const h = beta.times(eta).times(lipschitz);
  if (!h.lt(0.5)) return decline(`The residual is too large for the Newton–Kantorovich test: h = ${h.toPrecision(2)}.`);
  if (slacks.some((slack) => slack.lte(eta.times(2)))) return decline("The exact solution might break the spacing.");
  const radius = Number(
    eta
      .times(2 * sensitivity)
      .plus(offset)
      .toSignificantDigits(2, ROUND_UP),
  );
  if (radius > maxRadius) {
    return decline(`An exact array is proved only within ${radius} wavelengths, and maxRadius is ${maxRadius}.`);
  }
  return { certified: true, radius, symmetric: shape === "symmetric", h: Number(h) };
}

/** decimal.js's rounding mode. */
const ROUND_UP = 0;
