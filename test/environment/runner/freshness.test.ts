import { expect, test } from "vitest";
import { staleCells } from "../../../environment/runner/freshness";
import { code, notebookOf } from "../../support/files";

const PLOTLY = "application/vnd.plotly.v1+json";
const WIDGET = "application/vnd.movable-antenna.widget+json";
const stream = (text) => ({ output_type: "stream", name: "stdout", text });
const result = (data, extra = {}) => ({ output_type: "execute_result", data, metadata: {}, ...extra });
const figure = (y, layout = {}, pictures = {}) => result({ [PLOTLY]: { data: [{ y }], layout }, ...pictures });
const stderr = (text) => ({ ...stream(text), name: "stderr" });
const widget = (state, made = "") =>
  result({
    [WIDGET]: { script: "explorer", state },
    "text/plain": "an array",
    "text/html": made,
    "image/svg+xml": made,
  });
const error = (evalue, traceback) => ({ output_type: "error", ename: "Error", evalue, traceback });

function compare(stored, fresh, ...tags) {
  const [before, after] = [stored, fresh].map((outputs) => notebookOf({ ...code("x", ...tags), outputs }));
  return staleCells(before, after);
}

test.each([
  ["rounding noise", [stream("0.30000000000000004 2.2000000000000002e-21")], [stream("0.3 2.2e-21")]],
  ["noise in a figure", [figure([7.999999999999999])], [figure([8])]],
  ["text split another way", [stream(["a\n", "b"]), stream("\r\n")], [stream("a\nb\n")]],
  [
    "counts and metadata",
    [result({ "text/plain": ["1"] }, { execution_count: 9, metadata: { a: 1 } })],
    [result({ "text/plain": "1" })],
  ],
  ["the pictures of a figure", [figure([1], {}, { "image/png": "AAAA", "image/svg+xml": "<svg/>" })], [figure([1])]],
  [
    "what drawing adds to a layout",
    [figure([1], { autosize: true, xaxis: { autorange: true, range: [0, 1] } })],
    [figure([1])],
  ],
  ["a widget's script and picture", [widget([0.30000000000000004], "old")], [widget([0.3], "new")]],
  ["a line written over", [stream("100%g\nac\n")], [stream("going\r"), stream("100%\r\nab\bc\n")]],
  ["a hint", [stream("a\nb\n")], [stream("a\n"), stderr("Hint (In[2], line 1): ^ is XOR.\n"), stream("b\n")]],
  ["another traceback", [error("a", ["In[7]"])], [error("a", ["In[1]"])]],
])("%s is not stale", (_, stored, fresh) => {
  expect(compare(stored, fresh)).toEqual([]);
});

test.each([
  ["a last printed digit", [stream("7.6638")], [stream("7.6639")]],
  ["a small number", [stream("4e-15")], [stream("9e-13")]],
  ["a small number that was zero", [stream("0 W")], [stream("1e-21 W")]],
  ["a small point of a figure", [figure([1, 1e-20])], [figure([1, 2e-20])]],
  ["a sign", [stream("-1.5")], [stream("1.5")]],
  ["a large whole number", [stream("10000000000001")], [stream("10000000000002")]],
  ["spacing", [stream("a  1")], [stream("a 1")]],
  ["a word", [stream("pass")], [stream("fail")]],
  ["a missing output", [], [stream("a")]],
  ["an extra output", [stream("a")], []],
  ["a point of a figure", [figure([1, 2])], [figure([1, 3])]],
  ["a figure's title", [figure([1], { title: "old" })], [figure([1])]],
  [
    "a range that the code sets",
    [figure([1], { xaxis: { range: [0, 1] } })],
    [figure([1], { xaxis: { range: [0, 2] } })],
  ],
  ["a picture that is the output itself", [result({ "image/png": "AAAA" })], [result({ "image/png": "BBBB" })]],
  ["a widget's state", [widget([1])], [widget([2])]],
  ["what is left of a line written over", [stream("1")], [stream("1\r2")]],
  ["a warning beside a hint", [], [stderr("Hint (line 1): ^ is XOR.\ncareful\n")]],
  ["another error", [error("a", [])], [error("b", [])]],
])("%s is stale, unless the cell is tagged nbval-ignore-output", (_, stored, fresh) => {
  expect(compare(stored, fresh)).toHaveLength(1);
  expect(compare(stored, fresh, "nbval-ignore-output")).toEqual([]);
  expect(compare(stored, fresh, "nbval-skip")).toEqual([]);
});

test("the diff shows both sides, and stays short for long outputs", () => {
  expect(compare([stream("a\nold\nc")], [stream("a\nnew\nc")])[0].message).toContain(" a\n-old\n+new\n c");
  const [{ message }] = compare([figure(Array(50_000).fill(1))], [figure(Array(50_000).fill(2))]);
  expect(message).toMatch(/-\.data\[0\]\.y\[0\] = 1[^]*\+\.data\[0\]\.y\[0\] = 2/);
  expect(message.split("\n").length).toBeLessThan(30);
});
