import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { beforeAll, describe, expect, test } from "vitest";
import { executeNotebook } from "../../environment/runner/execute";
import { staleCells } from "../../environment/runner/freshness";
import { codeCells, COURSE, load, NAMES, plainText, tagged, textOf } from "../support/course";
import { code } from "../support/files";

const SPOIL = `const spoil = (right: any): any => typeof right === "function" ? (...args: any[]) => spoil(right(...args))
  : Array.isArray(right) ? right.map(spoil) : right * 1.05 + 0.2`;

const limit = pLimit(availableParallelism());

describe.concurrent.each(NAMES)("%s", (name) => {
  const stored = load(name);
  const cells = codeCells(stored);
  const solutions = tagged(stored, "solution").map(({ source }) => textOf(source));
  const asAnswer = (wrap) => (source) =>
    code(source.replace(/(\w+)\.solution\(/, `((value: any) => $1.answer(${wrap}(value)))(`));
  let fresh, right, wrong;

  beforeAll(async () => {
    const all = [...cells, code(SPOIL), ...solutions.map(asAnswer("")), ...solutions.map(asAnswer("spoil"))];
    const { notebook, failure } = await limit(() =>
      executeNotebook({ ...stored, cells: all }, { folder: COURSE, timeoutSeconds: 120 }),
    );
    expect(failure).toBeUndefined();
    fresh = notebook.cells.slice(0, cells.length);
    [right, wrong] = [-2, -1].map((from) => notebook.cells.slice(from * solutions.length).slice(0, solutions.length));
  }, 300_000);

  test("gives the stored outputs, as --check asks", () => {
    expect(staleCells({ ...stored, cells }, { ...stored, cells: fresh })).toEqual([]);
  });

  test("has checkers that accept each solution as an answer, and reject it once spoilt", () => {
    expect(right.map(plainText)).toEqual(solutions.map(() => expect.stringContaining("✓ Correct")));
    expect(wrong.map(plainText)).toEqual(
      solutions.map(() => expect.stringMatching(/^✗ Not yet\. (You answered|For \().{30,}/)),
    );
  });
});
