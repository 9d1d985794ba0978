import type { Objective } from "../search/objective";

const MAX_MOVES = 40;

/** Rounds each antenna to whole steps, in place. That keeps a spacing and a length that are whole steps themselves. */
export function snapSlacks(slacks: Float64Array, step: number): Float64Array {
  for (let i = 0, total = 0, before = 0; i < slacks.length; i++) {
    const steps = Math.round((total += slacks[i]) / step);
    slacks[i] = (steps - before) * step;
    before = steps;
  }
  return slacks;
}

/**
 * Snaps `slacks` to a motor's grid, moves them downhill on it, and returns the value. A move passes one step from a gap,
 * or from the unused rail, to another. Of those N² moves, only the few that a quadratic model favours are tried.
 */
export function descendOnGrid(objective: Objective, slacks: Float64Array, step: number, room: number): number {
  const { size, gradient, hessian } = objective;
  const slope = (i: number): number => (i < size ? gradient[i] : 0);
  const curvature = (i: number, j: number): number =>
    Math.max(i, j) < size ? hessian[Math.max(i, j) * size + Math.min(i, j)] : 0;
  const steps = Array.from(snapSlacks(slacks, step), (slack) => Math.round(slack / step));
  steps.push(steps.reduce((unused, count) => unused - count, Math.round(room / step)));
  const valueAfter = (from: number, to: number): number => {
    for (let i = 0; i < size; i++) slacks[i] = (steps[i] - Number(i === from) + Number(i === to)) * step;
    return objective.evaluate(slacks);
  };

  let value = objective.evaluate(slacks);
  for (let moves = 0; moves < MAX_MOVES && value < Infinity; moves++) {
    objective.differentiate();
    const options: { from: number; to: number; change: number }[] = [];
    for (let from = 0; from <= size; from++) {
      for (let to = 0; to <= size && steps[from] > 0; to++) {
        const curve = (curvature(from, from) + curvature(to, to)) / 2 - curvature(from, to);
        if (to !== from) options.push({ from, to, change: slope(to) - slope(from) + step * curve });
      }
    }
    const favoured = options.sort((a, b) => a.change - b.change).slice(0, size + 1);
    const before = value;
    const taken = favoured.find(({ from, to }) => (value = valueAfter(from, to)) < before * (1 - 1e-6));
    if (!taken) break;
    steps[taken.from]--;
    steps[taken.to]++;
  }
  // A move from a gap to itself is none: this puts `slacks` and the objective back on the point reached.
  return valueAfter(0, 0);
}
