// The fair comparisons of notebooks 7 and 11. outputs.test.ts shows that the stored outputs read here are fresh.
import { expect, test } from "vitest";
import { injectParameters } from "../../environment/runner/parameters";
import * as library from "../../src";
import { codeCells, COURSE, load, NAMES, plainText, textOf } from "../support/course";
import { useKernel } from "../support/kernel";

const kernel = useKernel(COURSE);
const lesson = (number: number) => load(NAMES[number - 1]);
const cellOf = (number: number, cellId: string) => lesson(number).cells.find(({ id }) => id === cellId);

test("notebook 7 gives each rival its reference gain", () => {
  // From NumPy, for the letter's example on a rail of 8.
  const expected = { "half-wavelength": 3.191, "best even": 7.751, selection: 7.922, movable: 8 };
  for (const [name, gain] of Object.entries(expected)) {
    const shown = new RegExp(`${name}, \\S+ λ: gain ([\\d.]+)`).exec(plainText(cellOf(7, "contest")))[1];
    expect(Math.abs(Number(shown) - gain), name).toBeLessThan(0.008);
  }
});

test.each([6, 7, 8, 9, 11, 12, 13])(
  "notebook %i imports each function that its text or hints tell a reader to call",
  (n) => {
    const { cells } = lesson(n);
    const imports = textOf(codeCells({ cells })[0].source).match(/\w+/g);
    const calls = cells.flatMap(({ source }) => textOf(source).match(/(?<![.\w])\w+(?=\()|(?<=Call )\w+/g) ?? []);
    expect(calls.filter((name) => name in library && !imports.includes(name))).toEqual([]);
  },
);

test("notebook 11's verdict is that of its table, and its own lead is the library's", () => {
  const table = plainText(cellOf(11, "ensemble-table"));
  const numbersOf = (array) =>
    new RegExp(`^${array} .*`, "m")
      .exec(table)[0]
      .match(/[\d.]+/g)
      .map(Number);
  const [, , lead, margin, leadDb, marginDb] = numbersOf("wide ends");
  expect(
    plainText(cellOf(11, "paired"))
      .match(/[\d.]+/g)
      .map(Number),
  ).toEqual([lead, margin]);
  expect(textOf(cellOf(11, "ensemble-lesson").source)).toContain(`${leadDb.toFixed(1)} ± ${marginDb.toFixed(1)} dB`);
  expect(numbersOf("selection")[4]).toBeLessThan(0.1);
});

/** Notebook 11's imports, and then its cells from the parameters to the table. */
function runEnsemble(values) {
  const cells = codeCells(injectParameters(lesson(11), new Map(Object.entries(values))));
  const chosen = cells.filter(({ id }) => /^(imports|ensemble-|injected-)/.test(id));
  return kernel.value(...chosen.map(({ source }) => textOf(source)));
}

test("notebook 11's ensemble follows its parameters, and counts a miss as 0", async () => {
  await runEnsemble({ antennas: 2, rail: 0.5, interferers: 1, angleError: 4, draws: 10, seed: 5 });
  const expected = library
    .randomDirections(10, { interferers: 1, seed: 5 })
    .map((directions) => library.robustWeights([0, 0.5], { ...directions, angleError: 4, nullDepthDb: 30 }))
    .map(({ isMet, gain }) => (isMet ? gain : 0));
  expect(expected).toContain(0);
  expect(Math.max(...expected)).toBeGreaterThan(0);
  const { text } = await kernel.run("console.log(JSON.stringify(Object.values(gains)))");
  expect(JSON.parse(text)).toEqual(Array(6).fill(expected.map((gain) => expect.closeTo(gain, 6))));
});

test.each([
  [{ rail: 3 }, /rail must be a number from 3\.5 to 40; got 3/],
  [{ interferers: 8 }, /interferers must be a whole number from 1 to 7; got 8/],
  [{ seed: 0.5 }, /seed must be a whole number/],
])("notebook 11 refuses %j, with the reason", async (values, reason) => {
  expect(await runEnsemble(values)).toMatch(reason);
});
