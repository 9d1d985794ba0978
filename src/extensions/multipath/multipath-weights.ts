import { requireKnownFields, type Specification } from "../../model/fields";
import { requireOnlyLimits, reweighted } from "../../model/met-or-refused";
import { readPositions } from "../../model/positions";
import { projectedWeights, requireProjectable } from "../../model/projection";
import type { Verdict } from "../../model/verdict";
import { type Complex, innerProduct, norm } from "../../numerics/complex";
import { requireObject } from "../../numerics/guards";
import { fieldOf, type Path, readPaths, readSources, unitPaths } from "./field";

/**
 * A signal and its interferers, each with the paths by which it arrives.
 * @example const scene: MultipathScene = { signal: [{ angle: 40, amplitude: { re: 1, im: 0 } }], interferers: [] };
 */
export interface MultipathScene {
  signal: readonly Path[];
  /** A list of paths for each. Default none. */
  interferers?: readonly (readonly Path[])[];
}

/**
 * An array among many paths, and the scene that it was made for. It has no one direction, so it is no `Beam`.
 * @example const one: MultipathBeam = multipathWeights([0], { signal: [{ angle: 40, amplitude: { re: 1, im: 0 } }] });
 */
export interface MultipathBeam extends Required<MultipathScene>, Partial<Verdict> {
  /** In wavelengths from the rail's end. */
  positions: number[];
  /** With ‖w‖ = 1. They cancel every interferer. */
  weights: Complex[];
  /** |wᴴh|² for the signal's field h, linear. It scales with the signal's power, and can pass N. */
  gain: number;
  /** The rail that was asked for. */
  specification?: Specification;
}

/**
 * Zero-forcing among many paths, at given positions: eq. (4), with each source's field for its steering vector.
 * With no interferers these are the matched weights, and the gain is Σ|h(xₙ)|².
 * @throws RangeError if cancelling the interferers cancels the signal too
 * @example multipathWeights(uniformPositions(4), { signal: [{ angle: 40, amplitude: { re: 0, im: 2 } }] }).gain // 16
 */
export function multipathWeights(positions: ArrayLike<number>, scene: MultipathScene): MultipathBeam {
  const x = readPositions(positions);
  const valid = readScene(scene);
  requireProjectable(x.length, valid.interferers.length);
  return reweighted(zeroForcingAmong(x, valid) ?? refuseScene(x.length, valid, "at these positions"), scene);
}

export function zeroForcingAmong(positions: number[], scene: Required<MultipathScene>): MultipathBeam | undefined {
  const [signal, ...others] = [scene.signal, ...scene.interferers].map((paths) => fieldOf(positions, unitPaths(paths)));
  const { weights } = projectedWeights(positions, signal, others);
  if (!weights) return undefined;
  return { positions, weights, gain: norm([innerProduct(weights, fieldOf(positions, scene.signal))]) ** 2, ...scene };
}

export function refuseScene(antennas: number, { interferers }: Required<MultipathScene>, where: string): never {
  throw new RangeError(
    interferers.length >= antennas
      ? `Too many interferers: ${antennas} antennas can cancel at most ${antennas - 1}; got ${interferers.length}.`
      : `No weights keep the signal ${where}: its field is 0 there, or a mix of the interferers' fields.`,
  );
}

/** Validates and copies. */
export function readScene(scene: MultipathScene): Required<MultipathScene> {
  requireObject("scene", scene, "{ signal: [{ angle: 40, amplitude: { re: 1, im: 0 } }], interferers: [] }");
  requireKnownFields("scene", scene, ["signal", "interferers"]);
  requireOnlyLimits(scene);
  return {
    signal: readPaths("signal", scene.signal),
    interferers: readSources("interferers", scene.interferers ?? []),
  };
}
