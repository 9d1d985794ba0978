// The rule of the page: a result is what a run from the top of the present code gives, or it is out of date.
import type { Output } from "../../runner/notebook";

export interface CodeCell {
  readonly label: string;
  readonly source: string;
  readonly tags: readonly string[];
  /** A run from the top passes over it. */
  readonly isSkipped: boolean;
}

/** A cell, with its code at some moment. */
export interface Step<Cell extends CodeCell = CodeCell> {
  cell: Cell;
  source: string;
}

export interface Result {
  /** All that the worker had run, ending with the result's own cell. */
  run: readonly Step[];
  outputs: Output[];
  /** What the cell wrote, by name. */
  files?: Map<string, BlobPart>;
  /** False while the cell runs, and for good if it is stopped. */
  isWhole: boolean;
}

/** Whether a step is sure to change nothing for the rest of its run. */
export type IsHarmless = (step: Step, run: readonly Step[]) => boolean;

export function isExercise({ tags }: CodeCell): boolean {
  return tags.includes("answer") || tags.includes("solution");
}

export function hasFailed({ outputs }: Result): boolean {
  return outputs.some((output) => output.output_type === "error");
}

/** The run from the top that ends with this cell. */
export function runTo<Cell extends CodeCell>(
  last: Cell,
  cells: readonly Cell[],
  sourceOf = (cell: Cell): string => cell.source,
): Step<Cell>[] {
  const above = cells.slice(0, cells.indexOf(last)).filter((cell) => !cell.isSkipped);
  return [...above, last].map((cell) => ({ cell, source: sourceOf(cell) }));
}

/** Whether a worker that has done these steps can go on with this run. The last cell alone may have run already. */
export function canGoOn(done: readonly Step[], run: readonly Step[]): boolean {
  const last = run.length - 1;
  return done.every((step, i) => (i < last ? isSame(step, run[i]) : step.cell === run[last].cell));
}

/**
 * Whether a result is what this run would give: its own run differed from it only in answers that are harmless.
 * @param ranLast the one exception: the cell that ran last may have been run again, on the state that it left
 */
export function isCurrent(result: Result, run: readonly Step[], ranLast: boolean, isHarmless?: IsHarmless): boolean {
  const past = result.run;
  const changesNothing = (steps: readonly Step[], at: number): boolean => {
    const step = steps[at];
    if (at === steps.length - 1) return false;
    if (!step.source.trim() || (ranLast && step.cell === steps.at(-1)?.cell)) return true;
    return isExercise(step.cell) && !!isHarmless?.(step, steps);
  };
  // Only the steps that differ are examined, which keeps a long page quick.
  for (let [i, j] = [0, 0]; result.isWhole;) {
    const [endsPast, endsRun] = [i === past.length - 1, j === run.length - 1];
    if (endsPast && endsRun) return isSame(past[i], run[j]);
    if (!endsPast && !endsRun && isSame(past[i], run[j])) [i, j] = [i + 1, j + 1];
    else if (changesNothing(past, i)) i++;
    else if (changesNothing(run, j)) j++;
    else break;
  }
  return false;
}

function isSame(one: Step, other: Step): boolean {
  return one.cell === other.cell && one.source === other.source;
}
