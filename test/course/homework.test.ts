// The homework's own cells, on many ids and answers. test/lab/nbgrader.test.ts marks it with nbgrader.
import path from "node:path";
import { transform } from "sucrase";
import { describe, expect, test } from "vitest";
import * as ma from "../../src";
import { executeNotebook } from "../../environment/runner/execute";
import { load, textOf } from "../support/course";
import { ROOT } from "../support/files";

const homework = load(path.join(ROOT, "homework", "source", "full-gain", "full-gain.ipynb"));
const { cells } = homework;
const codeOf = (...ids: string[]) =>
  transform(ids.map((id) => textOf(cells.find((cell) => cell.id === id).source)).join("\n"), {
    transforms: ["typescript"],
  }).code;

// Drawing is left out, for speed.
const __library = { ...ma, plotLayout() {}, plotPattern() {}, plotPhasors() {}, stacked() {} };
const library = { ...ma, __library, __display() {} };
const { anglesOf, judge, solve } = new Function(
  ...Object.keys(library),
  `${codeOf("angles", "judge")}
  function solve(studentId) {
    ${codeOf("scenario", "shift", "lemma-1", "lemma-2", "theorem-1")}
    return [line, extended, whole];
  }
  return { anglesOf: __anglesOf, judge: __judge, solve };`,
)(...Object.values(library));

const QUESTIONS = [5, 15, 24].map((antennas, i) => ({ antennas, nulls: i + 1 }));
const IDS = [...Array.from({ length: 200 }, (_, n) => `s${2026000 + n}`), "0", "王小明", "o'neil", "x".repeat(5000)];
const cos = (degrees: number) => Math.cos((degrees * Math.PI) / 180);
const gapsOf = (x: number[]) => x.slice(1).map((xn, n) => xn - x[n]);
/** |S| of eq. (10), without the library. */
const sizeOfS = (x: number[], delta: number) =>
  Math.hypot(...[Math.cos, Math.sin].map((part) => x.reduce((sum, xn) => sum + part(2 * Math.PI * xn * delta), 0)));

test("every id has a solution, which passes when it is rounded to four decimals too", () => {
  for (const id of IDS) {
    const { desired, nulls } = anglesOf(id);
    const deltas = nulls.map((theta) => Math.abs(cos(desired) - cos(theta)));
    expect(1 / 5 / deltas[0], "q = 0 breaks the spacing").toBeLessThan(0.5);
    for (const [i, x] of solve(id).entries()) {
      expect(x).toHaveLength(QUESTIONS[i].antennas);
      expect(Math.min(...gapsOf(x))).toBeGreaterThan(0.5 - 1e-12);
      expect(Math.max(...deltas.slice(0, i + 1).map((delta) => sizeOfS(x, delta)))).toBeLessThan(1e-10);
      const rounded = x.map((xn) => Number(xn.toFixed(4)));
      expect(() => judge(rounded, id, QUESTIONS[i])).not.toThrow();
    }
  }
});

test("ids that differ get angles that differ, but for case and spaces", () => {
  expect(new Set(IDS.map((id) => JSON.stringify(anglesOf(id)))).size).toBe(IDS.length);
  expect(anglesOf(" AB123 ")).toEqual(anglesOf("ab123"));
  for (const id of [undefined, " ", 123]) expect(() => anglesOf(id)).toThrow("in quotes");
});

describe("the judge", () => {
  const id = "ab123";
  const { desired, nulls } = anglesOf(id);
  const delta = Math.abs(cos(desired) - cos(nulls[0]));
  const [line, extended] = solve(id);
  const turned = (...turns: number[]) => turns.map((turn) => turn / delta);

  test.each([
    ["in any order and from any origin", line.map((x) => x - 7.3).reverse()],
    ["with a larger q", turned(0, 3.2, 6.4, 9.6, 12.8)],
    ["as a star", turned(0, 1.4, 2.8, 4.2, 5.6)],
    ["as a pair and a triangle", turned(0, 1.5, 3.1, 4.1 + 1 / 3, 5.1 + 2 / 3)],
    ["in a typed array", Float64Array.from(line)],
  ])("passes a right answer %s", (_, x) => expect(() => judge(x, id, QUESTIONS[0])).not.toThrow());

  test.each([
    ["no answer", undefined, /Not answered/],
    ["an empty list", [], /at least one/],
    ["one number", line[1], /positions/],
    ["NaN", [NaN, ...line.slice(1)], /NaN/],
    ["Infinity", [...line.slice(1), Infinity], /Infinity/],
    ["a list with holes", new Array(5), /positions/],
    ["text", line.map(String), /positions/],
    ["a null from too few antennas", turned(0, 1.5), /expected 5/],
    ["a null from too many", extended, /expected 5/],
    ["a null with a repeated position", turned(0, 0, 1.5, 3 + 1 / 3, 4 + 2 / 3), /far enough apart/],
    ["a null with q = 0", turned(0, 0.2, 0.4, 0.6, 0.8), /far enough apart/],
    [
      "a null with a gap of 0.499",
      [...turned(-1.5, 0), ...turned(0, 4 / 3, 8 / 3).map((x) => x + 0.499)],
      /far enough/,
    ],
    ["one antenna 0.01 out of place", [-0.01, ...line.slice(1)], /a millionth/],
    ["another student's answer", solve("cd456")[0], /a millionth/],
  ])("fails %s", (_, x, reason) => expect(() => judge(x, id, QUESTIONS[0])).toThrow(reason));

  test.each([0, 1, 2])("fails an array that lacks only null %d", (k) => {
    const { positions } = ma.closedFormArray({ antennas: 24, desired, nulls: nulls.filter((_, i) => i !== k) });
    expect(() => judge(positions, id, QUESTIONS[2])).toThrow(`At ${nulls[k]}° the gain`);
  });
});

test("the teacher's copy runs in the kernel, with its types checked", async () => {
  expect((await executeNotebook(homework, { folder: ROOT, timeoutSeconds: 120 })).failure).toBeUndefined();
});
