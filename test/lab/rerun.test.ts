import { expect, test } from "vitest";
import { executeNotebook } from "../../environment/runner/execute";
import { staleCells } from "../../environment/runner/freshness";
import { codeCells, COURSE, load, NAMES } from "../support/course";
import { sampled } from "../support/exhaustive";

// Lesson 4 changes its variables, and lesson 9 writes files.
test.each(sampled([NAMES[3], NAMES[8]], NAMES))(
  "%s gives the stored outputs when each cell is run twice",
  async (name) => {
    const stored = load(name);
    const cells = codeCells(stored);
    const doubled = { ...stored, cells: cells.flatMap((cell) => [cell, structuredClone(cell)]) };
    const { notebook, failure } = await executeNotebook(doubled, { folder: COURSE, timeoutSeconds: 120 });
    expect(failure).toBeUndefined();
    const second = notebook.cells.filter((_, i) => i % 2 === 1);
    expect(staleCells({ ...stored, cells }, { ...stored, cells: second })).toEqual([]);
  },
);
