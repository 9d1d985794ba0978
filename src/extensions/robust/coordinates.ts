// The real vectors in which the weights are solved for: pairs (re, im), and one spare entry at the end.
import { coupledArray, type Coupling } from "../../model/coupling";
import { type Complex, multiply, phasor } from "../../numerics/complex";

export interface Coordinates {
  /** Whether aᴴw is real at every cosine. */
  isReal: boolean;
  /** The vector whose product with the weights is the real part of aᴴw. */
  steering(cosine: number): Float64Array;
  weightsAt(point: Float64Array): Complex[];
  /** The weights that give uncoupled antennas the same pattern. */
  effective(weights: Complex[]): Complex[];
}

/** @param signal cos θ₀, or undefined for several directions, whose best weights need not be symmetric */
export function coordinatesOf(
  positions: readonly number[],
  signal: number | undefined,
  coupling?: Coupling,
): Coordinates {
  const last = positions.length - 1;
  const centre = (positions[0] + positions[last]) / 2;
  const rounding = Number.EPSILON * (Math.abs(positions[0]) + Math.abs(positions[last]));
  const isSymmetric = positions.every((x, n) => Math.abs((x + positions[last - n]) / 2 - centre) <= rounding);
  if (coupling || !isSymmetric || signal === undefined) {
    const coupled = coupling && coupledArray(positions, coupling);
    const plain = (cosine: number): Complex[] => positions.map((x) => phasor(x * cosine));
    return {
      isReal: false,
      steering: (cosine) => toPairs(coupled?.steering(plain(cosine)) ?? plain(cosine)),
      weightsAt: (point) => positions.map((_, n) => ({ re: point[2 * n], im: point[2 * n + 1] })),
      effective: (weights) => coupled?.effectiveWeights(weights) ?? weights,
    };
  }
  // Mirroring and conjugating the weights of a symmetric array keeps its pattern, and the optimum is unique. So it is
  // its own image: half the weights determine the rest, and no phase is left to find, which is most of the work.
  const half = positions.filter((_, n) => 2 * n <= last);
  const scale = (n: number): number => (2 * n === last ? 1 : Math.SQRT2);
  const phaseAtCentre = phasor(centre * signal);
  return {
    isReal: true,
    steering: (cosine) => toPairs(half.map((x, n) => multiply(phasor((x - centre) * cosine), { re: scale(n), im: 0 }))),
    weightsAt: (point) =>
      positions.map((_, n) => {
        const [m, sign] = 2 * n <= last ? [n, 1] : [last - n, -1];
        return multiply({ re: point[2 * m] / scale(m), im: (sign * point[2 * m + 1]) / scale(m) }, phaseAtCentre);
      }),
    effective: (weights) => weights,
  };
}

function toPairs(vector: readonly Complex[]): Float64Array {
  const pairs = new Float64Array(2 * vector.length + 1);
  vector.forEach(({ re, im }, n) => {
    pairs[2 * n] = re;
    pairs[2 * n + 1] = im;
  });
  return pairs;
}
