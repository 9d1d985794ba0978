// The field-response model (arXiv:2210.05325): a source's field takes the place of the letter's steering vector.
import { cosDegrees, requireAngle } from "../../model/angles";
import { readPositions } from "../../model/positions";
import type { Complex } from "../../numerics/complex";
import { describe, requireList, requireNumber, requireObject } from "../../numerics/guards";
import { fillPhasors } from "../../numerics/phasor-table";

/**
 * One way by which a source reaches the rail.
 * @example const echo: Path = { angle: 115, amplitude: { re: -0.3, im: 0.5 } };
 */
export interface Path {
  /** Degrees from the array axis, 0 to 180. */
  angle: number;
  /** Its complex amplitude at position 0, the rail's end. */
  amplitude: Complex;
}

const MAX_PATHS = 1000;
const MAX_SOURCES = 64;

/**
 * The field of a source that arrives by several paths, at each position: h(x) = Σₗ bₗ·exp(+j·2π·x·cos θₗ).
 * One path of amplitude 1 gives the steering vector.
 * @param positions in wavelengths from the rail's end
 * @example const paths = [60, 120].map((angle) => ({ angle, amplitude: { re: 1, im: 0 } }));
 * multipathField([0, 0.5], paths).map(({ re }) => re) // [2, 0], a peak and a fade
 */
export function multipathField(positions: ArrayLike<number>, paths: readonly Path[]): Complex[] {
  return fieldOf(readPositions(positions), readPaths("paths", paths));
}

export function fieldOf(positions: ArrayLike<number>, paths: readonly Path[]): Complex[] {
  const [x, cos, sin] = [0, 0, 0].map(() => new Float64Array(positions));
  const field = Array.from(x, () => ({ re: 0, im: 0 }));
  for (const { angle, amplitude } of paths) {
    fillPhasors(x, cosDegrees(angle), cos, sin);
    for (let n = 0; n < x.length; n++) {
      field[n].re += amplitude.re * cos[n] - amplitude.im * sin[n];
      field[n].im += amplitude.re * sin[n] + amplitude.im * cos[n];
    }
  }
  return field;
}

/** The same source with Σ|bₗ| = 1, so that its field is at most 1. A silent source has no paths. */
export function unitPaths(paths: readonly Path[]): Path[] {
  const total = paths.reduce((sum, { amplitude }) => sum + Math.hypot(amplitude.re, amplitude.im), 0);
  if (total === 0) return [];
  return paths.map(({ angle, amplitude: { re, im } }) => ({ angle, amplitude: { re: re / total, im: im / total } }));
}

/** Validates and copies. */
export function readSources(name: string, sources: unknown): Path[][] {
  return Array.from(requireList(name, sources, MAX_SOURCES), (paths, k) => readPaths(`${name}[${k}]`, paths));
}

export function readPaths(name: string, paths: unknown): Path[] {
  return Array.from(requireList(name, paths, MAX_PATHS), (path, l) => {
    const at = `${name}[${l}]`;
    requireObject(at, path, "{ angle: 40, amplitude: { re: 1, im: 0 } }");
    const { angle, amplitude, ...others } = path as Path & Record<string, unknown>;
    const unknown = Object.keys(others).find((key) => typeof (others[key] ?? "") !== "string");
    if (unknown !== undefined) {
      throw new TypeError(
        `Unknown field ${describe(unknown)} in ${at}. The known fields are angle, amplitude. A field of your own may hold text.`,
      );
    }
    return { angle: requireAngle(`${at}.angle`, angle), amplitude: readAmplitude(`${at}.amplitude`, amplitude) };
  });
}

/** The range keeps every power finite. */
export function readAmplitude(name: string, z: Complex): Complex {
  requireObject(name, z, "{ re: 1, im: 0 }");
  const part = (key: keyof Complex): number =>
    requireNumber(`${name}.${key}`, z[key], "a number within ±1e100", (x) => Math.abs(x) <= 1e100);
  return { re: part("re"), im: part("im") };
}
