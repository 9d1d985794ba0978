// What a student meets in lessons 1 to 5, beyond the shape that all lessons share.
import { readFileSync } from "node:fs";
import path from "node:path";
import { transform } from "sucrase";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { codeCells, load, NAMES, plainText, plotlyOf, tagged, textOf } from "../support/course";
import { ROOT } from "../support/files";

const LISTINGS = "the-letter-in-code.ipynb";
const lesson = (number: number) => load(NAMES[number - 1]);
const sourceOf = (notebook) => notebook.cells.map(({ source }) => textOf(source)).join("\n");

test("the listings are the source files", () => {
  const listings = load(LISTINGS).cells.filter(({ metadata }) => metadata.listing);
  expect(listings).toHaveLength(4);
  for (const { metadata, source } of listings) {
    const code = readFileSync(path.join(ROOT, metadata.listing), "utf8");
    expect(textOf(source), "run npm run docs").toBe(`\`\`\`typescript\n${code}\`\`\``);
  }
});

test.each([
  [2, "singleNullArray"],
  [3, "extendArray"],
  [4, "closedFormArray"],
])("lesson %i links to the code of %s, and to nothing outside its folder", (number, name) => {
  const text = sourceOf(lesson(number));
  const heading = new RegExp(`\\(${LISTINGS}#([\\w-]+)\\)`).exec(text)[1].replaceAll("-", " ");
  const sections = sourceOf(load(LISTINGS)).split("\n## ");
  expect(sections.find((section) => section.startsWith(`${heading}\n`))).toContain(`export function ${name}(`);
  expect(text).not.toContain("](../");
});

/** The answer of a lesson's second exercise. Its checkers may name these values from earlier cells. */
function feedback(number: number, attempt: unknown, earlier: object) {
  const { code } = transform(textOf(tagged(lesson(number), "checkers")[0].source), { transforms: ["typescript"] });
  const names = { ...ma, ...earlier };
  const checker = new Function(...Object.keys(names), `${code}; return exercise2`)(...Object.values(names));
  return checker.answer(attempt)[Symbol.for("Jupyter.display")]()["text/plain"];
}

test("lesson 2 tells a right q from a wrong spacing", () => {
  const q = (n, delta, least) => Math.ceil(least * delta - 1 / n);
  const earlier = { sizeOfS: () => 0 };
  expect(feedback(2, q, earlier)).toContain("That is the right q");
  expect(feedback(2, (n, delta, least) => q(n, delta, least) + 1 / n, earlier)).toContain("Divide it by Δ");
});

test("lesson 3 takes the positions in any order", () => {
  const earlier = { kron: () => [1] };
  expect(feedback(3, [0, 1.5, 1, 2.5], earlier)).toContain("Correct");
  expect(feedback(3, [0, 1, 0.5, 1.5], earlier)).toContain("interleaves");
});

test("lesson 5 shows each row of Table I, as printed and as computed", () => {
  const shown = codeCells(lesson(5)).map(plainText).join("\n").replace(/ +/g, " ");
  const rows = { 3: "0.00 1.73 8.64 10.37 17.96 19.70 26.60 28.33", 4: "0.00 1.52 2.66 4.18 6.10 7.63 8.76 10.29" };
  for (const [figure, row] of Object.entries(rows)) {
    expect(shown).toContain(`Fig. ${figure}, printed ${row}\nFig. ${figure}, computed ${row}`);
  }
});

test.each([1, 2, 3, 4, 5])("each figure of lesson %i fits JupyterLab's pane in a window 768 px high", (number) => {
  const figures = codeCells(lesson(number)).flatMap(({ outputs }) => outputs.flatMap((each) => plotlyOf(each) ?? []));
  expect(Math.max(...figures.map(({ layout }) => layout.height))).toBeLessThan(640);
});
