// A complex vector is held here as its real parts followed by its imaginary parts, and a matrix to match.
import { factorise } from "../../numerics/cholesky";
import type { Complex } from "../../numerics/complex";
import { requireInteger, requireList, requireNonNegative, requireOneEach } from "../../numerics/guards";
import { readAmplitude } from "../multipath/field";

const MAX_ANTENNAS = 256;

/** Validates a value for each antenna, and writes it into `parts`. */
export function readVector(name: string, vector: unknown, parts: Float64Array): Float64Array {
  const list = requireList(name, vector) as Complex[];
  requireOneEach(name, list, parts.length / 2, "antennas");
  for (let n = 0; n < list.length; n++) {
    // The entry's name is built only on failure: there can be millions.
    const z = list[n];
    const isValid = typeof z?.re === "number" && typeof z.im === "number" && z.re ** 2 + z.im ** 2 < 1e200;
    ({ re: parts[n], im: parts[list.length + n] } = isValid ? z : readAmplitude(`${name}[${n}]`, z));
  }
  return parts;
}

/** The Cholesky factor of R + loading·I, where R = Σ yyᴴ/T is the sample covariance. Validates its arguments. */
export function factorCovariance(snapshots: unknown, antennas: number, loading: unknown = 0): Float64Array {
  const size = 2 * requireInteger("The number of antennas", antennas, 1, MAX_ANTENNAS);
  const list = requireList("snapshots", snapshots);
  if (list.length === 0) throw new RangeError("snapshots must hold at least one snapshot; got an empty list.");
  const load = requireNonNegative("loading", loading);
  const [matrix, y] = [new Float64Array(size * size), new Float64Array(size)];
  for (let t = 0; t < list.length; t++) {
    readVector(`snapshots[${t}]`, list[t], y);
    for (let m = 0; m < antennas; m++) {
      for (let n = 0; n <= m; n++) {
        matrix[m * size + n] += y[m] * y[n] + y[antennas + m] * y[antennas + n];
        matrix[(antennas + m) * size + n] += y[antennas + m] * y[n] - y[m] * y[antennas + n];
      }
    }
  }
  for (let m = 0; m < antennas; m++) {
    for (let n = 0; n <= m; n++) {
      const re = matrix[m * size + n] / list.length + (m === n ? load : 0);
      matrix[m * size + n] = matrix[(antennas + m) * size + antennas + n] = re;
      matrix[(antennas + n) * size + m] = -(matrix[(antennas + m) * size + n] /= list.length);
    }
  }
  const powers = y.map((_, i) => matrix[i * size + i]);
  const isRegular = factorise(matrix, size) && powers.every((power, i) => matrix[i * size + i] ** 2 > 1e-14 * power);
  if (isRegular && (list.length >= antennas || load > 0)) return matrix;
  const cause = list.length < antennas ? `${antennas} antennas need as many snapshots` : "they hold too little noise";
  throw new RangeError(
    `The covariance of these ${list.length} snapshots has no inverse: ${cause}. ` +
      "Give a loading, such as 10 times the noise's power.",
  );
}
