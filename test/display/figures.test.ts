import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { staticSvg } from "../../environment/runner/static-svg";
import { expectClose, FIG3, gainOf, line } from "../support/maths";

const bundle = (value) => value[Symbol.for("Jupyter.display")]();
const plotly = (figure) => bundle(figure)["application/vnd.plotly.v1+json"];
const long = ma.closedFormArray(FIG3, { minQ: 1, order: "farthest-first" });
const lines = (extra) =>
  ma.plotLines({ title: "t", x: [1, 2], xLabel: "x", yLabel: "y", lines: { a: [1, 2] }, ...extra });

test("a pattern has the signal and each null on its grid, and several samples in each lobe", () => {
  const beam = ma.closedFormArray({ antennas: 8, desired: 71.234, nulls: [30.017, 82.003] }, { minQ: 2 });
  const [{ x, y }, desired, nulls] = plotly(ma.plotPattern(beam)).data;
  expect([71.234, 30.017, 82.003].map((angle) => y[x.indexOf(angle)])).toEqual([9.03, -40, -40]);
  expectClose(
    y,
    x.map((angle) => Math.max(-40, 10 * Math.log10(gainOf(beam, angle)))),
    0.05,
  );
  expect(x[1] - x[0]).toBeLessThan(180 / Math.PI / beam.aperture / 10);
  expect([desired.x[0], nulls.x[0], nulls.x[3]]).toEqual([71.234, 30.017, 82.003]);
});

test("every null of a pattern is drawn to the floor, named or not", () => {
  // A uniform line of N has its nulls where cos θ is a multiple of 1/(N·d).
  const { x, y } = plotly(ma.plotPattern(ma.matchedBeam(line(7, 0.9), { desired: 90, nulls: [] }), { floorDb: -80 }))
    .data[0];
  const exact = [6, 5, 4, 3, 2, 1, -1, -2, -3, -4, -5, -6].map((k) => (Math.acos(k / 6.3) * 180) / Math.PI);
  expectClose(
    x.filter((_, i) => y[i] === -80),
    exact,
    1e-3,
  );
});

test("within a figure a colour has one meaning, and a series has one colour", () => {
  const [a, b] = [long, ma.zeroForcing(line(8), FIG3)];
  const colours = (figure) => plotly(figure).data.map(({ line, marker }) => (line ?? marker).color);
  const [first, second, ...series] = colours(
    ma.stacked(ma.plotLayout(a, { groups: [4, 4] }), ma.plotPattern({ a, b })),
  );
  expect(new Set([first, second, ...series]).size).toBe(6);
  const [rowA, rowB, lineB, lineC] = colours(ma.stacked(ma.plotLayout({ a, b }), ma.plotPattern({ b, c: a })));
  expect(lineB).toBe(rowB);
  expect(new Set([rowA, rowB, lineC]).size).toBe(3);

  const { data } = plotly(ma.sideBySide(ma.plotPhasors(a.weights), ma.plotPattern(a)));
  const [sum, desired] = ["sum", "desired"].map((name) => data.find((trace) => trace.name === name).line);
  expect(sum.color).not.toBe(desired.color);
  expect(sum.dash).not.toBe(desired.dash);
});

test("a typed array draws as a list does", () => {
  const draw = (list) =>
    ma.slider("k", list([1, 2]), (k) =>
      ma.stacked(ma.plotLayout(list([0, k]), { groups: list([1, 1]) }), ma.plotGeometry(list([0, k]), 60)),
    );
  expect(plotly(draw((x) => Float64Array.from(x)))).toEqual(plotly(draw((x) => x)));
});

test("overlaid beams differ in colour and dash, on Cartesian and polar axes", () => {
  const beams = { movable: long, fixed: ma.zeroForcing(line(8), FIG3) };
  const { data, layout } = plotly(ma.plotPattern(beams, { scale: "linear" }));
  expect(data.map(({ name }) => name)).toEqual(["movable", "fixed", "desired", "interferer"]);
  expect(data[0].line.color).not.toBe(data[1].line.color);
  expect(data[0].line.dash).not.toBe(data[1].line.dash);
  expect(data[1].y[data[1].x.indexOf(90)]).toBeCloseTo(3.191, 3);
  expect(layout.xaxis.title.text).toContain("°");
  expect(plotly(ma.plotPattern(beams, { polar: true })).data[0]).toMatchObject({
    type: "scatterpolar",
    theta: data[0].x,
  });
});

