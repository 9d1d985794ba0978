// The best choice of places on a motor's grid, where the choices are few enough to rule out one by one.
import { power } from "../../numerics/power";
import { GainBound } from "./gain-bound";
import { bestPhases } from "./phases";
import { fitToRail, type Rail } from "./rail";
import { lobesWithin, watchedIntervals, type AnyRequirements } from "../../model/requirements";
import type { AnyRobustBeam } from "../../model/beam";
import { TOLERANCE_DB } from "../../model/verdict";
import { amplitudeLimits, RobustProblem } from "./robust-problem";
import { LEAST_GAIN, meetingBeam, nearestMiss } from "./best-weights";

/** A grid of this many places has at most 12,870 choices, and they are always tried. */
const FEW_PLACES = 17;
/** On a longer one, the most choices × N × (N + lobes): about a second of work. */
const MAX_WORK = 1e7;
/** Gains within this factor tie, and the shorter array wins. */
const TIE = 1 + 1e-9;
/** Shortfalls within this many dB tie. */
const TIE_DB = 1e-3;
/** For several desired directions, each choice is screened from this many starts. */
const PHASE_STARTS = 2;

type Grid = Required<Rail>;

/** The rail's room in whole steps: how much longer than the packed array it is. */
function spareSteps({ antennas, minSpacing, maxAperture, step }: Grid): number {
  return Math.round((maxAperture - (antennas - 1) * minSpacing) / step);
}

export function hasFewChoices(grid: Grid, valid: AnyRequirements): boolean {
  const { antennas, maxAperture, step } = grid;
  let choices = 1;
  for (let n = 1; n < antennas; n++) choices *= (spareSteps(grid) + n) / n;
  const work = choices * antennas * (antennas + lobesWithin(watchedIntervals(valid), maxAperture));
  return Math.round(maxAperture / step) < FEW_PLACES || work <= MAX_WORK;
}

/**
 * The choice whose `robustWeights` have the highest gain, or the least shortfall if none meets the requirements.
 * A shift changes nothing, so every choice starts at 0. Without coupling a mirror image changes nothing either.
 * @param onLength is told how many lengths of array have been tried, and how many there are
 */
export function bestChoice(
  grid: Grid,
  valid: AnyRequirements,
  onLength?: (done: number, total: number) => void,
): AnyRobustBeam {
  const { antennas, minSpacing, maxAperture, step } = grid;
  const bound = new GainBound(antennas, maxAperture, valid);
  const limits = amplitudeLimits(valid);
  const weigh = (x: number[]): AnyRobustBeam => meetingBeam(x, valid) ?? nearestMiss(x, valid);
  const slacks = new Array<number>(antennas - 1).fill(0);
  const positions = new Float64Array(antennas).map((_, n) => n * minSpacing);
  let best = weigh(fitToRail([...positions], grid, valid));

  const tryChoice = (): void => {
    // To beat a beam that is met takes more gain, within the verdict's tolerance. To beat a miss, any gain will do.
    const isShorter = positions[antennas - 1] < best.aperture - step / 2;
    const gain = best.isMet ? best.gain * (isShorter ? 1 / TIE : TIE) : LEAST_GAIN;
    const relaxation = power(10, Math.max(TOLERANCE_DB, best.shortfallDb - TIE_DB) / 20);
    if (bound.rulesOut(positions, gain, relaxation)) return;
    const x = fitToRail([...positions], grid, valid);
    const relaxed = limits.map((limit) => ({ ...limit, level: limit.level * (limit.isFloor ? 1 : relaxation) }));
    const phases = bestPhases(x, valid, gain, PHASE_STARTS);
    if (!phases || !new RobustProblem(x, valid, phases).solve(relaxed, gain)) return;
    const beam = weigh(x);
    if (beam.isMet ? !best.isMet || beam.gain > gain : beam.shortfallDb < best.shortfallDb - TIE_DB) best = beam;
  };
  /** Shares `steps` out in every way among the gaps from this one on. */
  const share = (steps: number, gap: number): void => {
    const isLast = gap === slacks.length - 1;
    for (slacks[gap] = isLast ? steps : 0; slacks[gap] <= steps; slacks[gap]++) {
      positions[gap + 1] = positions[gap] + minSpacing + slacks[gap] * step;
      if (!isLast) share(steps - slacks[gap], gap + 1);
      else if (valid.coupling || !followsItsMirror(slacks)) tryChoice();
    }
  };
  // The longest come first, since a good beam is likeliest there, and the sooner it is found the more it rules out.
  for (let done = 1, total = spareSteps(grid) + 1; done <= total; done++) {
    share(total - done, 0);
    if (done === total || done % Math.ceil(total / 50) === 0) onLength?.(done, total);
  }
  return best;
}

function followsItsMirror(slacks: readonly number[]): boolean {
  for (let i = 0, j = slacks.length - 1; i < j; i++, j--) if (slacks[i] !== slacks[j]) return slacks[i] > slacks[j];
  return false;
}
