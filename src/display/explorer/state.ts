import { ROUNDING } from "../../model/fields";
import { apertureOf, MAX_POSITION, readPositions, smallestGapOf } from "../../model/positions";
import { DEFAULT_MIN_SPACING, type Directions, readDirections } from "../../model/scenario";
import { requireChoice, requireNumber, requireObject, requirePositive } from "../../numerics/guards";
import { runsOf } from "../panel";
import { radiansNote } from "../radians";

export const WEIGHTS = ["matched", "zero-forcing"] as const;

/** All that an explorer shows, as plain data. Stored notebooks hold it, so later versions must still read it. */
export interface State extends Directions {
  /** In ascending order. */
  positions: number[];
  weights: (typeof WEIGHTS)[number];
  minSpacing: number;
  /** The rail runs from `railStart` for `maxAperture` wavelengths. */
  railStart: number;
  maxAperture: number;
  /** The sizes of the runs of antennas that move as one. Empty if each moves alone. */
  groups: number[];
  goal?: number;
  /** What the beam asked for that dragging does not keep. */
  note?: string;
  /** "Design for me" has placed the antennas, so the goal is not the reader's to win. */
  isDesigned?: boolean;
}

export type Draft = Directions &
  Pick<State, "positions" | "weights" | "goal" | "note"> &
  Partial<Pick<State, "minSpacing" | "maxAperture">> & { groups?: ArrayLike<number> };

/** Past these the handles are too small to take hold of. */
export const MAX_DRAGGED_ANTENNAS = 64;
export const MAX_DRAGGED_NULLS = 16;

export function isDraggable({ positions, nulls }: State): boolean {
  return positions.length <= MAX_DRAGGED_ANTENNAS && nulls.length <= MAX_DRAGGED_NULLS;
}

export const notesOf = (state: State): string[] => [radiansNote(state), state.note].flatMap((note) => note ?? []);

/** Validates and copies, with a spacing and a rail that suit the positions where none is given. */
export function readState(draft: Draft): State {
  requireObject("state", draft, "{ positions, desired, nulls, weights }");
  const { desired, nulls } = readDirections({ desired: draft.desired, nulls: draft.nulls });
  const positions = readPositions(draft.positions).sort((a, b) => a - b);
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const rounding = 1e-9 + 1e-13 * Math.max(-first, last);

  const gap = smallestGapOf(positions);
  if (gap === 0) throw new RangeError("Two antennas are in the same place, and a rail cannot hold them. Move one.");
  const { minSpacing = gap + rounding < DEFAULT_MIN_SPACING ? gap : DEFAULT_MIN_SPACING } = draft;
  const atMostGap = `at most ${tidy(gap)}, the least gap between the beam's antennas`;
  requireNumber(
    "minSpacing",
    requirePositive("minSpacing", minSpacing),
    atMostGap,
    (d) => d * (1 - ROUNDING) <= gap + rounding,
  );

  const aperture = apertureOf(positions);
  const roomy = Math.ceil(Math.max(1.25 * aperture, 2 * positions.length * minSpacing) - rounding);
  const maxAperture = draft.maxAperture === undefined || draft.maxAperture === Infinity ? roomy : draft.maxAperture;
  const holdsBeam = `from ${tidy(aperture)}, the beam's aperture, to ${10 * MAX_POSITION} wavelengths`;
  const holds = (length: number): boolean =>
    length * (1 + ROUNDING) + rounding >= aperture && length <= 10 * MAX_POSITION;
  requireNumber("maxAperture", requirePositive("maxAperture", maxAperture), holdsBeam, holds);

  const { groups = [], goal, note } = draft;
  const full = positions.length;
  if (goal !== undefined) requireNumber("goal", goal, `a gain between 0 and ${full}`, (g) => g > 0 && g < full);

  return {
    positions,
    desired,
    nulls,
    weights: requireChoice("weights", draft.weights, WEIGHTS),
    minSpacing,
    railStart: first >= 0 && last <= maxAperture + rounding ? 0 : first,
    maxAperture,
    groups: groups?.length === 0 ? [] : runsOf(positions.length, groups).map(([start, end]) => end - start),
    ...(goal !== undefined && { goal }),
    ...(note && { note }),
  };
}

/** The group of each antenna. Without groups, each is its own. */
export function groupOfEach({ positions, groups }: State): number[] {
  return groups.length > 0 ? groups.flatMap((size, group) => Array<number>(size).fill(group)) : [...positions.keys()];
}

/** Without the dust of binary sums: 0.3, not 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toFixed(12)) + 0;
}
