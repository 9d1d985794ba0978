import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { staticSvg } from "../../environment/runner/static-svg";
import { FIG3, line } from "../support/maths";

const plotly = (figure) => figure[Symbol.for("Jupyter.display")]()["application/vnd.plotly.v1+json"];
const beams = { movable: ma.closedFormArray(FIG3), "half-wavelength": ma.zeroForcing(line(8), FIG3) };
const PLOTS = {
  plotPattern: (options) => ma.plotPattern(beams, options),
  plotLines: (options) =>
    ma.plotLines({ x: [0, 180], lines: { movable: [8, 8], "half-wavelength": [3, 7] }, ...options }),
};

test.each(Object.entries(PLOTS))("%s takes a size, labels and ranges, which its SVG keeps", async (_, plot) => {
  const options = { width: 336, height: 300, xLabel: "θ <°>", yLabel: "G", xRange: [60, 120], yRange: [-20, 10] };
  const figure = plotly(plot(options));
  expect(figure.layout).toMatchObject({ xaxis: { range: [60, 120] }, yaxis: { range: [-20, 10] } });
  const svg = new JSDOM(await staticSvg(figure), { contentType: "image/svg+xml" }).window.document;
  expect(["width", "height"].map((side) => svg.documentElement.getAttribute(side))).toEqual(["336", "300"]);
  expect([".xtitle", ".ytitle"].map((part) => svg.querySelector(part).textContent)).toEqual(["θ <°>", "G"]);
  const [left, top] = svg
    .querySelector(".legend")
    .getAttribute("transform")
    .match(/[\d.]+/g)
    .map(Number);
  const box = svg.querySelector(".legend .bg");
  expect(top).toBeGreaterThan(Number(svg.querySelector(".xtitle").getAttribute("y")));
  expect(top + Number(box.getAttribute("height"))).toBeLessThanOrEqual(300);
  expect(left + Number(box.getAttribute("width"))).toBeLessThanOrEqual(336);
});

test.each(Object.entries(PLOTS))("%s refuses a size that cannot hold it", (_, plot) => {
  expect(() => plot({ width: 3.5 })).toThrow("width must be from 240 to 4000 pixels; got 3.5");
  expect(() => plotly(plot({ width: 240, height: 160 }))).toThrow(/height must be at least \d+/);
});

test("a narrow polar plot has room for the label of 0°", async () => {
  const figure = plotly(ma.plotPattern(beams, { width: 336, polar: true }));
  const svg = new JSDOM(await staticSvg(figure), { contentType: "image/svg+xml" }).window.document;
  const label = [...svg.querySelectorAll(".angularaxistick text")].find(({ textContent }) => textContent === "0°");
  const shifts = [...label.getAttribute("transform").matchAll(/translate\(([\d.-]+)/g)].map(([, x]) => Number(x));
  const start = shifts.reduce((sum, x) => sum + x, Number(label.getAttribute("x")));
  // In Helvetica at 13 px, a digit and a degree sign are 12.4 px wide.
  expect(start + 12.4).toBeLessThan(336);
});
