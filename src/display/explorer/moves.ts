// What the reader can do to a state. Each move gives a new one, and keeps the spacing and the rail.
import { attempt } from "../../extensions/search/candidates";
import { matchedOf } from "../../letter/matched";
import { zeroForcingOf } from "../../letter/zero-forcing";
import type { Beam } from "../../model/beam";
import { groupOfEach, type State, tidy } from "./state";

/** Something to take hold of. Directions count from the signal, which is 0, through the interferers. */
export interface Handle {
  kind: "antenna" | "direction";
  index: number;
}

export const directionsOf = ({ desired, nulls }: State): number[] => [desired, ...nulls];

export function valueOf(state: State, { kind, index }: Handle): number {
  return (kind === "antenna" ? state.positions : directionsOf(state))[index];
}

/** For each antenna but the last: how close the next may come, and whether the two move as one. */
function linksOf(state: State): { gap: number; isRigid: boolean }[] {
  const group = groupOfEach(state);
  return state.positions.slice(1).map((next, n) => {
    const isRigid = group[n] === group[n + 1];
    return { gap: isRigid ? next - state.positions[n] : state.minSpacing, isRigid };
  });
}

/** How far a handle can go. An antenna stops when those that it pushes reach the end of the rail. */
export function travelOf(state: State, { kind, index }: Handle): [number, number] {
  if (kind === "direction") return [0, 180];
  const gaps = linksOf(state).map(({ gap }) => gap);
  const [before, after] = [gaps.slice(0, index), gaps.slice(index)].map((side) => side.reduce((a, b) => a + b, 0));
  return [tidy(state.railStart + before), tidy(state.railStart + state.maxAperture - after)];
}

/** Moves a handle as near to `target` as it can go. An antenna pushes its neighbours, and takes its group along. */
export function moved(state: State, handle: Handle, target: number): State {
  const [least, most] = travelOf(state, handle);
  const value = Math.max(least, Math.min(most, tidy(target)));
  if (handle.kind === "direction") {
    const [desired, ...nulls] = directionsOf(state).map((angle, k) => (k === handle.index ? value : angle));
    return { ...state, desired, nulls };
  }
  const links = linksOf(state);
  const positions = [...state.positions];
  positions[handle.index] = value;
  for (const side of [1, -1]) {
    for (let n = handle.index + side; n >= 0 && n < positions.length; n += side) {
      const { gap, isRigid } = links[side > 0 ? n - 1 : n];
      const nearest = tidy(positions[n - side] + side * gap);
      if (!isRigid && side * (positions[n] - nearest) >= 0) break;
      positions[n] = nearest;
    }
  }
  return { ...state, positions };
}

/** The state's beam, or undefined where zero-forcing has none. */
export function beamOf(state: State): Beam | undefined {
  return attempt(() => (state.weights === "matched" ? matchedOf : zeroForcingOf)(state.positions, state));
}

/**
 * The positions and directions as TypeScript, with every digit, since rounding would fill the nulls. It declares one
 * name, which is the reader's: pasting it must not replace a notebook's own `positions` or `directions`.
 */
export function codeOf({ positions, desired, nulls }: State): string {
  return `const draggedArray = {
  positions: [${positions.join(", ")}],
  directions: { desired: ${desired}, nulls: [${nulls.join(", ")}] },
};`;
}
