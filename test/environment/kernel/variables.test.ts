import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";
import {
  AFTER_FAILURE_CASES,
  HINT_CASES,
  HONEST_CASES,
  PLAIN_FAILURE_CASES,
  hintsIn,
  VARIABLE_CASES,
} from "../cells/cases";
import { lookalikes } from "../cells/lookalikes";
import { programs } from "../cells/programs";

const kernel = useKernel(folderWith());

/** Runs each cell, whether or not the one before has failed. */
async function runAll(cells) {
  const results = [];
  for (const cell of cells) results.push(await kernel.run(cell, { stop_on_error: false }));
  return results;
}

describe("hints", () => {
  test.each(HINT_CASES)("%s gets a hint", async (_, cells, expected) => {
    const { text, traceback = "" } = (await runAll(cells)).at(-1);
    expect(text + traceback).toMatch(expected);
  });

  test("a hint changes no result, comes once, and names the cell of an earlier function", async () => {
    const [definition, call] = await runAll([
      "\nconst times = (a, b) => a * b",
      "[1, 2, 3].map((n) => times({ re: n, im: 1 }, 2))",
    ]);
    expect(call.value).toBe("[ NaN, NaN, NaN ]");
    expect(call.text.match(/^Hint \(.*?\)/gm)).toEqual([`Hint (In[${definition.reply.execution_count}], line 2)`]);
  });

  test.each(PLAIN_FAILURE_CASES)("%s gets no false one", async (_, cells, expected) => {
    const { text, traceback } = (await runAll(cells)).at(-1);
    expect(traceback).not.toMatch(/__box|__cell/);
    expect(hintsIn(text + traceback)).toMatch(expected);
  });

  test.each(HONEST_CASES)("%s gets none", async (_, cells, expected) => {
    const results = await runAll(cells);
    expect(results.map(({ text, traceback = "" }) => text + traceback).join("")).toBe("");
    expect(results.at(-1).value).toBe(expected);
  });
});

test.each([
  ...VARIABLE_CASES,
  ["shorthand of an import", ['import { sep } from "path/posix"', "({ sep })"], "{ sep: '/' }"],
  ["a default import beside a let", ['import path from "path"\nlet base = path.basename("a/b")', "base"], "'b'"],
  ["a namespace", ["namespace Units { export const c = 3 }", "1", "Units.c"], "3"],
  ["a cast that assigns to a const", ["const forced = 1", "(forced as any) = 2", "forced"], "2"],
  [
    "use strict beside a decorator",
    ['"use strict"\n@((c) => c) class S {}\n(function () { return [this] })()'],
    "[ undefined ]",
  ],
  ["a decorator", ["const tag = (c) => { c.tagged = true }\n@tag class D { static tagged }", "D.tagged"], "true"],
])("%s works across cells", async (_, cells, expected) => {
  expect(await kernel.value(...cells)).toBe(expected);
});

test.each(programs(30))(
  "generated program $seed prints in cells what it prints in Node",
  async ({ cells, printed }) => {
    const results = await runAll(cells);
    expect(results.map(({ text, traceback = "" }) => text + traceback).join(""), cells.join("\n¦\n")).toBe(printed);
  },
);

test.each(lookalikes(20))("text that looks like code comes through: %#", async ({ source, printed, thrown }) => {
  const { text, traceback } = await kernel.run(source);
  expect([text, traceback.slice(0, thrown.length)], source).toEqual([printed, thrown]);
});

test("@ts-nocheck runs one cell as the site does", async () => {
  const code = "let loose = 0; loose = [1]; loose";
  expect(await kernel.value(`// @ts-nocheck\n${code}`)).toBe("[ 1 ]");
  expect(await kernel.value(code)).toContain("TS2322");
  expect(await kernel.value("// A note\n// @ts-nocheck\nconst firm = 1; firm = 2")).toMatch(
    /is a constant\.\n.*line 3/,
  );
});

describe("a cell that fails", () => {
  test.each(AFTER_FAILURE_CASES)("keeps %s", async (_, cells, expected) => {
    const { value, traceback } = (await runAll(cells)).at(-1);
    expect(traceback ?? value).toBe(expected);
  });

  test.each([
    ["const typed1 = [1]; throw 1", "typed1.toFixed()", "number[]"],
    ["interface Shape { n: number }; const typed2: Shape = { n: 1 }; throw 1", "typed2.m", "Shape"],
    ['for (var typed3 of ["a"]) throw 1', "typed3.toFixed()", "string"],
  ])("keeps the type from `%s`", async (failing, misuse, type) => {
    expect((await runAll([failing, misuse]))[1].traceback).toContain(`does not exist on type '${type}'`);
  });
});

describe("a value from --param", () => {
  const declared = `const scale: "dB" | "linear" = "dB", count = -8, on = true, name = "a", angles = [1];
    const options = { deep: { n: 1 } }, twice = () => 2 * count`;
  const inject = (line) => `// Parameters from the command line\n${line}`;

  test.each([
    ['let scale = "linear";', 'const same: "dB" | "linear" = scale; same', "'linear'"],
    ["let count = 3;", "twice()", "6"],
    ['let on = false;\nlet name = "b";\nlet angles = [];', "[on, name, angles]", "[ false, 'b', [] ]"],
    ['let options = {"deep":{"n":2}};', "options.deep.n", "2"],
  ])("`%s` is taken", async (line, use, expected) => {
    expect(await kernel.value(declared, inject(line), use)).toBe(expected);
  });

  test.each([
    'let scale = "log";',
    'let count = "8";',
    "let on = 1;",
    'let angles = ["1"];',
    'let options = {"deep":1};',
  ])("`%s` is refused by the declared type", async (line) =>
    expect(await kernel.value(declared, inject(line))).toMatch(/not assignable[^]*line 2/),
  );
});
