import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { staticSvg } from "../../environment/runner/static-svg";
import { FIG3, line } from "../support/maths";

const plotly = (figure) => figure[Symbol.for("Jupyter.display")]()["application/vnd.plotly.v1+json"];
const beams = { movable: ma.closedFormArray(FIG3), "half-wavelength": ma.zeroForcing(line(8), FIG3) };
const rendered = async (figure) =>
  new JSDOM(await staticSvg(plotly(figure)), { contentType: "image/svg+xml" }).window.document;
const PLOTS = {
  plotPattern: (options) => ma.plotPattern(beams, options),
  plotLines: (options) =>
    ma.plotLines({ x: [0, 180], lines: { movable: [8, 8], "half-wavelength": [3, 7] }, ...options }),
};

function legendOf(svg) {
  const [left, top] = svg
    .querySelector(".legend")
    .getAttribute("transform")
    .match(/-?[\d.]+/g)
    .map(Number);
  const [width, height] = ["width", "height"].map((side) =>
    Number(svg.querySelector(".legend .bg").getAttribute(side)),
  );
  return { left, top, right: left + width, bottom: top + height };
}

test.each(Object.entries(PLOTS))("%s takes a size, labels and ranges, which its SVG keeps", async (_, plot) => {
  const options = { width: 336, height: 300, xLabel: "θ <°>", yLabel: "G", xRange: [60, 120], yRange: [-20, 10] };
  const figure = plotly(plot(options));
  expect(figure.layout).toMatchObject({ xaxis: { range: [60, 120] }, yaxis: { range: [-20, 10] } });
  const svg = new JSDOM(await staticSvg(figure), { contentType: "image/svg+xml" }).window.document;
  expect(["width", "height"].map((side) => svg.documentElement.getAttribute(side))).toEqual(["336", "300"]);
  expect([".xtitle", ".ytitle"].map((part) => svg.querySelector(part).textContent)).toEqual(["θ <°>", "G"]);
  const { top, bottom, right } = legendOf(svg);
  expect(top).toBeGreaterThan(Number(svg.querySelector(".xtitle").getAttribute("y")));
  expect(bottom).toBeLessThanOrEqual(300);
  expect(right).toBeLessThanOrEqual(336);
});

test.each(Object.entries(PLOTS))("%s refuses a size that cannot hold it", (_, plot) => {
  expect(() => plot({ width: 3.5 })).toThrow("width must be from 240 to 4000 pixels; got 3.5");
  expect(() => plotly(plot({ width: 240, height: 160 }))).toThrow(/height must be at least \d+/);
});

test.each([
  (options) => ma.plotLayout(beams, options),
  (options) => ma.plotPhasors(beams.movable.weights, options),
  (options) => ma.plotPlane({ title: "t", points: { a: [{ x: 0, y: 0 }] }, ...options }),
  (options) => ma.plotGeometry([0, 1], 60, options),
  (options) => ma.plotProjection(beams.movable, options),
  (options) => ma.stacked(ma.plotLayout([0, 1]), ma.plotLayout([0, 2], options)),
])("%s takes the same size options, and no others", (plot) => {
  const { layout } = plotly(plot({ width: 336, height: 300, legend: "none" }));
  expect(layout).toMatchObject({ width: 336, height: 300, showlegend: false });
  expect(() => plot({ widht: 336 })).toThrow('Unknown option "widht"');
  expect(() => plot({ legend: "inside" })).toThrow('legend must be one of "below", "top left"');
});

test.each(["top left", "bottom right"])(
  "a legend at the %s lies in a plot that has most of the height",
  async (legend) => {
    const figure = ma.plotPattern(beams, { width: 336, height: 280, title: "", legend });
    const { t, b, l, r } = plotly(figure).layout.margin;
    expect(t + b).toBeLessThan(280 / 4);
    const { left, right, top, bottom } = legendOf(await rendered(figure));
    const gaps = [top - t, left - l, 280 - b - bottom, 336 - r - right];
    expect(Math.min(...gaps)).toBeGreaterThan(0);
    expect(gaps.map((gap) => gap < 10)).toEqual([0, 1, 2, 3].map((side) => side < 2 === (legend === "top left")));
  },
);

test.each(["a movable array with zero-forcing weights on a rail of eight wavelengths", "x".repeat(90)])(
  "the legend holds %s whole, inside the figure",
  async (name) => {
    const svg = await rendered(ma.plotPattern({ [name]: beams.movable }, { width: 336, height: 320 }));
    const { left, right, bottom } = legendOf(svg);
    expect([left >= 0, right <= 336, bottom <= 320]).toEqual([true, true, true]);
    expect(svg.querySelector(".legendtext").textContent.replaceAll(" ", "")).toBe(name.replaceAll(" ", ""));
  },
);

test("a narrow polar plot has room for the label of 0°", async () => {
  const figure = plotly(ma.plotPattern(beams, { width: 336, polar: true }));
  const svg = new JSDOM(await staticSvg(figure), { contentType: "image/svg+xml" }).window.document;
  const label = [...svg.querySelectorAll(".angularaxistick text")].find(({ textContent }) => textContent === "0°");
  const shifts = [...label.getAttribute("transform").matchAll(/translate\(([\d.-]+)/g)].map(([, x]) => Number(x));
  const start = shifts.reduce((sum, x) => sum + x, Number(label.getAttribute("x")));
  // In Helvetica at 13 px, a digit and a degree sign are 12.4 px wide.
  expect(start + 12.4).toBeLessThan(336);
});
