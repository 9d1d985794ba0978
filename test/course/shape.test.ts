import { statSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { zeroForcing } from "../../src";
import { codeCells, COURSE, figuresOf, load, NAMES, plotlyOf, tagged, textOf, widgetOf } from "../support/course";
import { FIG3, line } from "../support/maths";

const SHEET = "symbols.ipynb";
const linksOf = (notebook) =>
  notebook.cells.flatMap(({ source }) => [...textOf(source).matchAll(/\]\((.+?\.ipynb)\)/g)].map((match) => match[1]));

describe.each(NAMES)("%s", (name) => {
  const notebook = load(name);

  test("has at least three figures, one with a slider, each with an SVG and a description", () => {
    const figures = figuresOf(notebook);
    expect(figures.length).toBeGreaterThanOrEqual(3);
    expect(figures.some((figure) => plotlyOf(figure)?.frames?.length > 1)).toBe(true);
    for (const { data } of figures) {
      expect(textOf(data["image/svg+xml"]), "store outputs with --write").toMatch(/^<svg/);
      expect(textOf(data["text/plain"]).length).toBeGreaterThan(30);
    }
  });

  test("stores each explorer with its script, so that it works with no kernel", () => {
    for (const { data } of figuresOf(notebook).filter(widgetOf)) {
      expect(textOf(data["text/html"])).toMatch(/<script[^]*movableAntennaWidgets/);
    }
  });

  test("has two or three exercises, unanswered, with collapsed solutions", () => {
    const [answers, solutions] = ["answer", "solution"].map((tag) => tagged(notebook, tag));
    expect([2, 3]).toContain(answers.length);
    expect(solutions.map(({ metadata }) => metadata.jupyter.source_hidden)).toEqual(answers.map(() => true));
    for (const { source } of answers) expect(textOf(source)).toContain("undefined");
  });

  test("has short cells, slide metadata and a small file", () => {
    const lengths = codeCells(notebook).map(({ source }) => textOf(source).split("\n").length);
    expect(lengths.sort((a, b) => a - b)[Math.floor(lengths.length / 2)]).toBeLessThanOrEqual(10);
    expect(notebook.cells.filter(({ metadata }) => !metadata.slideshow?.slide_type)).toEqual([]);
    expect(statSync(path.join(COURSE, name)).size).toBeLessThan(1.5e6);
  });

  test("links only to notebooks that exist, to the sheet of symbols, and last to the next lesson", () => {
    const links = linksOf(notebook);
    expect([...NAMES, SHEET]).toEqual(expect.arrayContaining(links));
    expect(links).toContain(SHEET);
    expect(links.at(-1)).toBe(NAMES[(NAMES.indexOf(name) + 1) % NAMES.length]);
  });

  test("imports nothing that it does not use", () => {
    const code = codeCells(notebook)
      .map(({ source }) => textOf(source))
      .join("\n");
    const imports = /^import \{([^}]*)\}/gm;
    const names = [...code.matchAll(imports)].flatMap((match) => match[1].replaceAll("type ", "").match(/\w+/g));
    expect(names.filter((imported) => !new RegExp(`\\b${imported}\\b`).test(code.replace(imports, "")))).toEqual([]);
  });
});

test("the sheet of symbols has no code to run, and links only to lessons that exist", () => {
  const sheet = load(SHEET);
  expect(codeCells(sheet)).toEqual([]);
  expect(NAMES).toEqual(expect.arrayContaining(linksOf(sheet)));
});

test.each([
  [1, ["antennas", "desired", "nulls"]],
  [2, ["antennas", "desired", "interferer"]],
  [3, ["antennas", "copies", "desired", "oldNull", "newNull"]],
  [4, ["antennas", "desired", "nulls"]],
])("notebook %i has one cell of parameters, with the names that the docs use", (number, names) => {
  const cells = tagged(load(NAMES[number - 1]), "parameters");
  expect(cells.map(({ source }) => textOf(source).match(/(?<=^let )\w+/gm))).toEqual([names]);
});

test("the course opens with an array to drag, and its hint wins the challenge", () => {
  const { cells } = load(NAMES[0]);
  expect(cells.findIndex(({ outputs }) => outputs?.some(widgetOf))).toBe(1);
  const [start, goal] = textOf(cells[0].source)
    .match(/\d\.\d+/g)
    .map(Number);
  expect(zeroForcing(line(8), FIG3).gain).toBeCloseTo(start, 2);
  expect(zeroForcing([...line(4), ...line(4).map((x) => x + 3.15)], FIG3).gain).toBeGreaterThan(goal);
});

test.each(NAMES)("%s has no plot taller than JupyterLab's pane in a laptop's window", (name) => {
  const heights = figuresOf(load(name)).flatMap((figure) => plotlyOf(figure)?.layout.height ?? []);
  expect(Math.max(...heights)).toBeLessThanOrEqual(640);
});
