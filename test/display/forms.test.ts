import { expect, test } from "vitest";
import { FORMS, inForm } from "../../environment/runner/figure-forms";
import { plotLines, sideBySide, slider, stacked } from "../../src";

const plot = (title: string, name = "a") =>
  plotLines({ title, x: [0, 1], xLabel: "x", yLabel: "y", lines: { [name]: [0, 1], b: [1, 0] } });
/** As it comes back from a notebook's file. */
const jsonOf = (figure) =>
  JSON.parse(JSON.stringify(figure[Symbol.for("Jupyter.display")]()["application/vnd.plotly.v1+json"]));

test("for a phone, panels and their titles go one below another, at every step of a slider", () => {
  const title = "A title that is far too long for one line of a small screen";
  const figure = jsonOf(slider("n", [1, 2], (n) => sideBySide(plot(`${n}`, `${title} ${n}`), plot(title))));
  const { data, layout, frames } = inForm(figure, "narrow");
  expect(layout).toMatchObject({ width: 360, xaxis: { domain: [0, 1] }, xaxis2: { domain: [0, 1] } });
  expect(layout.height).toBeLessThanOrEqual(630);
  expect(layout.yaxis2.domain[1]).toBeLessThan(layout.yaxis.domain[0]);
  for (const { annotations } of [layout, ...frames.map((frame) => frame.layout)]) {
    expect(annotations.map(({ y }) => y)).toEqual([layout.yaxis.domain[1], layout.yaxis2.domain[1]]);
    expect(annotations[1].text).toBe("A title that is far too long for one line<br>of a small screen");
  }
  expect(frames[1].data[0].name).toMatch(/<br>.* 2$/);
  expect(data[0].y).toEqual([0, 1]);
});

test("for a projector, a stack of three becomes one panel above two", () => {
  const { layout } = inForm(jsonOf(stacked(plot("a"), plot("b"), plot("c"))), "slide");
  expect(layout.height).toBeLessThan(520);
  expect(layout.xaxis.domain).toEqual([0, 1]);
  expect(layout.yaxis2.domain).toEqual(layout.yaxis3.domain);
  expect(layout.xaxis2.domain[1]).toBeLessThan(layout.xaxis3.domain[0]);
});

test("a slider stands above its plot, and a page's form is the plot alone", () => {
  const figure = jsonOf(slider("n", [1, 2], () => plot("t")));
  expect(figure.layout.sliders[0].y).toBeGreaterThan(1);
  expect(inForm(figure, "wide").layout).toEqual({ ...jsonOf(plot("t")).layout, width: 760 });
});

test.each(FORMS)("a figure that brings no forms keeps its layout as %s, less the room of its slider", (form) => {
  const axes = { xaxis: { domain: [0, 0.4] }, xaxis2: { domain: [0.6, 1] } };
  const layout = { ...axes, height: 480, margin: { t: 40, b: 140 }, sliders: [{ y: -0.2 }] };
  expect(inForm({ layout }, form).layout).toEqual({ ...axes, width: 760, height: 410, margin: { t: 40, b: 70 } });
});
