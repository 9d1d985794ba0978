import { describe, expect, test } from "vitest";
import * as ma from "../../src";

const bundle = (value) => value[Symbol.for("Jupyter.display")]();
const text = (value) => bundle(value)["text/plain"];
const plotly = (figure) => bundle(figure)["application/vnd.plotly.v1+json"];
const isRight = (definition, attempt) =>
  /Correct/.test(text(ma.exercise({ hint: "h", ...definition }).answer(attempt)));
const line = (x, y, options = {}) =>
  ma.plotLines({ title: "t", xLabel: "x", yLabel: "y", x, lines: { y }, ...options });

/** Each value's place along the axis, from 0 to 1. */
const sharesOf = (values, { range: [low, high], type }) =>
  values.map((value) => ((type === "log" ? Math.log10(value) : value) - low) / (high - low));
const near = (values) => values.map((value) => expect.closeTo(value, 4));

describe.each([4e-21, 1e-7, 1, 28e9])("at a scale of %d", (unit) => {
  const [rounded, off] = [unit * (1 + 1e-12), unit * 1.0001];

  test("a check allows rounding, and nothing more", () => {
    for (const bound of ["equals", "atMost"]) {
      ma.check("c", rounded, { [bound]: unit });
      expect(() => ma.check("c", off, { [bound]: unit })).toThrow("does not hold");
    }
    ma.check("c", unit, { atLeast: rounded });
    expect(() => ma.check("c", unit, { atLeast: off, atMost: 1e30 })).toThrow("does not hold");
    ma.check("c", [unit, unit * 1e-16], { equals: [unit, 0] });
    expect(() => ma.check("c", [unit, unit * 1e-4], { equals: [unit, 0] })).toThrow("does not hold");
    expect(() => ma.check("c", [Infinity, off], { equals: [Infinity, unit] })).toThrow("does not hold");
    expect(() => ma.check("c", { re: 0, im: off }, { equals: { re: 0, im: unit } })).toThrow("does not hold");
  });

  test("a check that passes by its stated tolerance shows what was measured", () => {
    expect(text(ma.check("c", 1.25 * unit, { equals: unit, tolerance: unit }))).toContain("Measured");
  });

  test("an exercise allows rounding, and tells one mistake from another", () => {
    expect([rounded, off, 0].map((answer) => isRight({ expected: unit }, answer))).toEqual([true, false, false]);
    const mistakes = [2, 3].map((times) => [times * unit, `${times} times`] as const);
    expect(text(ma.exercise({ expected: unit, hint: "h", mistakes }).answer(3 * unit))).toContain("3 times");
    const [, yours, right] = /gives (\S+), not (\S+)\./.exec(
      text(ma.exercise({ expected: () => unit, cases: [[]], hint: "h" }).answer(() => off)),
    );
    expect(yours / right).toBeCloseTo(1.0001, 5);
  });

  test("each case of an exercise has its own scale, but for a case that is 0 up to rounding", () => {
    const scaled = { expected: (x) => x * unit, cases: [[1e-7], [1]] };
    expect(isRight(scaled, (x) => (x < 1 ? 0 : unit))).toBe(false);
    const cosine = { expected: (x) => unit * Math.cos(x), cases: [[0], [Math.PI / 2]] };
    expect(isRight(cosine, (x) => unit * Math.sin(Math.PI / 2 - x))).toBe(true);
  });

  test.each([false, true])("a line is drawn and described where it lies (log: %s)", (logY) => {
    const figure = line([1, 10, 100], (x) => unit * x, { logY });
    const { data, layout } = plotly(figure);
    const middle = logY ? 0.5 : 9 / 99;
    expect(sharesOf(data[0].y, layout.yaxis)).toEqual(near([0, middle, 1].map((share) => (share + 0.06) / 1.12)));
    expect(/y: from (\S+) to/.exec(figure.description)[1] / unit).toBeCloseTo(1, 5);
  });

  test.each([false, true])("a narrow band fills its axis (log: %s)", (logX) => {
    const figure = line([unit * (1 - 4e-8), unit, unit * (1 + 4e-8)], [1, 2, 3], { logX });
    const { data, layout } = plotly(figure);
    expect(sharesOf(data[0].x, layout.xaxis)).toEqual(near([0, 0.5, 1]));
    const [, from, to] = /x, from (\S+) to (\S+)\. /.exec(figure.description);
    expect((to - from) / unit / 8e-8).toBeCloseTo(1, 3);
  });

  test("a constant is a flat line, clear of 0", () => {
    const { data, layout } = plotly(line([1, 2], [unit, unit * (1 + 4e-16)]));
    expect(sharesOf(data[0].y, layout.yaxis)).toEqual(near([0.5, 0.5]));
    expect(layout.yaxis.range[0]).toBeGreaterThan(0);
  });

  test("phasors along a line fill their square, and their sum is not 0", () => {
    const figure = ma.plotPhasors([1, 2].map((n) => ({ re: n * unit, im: 0 })));
    const { data, layout } = plotly(figure);
    expect(sharesOf(data[0].x, layout.xaxis).at(-1)).toBeCloseTo(1.06 / 1.12, 4);
    expect(/\|sum\| = (\S+)\. /.exec(figure.description)[1] / unit).toBeCloseTo(3, 5);
  });

  test("a table shows the value, whatever stands beside it", () => {
    const shown = text(ma.table([1.234 * unit, 1], { digits: 4 })).split("\n")[1];
    expect(shown / unit).toBeCloseTo(1.234, 5);
  });
});

test("against 0 the default tolerances are absolute", () => {
  for (const bound of ["equals", "atMost"]) {
    ma.check("c", 1e-12, { [bound]: 0 });
    expect(() => ma.check("c", 1e-8, { [bound]: 0 })).toThrow("does not hold");
  }
  expect([1e-9, 1e-5].map((answer) => isRight({ expected: 0 }, answer))).toEqual([true, false]);
});

test("a pattern keeps its shape in a close view of a null", () => {
  const beam = ma.matchedBeam([0, 1], { desired: 90, nulls: [60] });
  const [{ x, y }] = plotly(ma.plotPattern(beam, { scale: "linear", range: [59.9, 60.1], yRange: [0, 1e-4] })).data;
  const exact = x.map((angle) => 2 * Math.cos(Math.PI * Math.cos((angle * Math.PI) / 180)) ** 2);
  expect(y.map((gain) => gain * 1e3)).toEqual(near(exact.map((gain) => gain * 1e3)));
});

test("a range reaches its end far from 0", () => {
  expect(ma.range(28e9, 28e9 + 0.3, 0.1)).toEqual([28e9, 28000000000.1, 28000000000.2, 28000000000.3]);
});

test("a log axis holds the least positive number, which users put in place of 0", () => {
  const [low, high] = plotly(line([1, 2], [Number.MIN_VALUE, 8], { logY: true })).layout.yaxis.range;
  expect([low < -323, low > -400, high > Math.log10(8)]).toEqual([true, true, true]);
});

test("a mark's label faces the middle of a log axis", () => {
  const { data } = plotly(line([1, 1000], [1, 2], { logX: true, marks: { early: 10, late: 400 } }));
  expect(data.slice(1).map(({ textposition }) => textposition)).toEqual(["bottom right", "bottom left"]);
});
