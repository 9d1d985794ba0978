import { honoured } from "../../model/met-or-refused";
import { DEFAULT_MIN_SPACING } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
import { requireInteger, requireNumber } from "../../numerics/guards";
import { Newton } from "../../numerics/newton";
import { snapSlacks } from "../robust/grid";
import { FIT } from "../search/candidates";
import { type DesignOptions, type Effort, readEffort } from "../search/effort";
import { fitInto, toPositions, toSlacks } from "../search/slacks";
import { unitPaths } from "./field";
import { GainObjective } from "./gain-objective";
import { type Grid, GridSearch, hasFewChoices, TIE } from "./grid-search";
import { type MultipathBeam, type MultipathScene, readScene, refuseScene, zeroForcingAmong } from "./multipath-weights";

/**
 * A scene, and the rail to stand on. Lengths are in wavelengths.
 * @example const signal = [{ angle: 40, amplitude: { re: 1, im: 0 } }];
 * const scenario: MultipathScenario = { antennas: 4, maxAperture: 6, signal };
 */
export interface MultipathScenario extends MultipathScene {
  /** From 1 to 64, and more than there are interferers. */
  antennas: number;
  /** The rail runs from 0 to here, at most 1000. */
  maxAperture: number;
  /** Default 0.5. */
  minSpacing?: number;
  /** Antennas stand only at whole multiples of this. */
  positionStep?: number;
}

/** A tenth of the shortest period that a field's power can have. */
const GRID_STEP = 0.05;
/** A motor's grid that is finer than this is met by rounding, which costs about 0.1% at most. */
const FINE_STEP = 0.01;
/** So is a grid of more places, whose search would be slow. Its step is under 0.025, at a cost of 0.6% at most. */
const MAX_PLACES = 40_000;
/** A grid's array is polished if it has this share of the best one's gain. */
const PROMISING = 0.98;
const SHARE_OF_EFFORT = 0.02;

/**
 * The positions with the most zero-forcing gain found, where each source arrives by many paths. It moves one antenna at a
 * time to its best place on a grid, from many starts, and polishes off the grid. With a `positionStep` that leaves few
 * choices, such as 8 of 17 places, it tries them all, and so returns the best.
 * @throws RangeError if the antennas do not fit the rail, or cannot cancel the interferers and keep the signal
 * @example const signal = [{ angle: 40, amplitude: { re: 0.6, im: 0.2 } }, { angle: 115, amplitude: { re: -0.3, im: 0.5 } }];
 * const interferer = [{ angle: 80, amplitude: { re: 1, im: 0 } }];
 * multipathArray({ antennas: 8, maxAperture: 8, signal, interferers: [interferer] }).gain
 */
export function multipathArray(scenario: MultipathScenario, options: DesignOptions = {}): MultipathBeam {
  const scene = readScene(scenario);
  const rail = readRail(scenario);
  const effort = readEffort(options, { antennas: rail.antennas, nulls: scene.interferers });
  const step = rail.positionStep;
  let best: MultipathBeam | undefined;
  function* keepBest(): Generator<void> {
    for (const positions of search(rail, scene, effort)) {
      const x = positions?.map((at) => Math.min(step ? Math.round(at / step) * step : at, rail.maxAperture));
      const beam = x && zeroForcingAmong(x, scene);
      if (beam && (!best || beam.gain > best.gain * TIE)) best = beam;
      yield;
    }
  }
  if (scene.interferers.length < rail.antennas) effort.run("highest gain", effort.count(SHARE_OF_EFFORT), keepBest());
  return honoured(best ?? refuseScene(rail.antennas, scene, "on this rail"), scenario);
}

type Rail = Omit<MultipathScenario, keyof MultipathScene> & { minSpacing: number };

/** Validates. With a `positionStep`, the spacing and the length become whole steps. */
function readRail(scenario: MultipathScenario): Rail {
  const { antennas: count, maxAperture, minSpacing = DEFAULT_MIN_SPACING, positionStep } = specificationOf(scenario);
  const antennas = requireInteger("antennas", count ?? (scenario as Partial<MultipathBeam>).positions?.length, 1, 64);
  const step = positionStep && requireNumber("positionStep", positionStep, "at least 1e-9", (x) => x >= 1e-9);
  const spacing = step ? Math.ceil(minSpacing / step / FIT) * step : minSpacing;
  const packed = Number(((antennas - 1) * spacing).toPrecision(14));
  const expected = `from ${packed} to 1000 wavelengths, to hold ${antennas} antennas ${Number(spacing.toPrecision(14))} apart`;
  const length = requireNumber("maxAperture", maxAperture, expected, (x) => x * FIT >= packed && x <= 1000);
  const usable = step ? Math.min(length, Math.floor((length / step) * FIT) * step) : length;
  return { antennas, minSpacing: spacing, maxAperture: usable, positionStep };
}

function gridOf({ antennas, minSpacing, maxAperture }: Rail, step: number): Grid {
  const gap = Math.ceil(minSpacing / step / FIT);
  return { antennas, step, gap, spare: Math.max(0, Math.floor((maxAperture / step) * FIT) - (antennas - 1) * gap) };
}

/** Yields once for each start: positions, if they are worth measuring. */
function* search(rail: Rail, scene: Required<MultipathScene>, effort: Effort): Generator<number[] | undefined> {
  const { antennas, minSpacing, maxAperture, positionStep = 0 } = rail;
  const sources = [scene.signal, ...scene.interferers].map(unitPaths);
  const isFew = positionStep > 0 && hasFewChoices(gridOf(rail, positionStep), sources.length);
  const isOnGrid = isFew || positionStep >= Math.max(FINE_STEP, maxAperture / MAX_PLACES);
  const dividing = minSpacing / Math.ceil(minSpacing / GRID_STEP / FIT);
  const step = isOnGrid ? positionStep : Math.max(dividing, Math.min(GRID_STEP / 2, maxAperture / antennas));
  const grid = new GridSearch(gridOf(rail, step), sources);
  if (isFew) {
    yield grid.tryAll().map((place) => place * step);
    return;
  }

  const room = Math.max(0, maxAperture - (antennas - 1) * minSpacing);
  const newton = new Newton(new GainObjective(antennas, sources, minSpacing), 10, room);
  const random = effort.newRandom();
  const seen = new Set<string>();
  for (let start = 0, most = 0; start < effort.count(SHARE_OF_EFFORT); start++) {
    const places = grid.start(start % 2 === 0 ? () => 1 : random);
    const gain = grid.climb(places);
    let positions = gain >= PROMISING * most && !seen.has(String(places)) ? places.map((at) => at * step) : undefined;
    seen.add(String(places));
    most = Math.max(most, gain);
    if (positions && !isOnGrid) {
      const slacks = fitInto(toSlacks([-minSpacing, ...positions], minSpacing), room);
      newton.descend(slacks, (1e-7 * gain) / antennas, 1e-2);
      if (positionStep) snapSlacks(slacks, positionStep);
      positions = toPositions(slacks.subarray(1), minSpacing).map((x) => x + slacks[0]);
    }
    yield positions;
  }
}
