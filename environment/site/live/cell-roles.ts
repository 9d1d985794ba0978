// What a cell is to a student, by its tags and by nbgrader's metadata. The export and the page share this file.
import type { Cell } from "../../runner/notebook";

function nbgraderOf({ metadata }: Cell): { solution?: unknown; locked?: unknown; grade?: unknown } {
  return metadata?.nbgrader ?? {};
}

export function isAnswer(cell: Cell): boolean {
  return Boolean(cell.metadata?.tags?.includes("answer") || nbgraderOf(cell).solution);
}

/** JupyterLab refuses an edit to such a cell, or nbgrader undoes it before marking. */
export function isLocked(cell: Cell): boolean {
  const { solution, locked, grade } = nbgraderOf(cell);
  return cell.metadata?.editable === false || Boolean(!solution && (locked || grade));
}
