import { seededRandom } from "../../src/numerics/random";

/** Each source has paths from uniform angles, whose amplitudes are complex Gaussian with a total mean power of 1. */
export function drawScene(seed: number, interferers: number, paths: number) {
  const random = seededRandom(seed);
  const source = () =>
    Array.from({ length: paths }, () => {
      const [size, phase] = [Math.sqrt(-Math.log(1 - random()) / paths), 2 * Math.PI * random()];
      return { angle: 180 * random(), amplitude: { re: size * Math.cos(phase), im: size * Math.sin(phase) } };
    });
  return { signal: source(), interferers: Array.from({ length: interferers }, source) };
}
