import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import * as ma from "../../src";
import { line } from "../support/maths";

const bundle = (value) => value[Symbol.for("Jupyter.display")]();
const text = (value) => bundle(value)["text/plain"];

test("a beam shows its positions, phases, gain and null depths, and stays plain data", () => {
  const beam = ma.matchedBeam([0, 0.5], { desired: 60, nulls: [120, 90] });
  expect(text(beam)).toMatch(
    /Gain 2\.0000 of 2 toward 60°[^]*over 200 dB at 120°, 3\.0 dB at 90°[^]*0\.000 +0\.500[^]*0\.0 +90\.0/,
  );
  expect(structuredClone(beam)).toEqual(JSON.parse(JSON.stringify(beam)));
  expect(text(ma.matchedBeam(line(5000), beam)).length).toBeLessThan(2000);
});

test("a table aligns its columns and fills the gaps", () => {
  const rows = [
    { name: "a", n: 1, gain: 0.5, ok: true },
    { name: "long", n: 10, gain: 1e-5, list: [1, 2] },
  ];
  expect(text(ma.table(rows))).toBe(
    "name   n    gain  ok   list\na      1    0.50  yes  –\nlong  10  1.0e-5  –    1, 2",
  );
});

test("a table takes complex numbers and typed arrays, as rows and in cells", () => {
  const { weights } = ma.matchedBeam([0, 0.5], { desired: 120, nulls: [] });
  expect(text(ma.table(weights))).toBe("  re     im\n0.71   0.00\n0.00  -0.71");
  expect(text(ma.table([{ w: weights[1], x: Float64Array.of(0, 0.5) }]))).toContain("0.00 - 0.71j  0.00, 0.50");
  expect(text(ma.table(Float64Array.of(1, 2)))).toBe("value\n    1\n    2");
});

test.each([
  [Math.PI / 2, [Math.PI / 6], "90°"],
  [1.57, [], "90°"],
  [0, [0.5, 3], "28.6°"],
  [90, [30, Math.PI / 3], "60°"],
  [90, [0.5, 2.5], undefined],
  [0, [2], undefined],
])("angles of %d and %j are noted as radians for %s", (desired, nulls, degrees) => {
  const beam = ma.matchedBeam(line(4), { desired, nulls });
  for (const shown of [beam, ma.plotPattern(beam)]) {
    expect(/looks like radians.* gives (.*°)\./.exec(text(shown))?.[1]).toBe(degrees);
  }
});

test("users' text stays text in HTML", () => {
  const nasty = '<img src="x"> & </table>';
  const values = [
    ma.table([{ [nasty]: nasty }], { caption: nasty }),
    ma.check(nasty, 1, { equals: 1 }),
    ma.exercise({ expected: 1, hint: nasty }).answer(2),
  ];
  for (const value of values) {
    const fragment = JSDOM.fragment(bundle(value)["text/html"]);
    expect(fragment.querySelector("img")).toBeNull();
    expect(fragment.textContent).toContain(nasty);
  }
});

describe("a check", () => {
  test("shows the claim, the measured value and the tolerance", () => {
    expect(text(ma.check("Full gain", 7.999, { equals: 8, tolerance: 0.01 }))).toBe(
      "✓ Full gain. Measured 7.999, expected 8; tolerance 0.01.",
    );
    expect(text(ma.check("Apart", [0.5, 2], { atLeast: 0.5 }))).toContain("Measured [0.5, 2], expected at least 0.5");
  });

  test.each([
    [[true], "✓ Claim."],
    [[[true, true, true]], "✓ Claim. True in all 3 cases."],
    [[3, { equals: 3 }], "✓ Claim. It is 3."],
    [[8 - 1e-15, { equals: 8 }], "✓ Claim. It is 8."],
    [[[1, 2], { equals: [1, 2] }], "✓ Claim. The values are [1, 2]."],
    [[line(6), { equals: line(6) }], "✓ Claim. All 6 values are as expected."],
    [[[1e-31, 0], { equals: 0, tolerance: 1e-20 }], "✓ Claim. Both values are 0, to within 1.0e-20."],
  ])("of %j reads as a sentence", (args, sentence) => expect(text(ma.check("Claim", ...args))).toBe(sentence));

  test.each([
    [[false], /^This does not hold: Claim\.$/],
    [[[true, false, false]], "in 2 of 3 cases, first at index 1"],
    [[8.0000003, { equals: 8 }], "Measured 8, expected 8; tolerance 8.0e-9. That is off by 3.0e-7."],
    [[[1, 1, 1, 4, 2], { equals: 1 }], "The worst of 5 values, at index 3, is 4, expected 1"],
    [[NaN, { equals: 1 }], "multiply and add from mathjs"],
    [[[]], "the list is empty"],
    [[true, { equals: true }], "leave out the expectation"],
    [[1], "needs true or false"],
  ])("of %j fails with the reason", (args, reason) => expect(() => ma.check("Claim", ...args)).toThrow(reason));

  test.each([
    [7.9, { equals: 8 }],
    [NaN, { equals: 8 }],
    [NaN, { atMost: 8 }],
    [undefined, { atLeast: 0 }],
    [[1, NaN], { atLeast: 0 }],
    [[0, 1e9 + 0.1], { atLeast: 1e-20, atMost: 1e9 }],
    [[], { atMost: 1 }],
    [[], { equals: 0 }],
    [[0, 1], { equals: 0 }],
    [[1, 2], { equals: [1, 2, 3] }],
    [[1, 3], { atLeast: 1, atMost: 2 }],
    [{ re: 1, im: 1 }, { equals: { re: 1, im: -1 } }],
  ])("throws for %j against %j", (measured, expectation) => {
    expect(() => ma.check("The claim", measured, expectation)).toThrow(/^This does not hold: The claim\. /);
  });

  test("that could not fail is refused", () => {
    expect(() => ma.check("x", 1, {})).toThrow(/needs either/);
    expect(() => ma.check("x", 1, { equals: 2, tolerance: Infinity })).toThrow(/tolerance/);
  });
});

