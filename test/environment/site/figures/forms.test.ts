import { expect, test } from "vitest";
import { plotLines, sideBySide, slider, stacked } from "../../../../src";
import { FORMS } from "../../../../environment/site/figures/forms";

const plot = (title: string) => plotLines({ title, x: [0, 1], xLabel: "x", yLabel: "y", lines: { a: [0, 1] } });
const jsonOf = (figure) => figure[Symbol.for("Jupyter.display")]()["application/vnd.plotly.v1+json"];

test("for a phone, panels and their titles go one below another, at every step of a slider", () => {
  const title = "A title that is far too long for one line of a small screen";
  const { layout, frames } = FORMS.narrow(jsonOf(slider("n", [1, 2], (n) => sideBySide(plot(`${n}`), plot(title)))));
  expect([layout.xaxis.domain, layout.xaxis2.domain]).toEqual([
    [0, 1],
    [0, 1],
  ]);
  expect(layout.yaxis2.domain[1]).toBeLessThan(layout.yaxis.domain[0]);
  for (const { annotations } of [layout, ...frames.map((frame) => frame.layout)]) {
    expect(annotations.map(({ y }) => y)).toEqual([layout.yaxis.domain[1], layout.yaxis2.domain[1]]);
    expect(annotations[1].text.split("<br>")).toEqual([
      "A title that is far too long for one line",
      "of a small screen",
    ]);
  }
});

test("for a projector, a stack of three becomes one panel above two", () => {
  const { layout } = FORMS.slide(jsonOf(stacked(plot("a"), plot("b"), plot("c"))));
  expect(layout.height).toBeLessThan(520);
  expect(layout.xaxis.domain).toEqual([0, 1]);
  expect(layout.yaxis2.domain).toEqual(layout.yaxis3.domain);
  expect(layout.xaxis2.domain[1]).toBeLessThan(layout.xaxis3.domain[0]);
});

test("panels that share an axis stay as they are", () => {
  const axes = { xaxis: { domain: [0, 0.4] }, xaxis2: { domain: [0.6, 1] }, yaxis: { domain: [0, 1] } };
  expect(FORMS.narrow({ layout: axes }).layout).toMatchObject({ ...axes, width: 360 });
});