test("phasors are laid head to tail", () => {
  const figure = ma.plotPhasors([
    { re: 3, im: 0 },
    { re: 0, im: 4 },
  ]);
  expect(plotly(figure).data[0]).toMatchObject({ x: [0, 3, 3], y: [0, 0, 4] });
  expect(figure.description).toContain("|sum| = 5.00");
});

test("a slider stores only what changes, spans every frame, and opens at its start", () => {
  const figure = ma.slider("k", [1, 5, 9], (k) => lines({ lines: k < 9 ? { a: [0, k] } : { a: [0, k], b: [1, 1] } }), {
    start: 5,
  });
  const { data, layout, frames } = plotly(figure);
  expect(data.map(({ y }) => y)).toEqual([[0, 5], []]);
  expect(frames.map((frame) => frame.data[0])).toEqual([{ y: [0, 1] }, { y: [0, 5] }, { y: [0, 9] }]);
  expect(frames[2].data[1]).toMatchObject({ y: [1, 1], name: "b" });
  expect(layout.yaxis.range[1]).toBeGreaterThan(9);
  expect(layout.sliders[0].active).toBe(1);
  expect(layout.sliders[0].steps.map(({ args }) => args[0][0])).toEqual(frames.map(({ name }) => name));
});

test("combined plots get axes of their own that do not overlap", () => {
  const wide = plotly(ma.sideBySide(lines(), lines())).layout;
  expect(wide.xaxis.domain[1]).toBeLessThan(wide.xaxis2.domain[0]);
  const tall = plotly(ma.stacked(ma.plotLayout(long), lines()));
  expect(tall.layout.yaxis2.domain[1]).toBeLessThan(tall.layout.yaxis.domain[0]);
  expect(tall.data.map(({ yaxis }) => yaxis)).toEqual(["y", "y2"]);
});

test("users' text stays text in a drawn figure", async () => {
  const text = '<a href="x">b</a> & $y$';
  const svg = await staticSvg(plotly(lines({ title: text, xLabel: text, lines: { [text]: [1, 2], other: [2, 1] } })));
  const { document } = new JSDOM(svg, { contentType: "image/svg+xml" }).window;
  expect(document.querySelector("a")).toBeNull();
  expect([...document.querySelectorAll("text")].filter((node) => node.textContent === text)).toHaveLength(3);
});

