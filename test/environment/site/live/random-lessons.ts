// Lessons whose cells share state in every way, what a reader may do to them, and what a script makes of them.
import fc from "fast-check";

export interface CellModel {
  source: string;
  tags: string[];
  isSkipped: boolean;
}

export const SOURCES = { generator: "const next = ((n) => () => ++n)(0); 0" };
const SETUP = `let total = 0; const step = 3; const list = [2, 1]; const add = () => (total += step); ${SOURCES.generator}`;
// Each ends in a number, which prints alike everywhere.
const CHANGING = [
  SOURCES.generator,
  "const step = 4; step",
  "const mine = 7; mine",
  "total += step",
  "add()",
  "next()",
  "list.push(total)",
  "list.sort()[0]",
  "const alias = list; alias[0] = 9",
  "[total] = [5]; 1",
  "total++; missing",
];
const READING = [
  "total",
  "step * 2",
  "list.length + list[0]",
  "Math.max(total, 1)",
  "mine + 1",
  "((total) => ++total)(1)",
];
const source = fc.constantFrom(...CHANGING, ...READING, ...READING, "total +");

const cell = (source: string, tag?: string) => ({
  source,
  tags: tag ? [tag] : [],
  isSkipped: tag === "skip-execution",
});
const tag = fc.constantFrom(undefined, undefined, undefined, "answer", "answer", "skip-execution");

export const LESSONS = fc
  .array(fc.tuple(source, tag), { minLength: 4, maxLength: 6 })
  .map((cells): CellModel[] => [cell(SETUP), ...cells.map((each) => cell(...each))]);

const repeated = <T>(value: T, times: number): T[] => Array(times).fill(value);

export const ACTIONS = fc.array(
  fc.record({
    kind: fc.constantFrom(
      ...repeated("edit", 5),
      ...repeated("run", 8),
      "reset",
      "add",
      "add",
      "remove",
      "stop",
      "reload",
    ),
    at: fc.nat(20),
    source,
    /** How many of the worker's messages arrive before the next action. */
    messages: fc.constantFrom(0, 1, 2, 5, ...repeated(Infinity, 8)),
  }),
  { minLength: 16, maxLength: 16 },
);

const evaluate = new Function("scope", "code", 'with (scope) return (() => { "use strict"; return eval(code) })()');

/** Runs a cell among the variables in `scope`. As in a notebook, a name may be declared again. */
export function valueIn(scope: object, source: string): string {
  for (const [, name] of source.matchAll(/\b(?:const|let) (\w+)/g)) scope[name] ??= undefined;
  try {
    return String(evaluate(scope, source.replace(/\b(const|let) /g, "")));
  } catch (error) {
    return error.name;
  }
}

/** What each cell gives when it is the last of a run from the top. */
export function freshValues(cells: CellModel[]): string[] {
  const scope = {};
  return cells.map(({ source, isSkipped }, i) => {
    if (!isSkipped) return valueIn(scope, source);
    const apart = {};
    for (const above of cells.slice(0, i)) if (!above.isSkipped) valueIn(apart, above.source);
    return valueIn(apart, source);
  });
}
