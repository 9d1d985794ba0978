import { expect, test } from "vitest";
import { table } from "../../src";

test("a table's CSV has every digit, whatever the table shows", () => {
  const rows = [
    { gain: 0.1 + 0.2, weight: { re: -1 / 3, im: -2e-30 }, met: true },
    { gain: -Infinity, nulls: Float64Array.of(30, 1 / 3), met: null },
  ];
  const shown = table(rows, { digits: 1, caption: "Not a row" });
  rows[0].gain = 9;
  expect(shown.toCsv()).toBe(
    "gain,weight,met,nulls\n" +
      "0.30000000000000004,(-0.3333333333333333-2e-30j),true,\n" +
      '-Infinity,,,"[30,0.3333333333333333]"\n',
  );
});

test.each([
  ['a "wide", deep null', '"a ""wide"", deep null"'],
  ["two\r\nlines", '"two\r\nlines"'],
  ["", '""'],
  ["=1+1", "'=1+1"],
  ["-1+1", "'-1+1"],
  ["-3 dB width", "'-3 dB width"],
  [" @SUM(A1)", "' @SUM(A1)"],
  ["-2+3,4", `"'-2+3,4"`],
])("the text %j stays text, as a heading and in a cell", (text, written) => {
  expect(table([{ [text]: text }]).toCsv()).toBe(`${written}\n${written}\n`);
});

test.each(["-12.5", "+3", "-.5", "-4e-21", " -7 "])("the number %j stays a number", (level) => {
  expect(table([{ level }]).toCsv()).toBe(`level\n${level}\n`);
});

test("text beyond ASCII begins with the byte order mark, by which a spreadsheet knows UTF-8", () => {
  const bytes = Buffer.from(table([{ "θ (°)": 30 }]).toCsv());
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(new TextDecoder().decode(bytes)).toBe("θ (°)\n30\n");
});
