import { readPositions } from "../../model/positions";
import type { Complex } from "../../numerics/complex";
import { requireInteger, requireOptions } from "../../numerics/guards";
import { fillPhasors } from "../../numerics/phasor-table";
import { seededRandom } from "../../numerics/random";
import { fieldOf, type Path, readSources } from "../multipath/field";

const MAX_SAMPLES = 2e6;

/**
 * What an array hears: `count` snapshots y = Σₖ sₖ·hₖ + n, where hₖ is source k's `multipathField`. Each sₖ and each
 * antenna's noise is an independent complex Gaussian of power 1, so a path of amplitude 10 is 20 dB over the noise.
 * @param sources a list of paths for each
 * @example simulateSnapshots([0, 0.5], [[{ angle: 60, amplitude: { re: 10, im: 0 } }]], { count: 200, seed: 7 })
 */
export function simulateSnapshots(
  positions: ArrayLike<number>,
  sources: readonly (readonly Path[])[],
  options: { count: number; seed?: number },
): Complex[][] {
  const x = readPositions(positions);
  const fields = readSources("sources", sources).map((paths) => fieldOf(x, paths));
  requireOptions(options, ["count", "seed"]);
  const count = requireInteger("count", options.count, 1, Math.floor(MAX_SAMPLES / x.length));
  const random = seededRandom(options.seed);
  // By the method of Box and Muller: for each antenna and then each source, a Rayleigh size and a uniform phase.
  const [sizes, turns, cos, sin] = [0, 0, 0, 0].map(() => new Float64Array(x.length + fields.length));
  const gaussian = (i: number): Complex => ({ re: sizes[i] * cos[i], im: sizes[i] * sin[i] });
  return Array.from({ length: count }, () => {
    for (let i = 0; i < sizes.length; i++) {
      sizes[i] = Math.sqrt(-Math.log(1 - random()));
      turns[i] = random();
    }
    fillPhasors(turns, 1, cos, sin);
    const y = x.map((_, n) => gaussian(n));
    for (let k = 0; k < fields.length; k++) {
      const h = fields[k];
      const { re, im } = gaussian(x.length + k);
      for (let n = 0; n < y.length; n++) {
        y[n].re += re * h[n].re - im * h[n].im;
        y[n].im += re * h[n].im + im * h[n].re;
      }
    }
    return y;
  });
}
