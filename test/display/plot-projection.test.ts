import { expect, test } from "vitest";
import { matchedBeam, plotProjection, withCoupling } from "../../src";
import { expectClose, FIG3, line } from "../support/maths";

/** The tips of p, r and a₀. */
function tipsOf(beam) {
  const { data } = plotProjection(beam)[Symbol.for("Jupyter.display")]()["application/vnd.plotly.v1+json"];
  return data.filter(({ marker }) => marker?.symbol === "arrow").flatMap(({ x, y }) => [x[1], y[1]]);
}

test("the triangle's sides are the roots of the zero-forcing loss and gain, whatever the beam's weights", () => {
  // The letter prints 4.8 for this loss, and NumPy gives 4.8089.
  const [p, r] = [4.8089, 8 - 4.8089].map(Math.sqrt);
  expectClose(tipsOf(matchedBeam(line(8), FIG3)), [p, 0, p, r, p, r], 1e-4);
});

test("with no loss the signal's vector stands upright", () => {
  for (const nulls of [[], [60]]) {
    expectClose(tipsOf(matchedBeam(line(4), { desired: 90, nulls })), [0, 0, 0, 2, 0, 2], 1e-12);
  }
});

test("a coupled beam is refused, as its gain and loss do not add up to N", () => {
  const coupled = withCoupling(matchedBeam(line(8), FIG3), { load: { re: 50, im: 0 } });
  expect(() => plotProjection(coupled)).toThrow(/coupling[^]*plotProjection|plotProjection[^]*coupling/);
});