describe("an exercise", () => {
  const value = ma.exercise({ expected: 8, hint: "Count.", mistakes: [[64, "Normalise."]] });
  const formula = ma.exercise({
    cases: [[[1]], [[2, 3]]],
    expected: (x) => 2 * x[0],
    hint: "Double.",
    mistakes: [[(x) => x[0], "Not once."]],
  });

  const definition = { expected: [0, 2, 10], hint: "Hint.", mistakes: [[[0, 1, 2], "Too close."]] };
  const [list, set] = [false, true].map((anyOrder) => ma.exercise({ ...definition, anyOrder }));

  test.each([
    [list, [10, 0, 2], /Not yet/],
    [set, [10, 0, 2], /Correct/],
    [set, [2, 0, 1], /You answered \[2, 0, 1\]\. Too close/],
    [set, [0, 2, 2], /Hint/],
    [value, undefined, /Not answered yet/],
    [value, 8, /Correct/],
    [value, 64, /Not yet.*Normalise/],
    [value, 7, /You answered 7\. Count/],
    [value, NaN, /Not yet/],
    [value, NaN, /You answered NaN\. NaN means.*complex numbers/],
    [value, "[object Object]1", /text, not a number/],
    [formula, new Function("x", "// Your code\nreturn undefined;"), /Not answered yet/],
    [formula, new Function("x", "2 * x[0]; // return undefined"), /Not yet.*needs return/],
    [formula, new Function("x", "if (x === undefined) return 0; 2 * x[0];"), /needs return/],
    [formula, new Function("x", "return\n2 * x[0];"), /on the same line/],
    [formula, new Function("x", "return x.map((n) => { 2 * n });"), /gives \[undefined\].*needs return/],
    [value, [8], /is one number/],
    [formula, () => undefined, /Not answered yet/],
    [formula, (x) => 2 * x.shift(), /Correct/],
    [formula, () => 2, /For \(\[2, 3\]\) yours gives 2, not 4\. Double/],
    [formula, (x) => x[0], /Not once/],
    [formula, (x) => x.a.b, /threw TypeError/],
    [formula, 2, /should be a function/],
  ])("gives feedback without throwing (%#)", (exercise, attempt, feedback) => {
    expect(text(exercise.answer(attempt))).toMatch(feedback);
  });

  test.each([
    [value, undefined, /^Not answered yet/],
    [value, null, /You answered null/],
    [value, 64, /Normalise/],
    [value, NaN, /NaN means/],
    [value, "8", /text, not a number/],
    [value, () => 8, /should be a value/],
    [formula, () => undefined, /^Not answered yet/],
    [formula, () => 2, /yours gives 2, not 4/],
    [formula, (x) => x.a.b, /threw TypeError/],
  ])("fails a test cell with the reason, whatever was answered before (%#)", (exercise, attempt, reason) => {
    const right = exercise === value ? 8 : (x) => 2 * x[0];
    exercise.answer(right);
    expect(exercise.assert(right)).toBeUndefined();
    expect(() => exercise.assert(attempt)).toThrow(reason);
  });

  test("throws for a wrong or missing solution, and does not give a right one away", () => {
    expect(() => value.solution(7)).toThrow(/rejects/);
    expect(() => value.solution(undefined)).toThrow(/missing/);
    expect(text(value.solution(8))).not.toContain("8");
    expect(bundle(value.solution(8))).toEqual({ "text/plain": "" });
  });
});
