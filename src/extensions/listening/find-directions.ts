import { acosDegrees, cosDegrees, requireAngle } from "../../model/angles";
import { apertureOf, readPositions } from "../../model/positions";
import { steeringOf } from "../../model/steering";
import { solveLower } from "../../numerics/cholesky";
import { type Complex, innerProduct, norm } from "../../numerics/complex";
import { eigenpairsOf } from "../../numerics/eigen";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../../numerics/guards";
import { dot } from "../../numerics/least-norm";
import { fillPhasors } from "../../numerics/phasor-table";
import { factorCovariance } from "./covariance";

/**
 * What an array's snapshots say of where the sources are.
 * @example const heard = simulateSnapshots([0, 0.5], [], { count: 9 });
 * const found: FoundDirections = findDirections([0, 0.5], heard, { count: 0 });
 */
export interface FoundDirections {
  /** Those of the spectrum's `count` highest peaks, ascending, in degrees. Fewer if it has fewer peaks. */
  angles: number[];
  /** Capon's is the linear power from an angle. MUSIC's is no power: only its peaks' places mean anything. */
  spectrum: (angle: number) => number;
  /** Of the covariance with its loading, the largest first. One stands above the noise for each source. */
  eigenvalues: number[];
}

/** Points of the scan in each period of the spectrum's fastest ripple. */
const SAMPLES_PER_TURN = 64;

/**
 * The directions of `count` sources, from simulated snapshots or your own. Capon's spectrum is 1/(aᴴR⁻¹a). MUSIC keeps
 * only the N − `count` eigenvectors of the noise, and so parts closer sources. Neither parts the paths of one source.
 * Half a wavelength apart, 0° and 180° look the same, and a source near one may be found near the other.
 * @param options.method default "capon"
 * @param options.loading as for `learnWeights`
 * @throws RangeError if a peak has a grating lobe, so that the array cannot tell which angle is the true one
 * @example const heard = simulateSnapshots([0, 0.5, 1], [[{ angle: 60, amplitude: { re: 10, im: 0 } }]], { count: 200 });
 * findDirections([0, 0.5, 1], heard, { count: 1, method: "music" }).angles // about [60]
 */
export function findDirections(
  positions: ArrayLike<number>,
  snapshots: readonly (readonly Complex[])[],
  options: { count: number; method?: "capon" | "music"; loading?: number },
): FoundDirections {
  const x = readPositions(positions);
  const aperture = requireNumber("The aperture", apertureOf(x), "above 0 and at most 1000", (a) => a > 0 && a <= 1000);
  requireOptions(options, ["count", "method", "loading"]);
  const count = requireInteger("count", options.count, 0, x.length - 1);
  const isMusic = requireChoice("method", options.method ?? "capon", ["capon", "music"]) === "music";
  const factor = factorCovariance(snapshots, x.length, options.loading);
  // In real numbers each eigenvalue comes twice.
  const pairs = eigenpairsOf(factor, 2 * x.length);
  const signalSpace = pairs.slice(0, 2 * count).map(({ vector }) => vector);
  const [places, a] = [Float64Array.from(x), new Float64Array(2 * x.length)];
  const [cos, sin] = [a.subarray(0, x.length), a.subarray(x.length)];
  const heightAt = (cosine: number): number => {
    fillPhasors(places, cosine, cos, sin);
    // MUSIC takes the part of a outside the signals' eigenvectors, which are few. Capon's aᴴR⁻¹a is ‖L⁻¹a‖².
    if (isMusic) for (const unit of signalSpace) subtractComponent(a, unit);
    else solveLower(factor, a.length, a);
    return 1 / Math.max(dot(a, a), 1e-300);
  };
  const lookAlike = (one: number, other: number): boolean =>
    norm([innerProduct(steeringOf(x, one), steeringOf(x, other))]) > x.length * (1 - 1e-9);

  const peaks = peaksOf(heightAt, Math.ceil(2 * SAMPLES_PER_TURN * Math.max(1, aperture)), lookAlike(0, 180));
  for (const [i, angle] of peaks.slice(0, count).entries()) {
    const twin = peaks.slice(i + 1).find((other) => lookAlike(angle, other));
    if (twin === undefined) continue;
    throw new RangeError(
      `These positions cannot tell ${angle.toFixed(1)}° from ${twin.toFixed(1)}°. ` +
        "Listen with antennas at most half a wavelength apart, or unevenly spaced.",
    );
  }
  return {
    angles: peaks.slice(0, count).sort((s, t) => s - t),
    spectrum: (angle) => heightAt(cosDegrees(requireAngle("angle", angle))),
    eigenvalues: pairs.filter((_, i) => i % 2 === 0).map(({ value }) => value),
  };
}

function subtractComponent(vector: Float64Array, unit: Float64Array): void {
  const share = dot(unit, vector);
  for (let i = 0; i < vector.length; i++) vector[i] -= share * unit[i];
}

/**
 * The angles of the peaks, the highest first. They are too sharp for a grid alone, so each is climbed.
 * @param wraps whether cos θ = −1 and 1 are one point
 */
function peaksOf(heightAt: (cosine: number) => number, steps: number, wraps: boolean): number[] {
  const at = (u: number): { cosine: number; height: number } => {
    const cosine = wraps ? ((u + 3) % 2) - 1 : u;
    return { cosine, height: Math.abs(cosine) <= 1 ? heightAt(cosine) : 0 };
  };
  const grid = Array.from({ length: steps + (wraps ? 2 : 3) }, (_, i) => at((2 * (i - 1)) / steps - 1));
  const peaks = grid.filter(({ height }, i) => height > grid[i - 1]?.height && height >= grid[i + 1]?.height);
  const climbed = peaks.map((top) => {
    for (let stride = 1 / steps; stride > 1e-9; stride /= 2) {
      top = [at(top.cosine - stride), at(top.cosine + stride)].find(({ height }) => height > top.height) ?? top;
    }
    return top;
  });
  return climbed.sort((p, q) => q.height - p.height).map(({ cosine }) => acosDegrees(cosine));
}