test("range includes its end and leaves no rounding dust", () => {
  expect(ma.range(0, 0.3, 0.1)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(ma.range(0.2, -0.2, -0.2)).toEqual([0.2, 0, -0.2]);
  expect(ma.range(0, 0)).toEqual([0]);
});

test.each([
  [() => lines({ lines: { a: [1] } }), /"a" must have one value for each of the 2 x; got 1/],
  [() => lines({ lines: { a: () => NaN } }), /"a" at x = 1.*got NaN/],
  [() => lines({ lines: { a: [0, 1] }, logY: true }), /above 0 on a log axis/],
  [() => lines({ lines: {} }), /something to draw/],
  [() => ma.plotPattern([long]), /beams must be an object/],
  [() => ma.plotPattern(long, { range: [100, 80] }), /low below high/],
  [() => ma.slider("k", [1], () => 5), /must be a figure/],
  [() => ma.slider("k", [1], () => lines(), { start: 2 }), /start must be one of the values/],
  [() => ma.slider("k", [1], () => lines(), { begin: 1 }), /Unknown option "begin"; use start/],
  [() => ma.range(0, 1, 0), /step/],
])("%s is refused", (call, message) => expect(call).toThrow(message));

const point = (x, y, label?) => ({ x, y, label });

test("a plane has one scale, a square view that holds everything, and a gap between paths", () => {
  const paths = [0, 1].map((y) => [point(0, y), point(10, y)]);
  const { data, layout } = plotly(
    ma.plotPlane({ title: "t", lines: { rails: paths }, points: { ends: [point(10, 1, "<b>"), point(0, 0)] } }),
  );
  expect(data[0]).toMatchObject({ mode: "lines", x: [0, 10, null, 0, 10, null], y: [0, 0, null, 1, 1, null] });
  expect(data[1]).toMatchObject({ mode: "markers+text", text: ["&#60;b&#62;", " ", " "] });
  expect(data[1].marker.color).not.toBe(data[0].line.color);
  expect(layout.yaxis.scaleanchor).toBe("x");
  expectClose([...layout.xaxis.range, ...layout.yaxis.range], [-0.6, 10.6, -5.1, 6.1], 1e-6);
});

test("a plane keeps a given range, and leaves out an axis with no label", () => {
  const { layout } = plotly(ma.plotPlane({ title: "t", points: { a: [point(0, 0)] }, xRange: [1, 2], yLabel: "" }));
  expect(layout.xaxis).toMatchObject({ range: [1, 2], linecolor: "#767676" });
  expect(layout.yaxis).toMatchObject({ tickvals: [], linecolor: "white" });
});

test.each([
  [{}, /lines or points must have something to draw/],
  [{ points: [point(0, 0)] }, /points must be an object/],
  [{ points: { a: [point(0, NaN)] } }, /Each y in "a".*got NaN/],
  [{ points: { a: [[0, 1]] } }, /Each x in "a".*got undefined/],
  [{ points: { a: [null] } }, /Each x in "a".*got undefined/],
  [{ lines: { a: [point(0, 0)] } }, /Each run of points in "a" must be a list/],
  [{ points: { a: [] }, xRange: [1, 1] }, /xRange must be \[low, high\]/],
])("a plane refuses %j", (plot, message) => {
  expect(() => ma.plotPlane({ title: "t", ...plot })).toThrow(message);
});

test("polar lines fill the circle, with each mark's name inside the rim", async () => {
  const figure = plotly(lines({ polar: true, marks: { a: 10, b: 100, c: 200, d: -10 } }));
  expect(figure.layout.polar.sector).toEqual([0, 360]);
  expect(figure.data[0]).toMatchObject({ type: "scatterpolar", theta: [1, 2], r: [1, 2] });
  const positions = figure.data.slice(1).map(({ textposition }) => textposition);
  expect(positions).toEqual(["bottom left", "bottom right", "top right", "top left"]);
  expect(await staticSvg(figure)).toContain("270°");
  expect(() => lines({ polar: true, levels: { a: 1 } })).toThrow(/neither logX nor levels/);
});

test("a pattern says what its beam misses, and in its title if that would change the curve", () => {
  const beam = ma.closedFormArray({ antennas: 4, desired: 90, nulls: [70] });
  const carrying = (specification) => ma.plotPattern({ ...beam, specification });
  expect(carrying({ maxAperture: 1 }).description).toMatch(/Not met: the aperture is .* over the maxAperture of 1/);
  expect(carrying({ maxAperture: 9 }).description).not.toContain("Not met");
  expect(carrying({ coupling: { load: { re: 50, im: 0 } } }).description).toContain("(coupling is left out).");
});

test("a subscript and a superscript are the only markup, in every kind of label", async () => {
  const text = "G_{0} d^{<b>} a_b <sub>c</sub>";
  const plot = { title: text, xLabel: text, lines: { [text]: [1, 2], other: [2, 1] }, levels: { [text]: 1.5 } };
  const { document } = new JSDOM(await staticSvg(plotly(lines(plot))), { contentType: "image/svg+xml" }).window;
  const plain = (node) => node.textContent.replaceAll("\u200b", "");
  const labels = [...document.querySelectorAll("text")].filter((node) => plain(node) === "G0 d<b> a_b <sub>c</sub>");
  const scripts = labels.map((label) => [...label.querySelectorAll('tspan[style*="70%"]')].map(plain));
  expect(scripts).toEqual(Array(4).fill(["0", "<b>"]));
});

test("a line and points of one name have one colour, and one entry in the legend that shows both", () => {
  const { data } = plotly(lines({ lines: { a: [1, 2], b: [2, 3] }, points: { b: [2, 3], a: [1, 2] } }));
  const keys = data.filter(({ showlegend }) => showlegend);
  expect(keys.map(({ name, mode }) => `${name} ${mode}`).sort()).toEqual(["a lines+markers", "b lines+markers"]);
  expect(keys.map(({ marker }) => marker.color)).toEqual(keys.map(({ line }) => line.color));
  expect(keys[0].marker.size).toBe(keys[1].marker.size);
});
