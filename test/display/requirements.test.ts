import { expect, test } from "vitest";
import * as ma from "../../src";
import { expectClose, FIG3, gainOf, line } from "../support/maths";

const bundle = (value) => value[Symbol.for("Jupyter.display")]();
const plotly = (figure) => bundle(figure)["application/vnd.plotly.v1+json"];
const text = (value) => bundle(value)["text/plain"];

// Two antennas half a wavelength apart have G = 2·cos²(π/2·cos θ), so the depth at θ is known in closed form.
const depthAt = (angle) => -20 * Math.log10(Math.cos((Math.PI / 2) * Math.cos((angle * Math.PI) / 180)));
const pair = (requirements) =>
  Object.assign(ma.matchedBeam([0, 0.5], { desired: 90, nulls: [10] }), {
    requirements: { desired: 90, nulls: [10], angleError: 2, ...requirements },
  });

test("a pattern shades each interval and cap from its level upward, within the range shown", () => {
  const beam = pair({ nullDepthDb: 50, sidelobeDepthDb: 10, mainLobeWidth: 100 });
  const { data, layout } = plotly(ma.plotPattern(beam, { range: [9, 150] }));
  const [interval, cap] = ["required null", "sidelobe cap"].map((name) => data.find((trace) => trace.name === name));
  expect([interval.fill, cap.fill, data[0].fill]).toEqual(["toself", "toself", "none"]);
  expect(interval.x).toEqual([9, 12, 12, 9, 9, null]);
  expect(cap.x).toEqual([9, 40, 40, 9, 9, null, 140, 150, 150, 140, 140, null]);
  expect([interval.y[0], cap.y[0]]).toEqual([-46.99, -6.99]);
  expect(interval.y[2]).toBeGreaterThan(layout.yaxis.range[1]);
  expect(layout.yaxis.range[0]).toBeLessThan(-55);
});

test("a beam's table says whether its requirements are met, and which fails by how much", () => {
  expect(text(pair({ nullDepthDb: 25 }))).toContain("Every requirement is met.");
  const failing = text(pair({ nullDepthDb: 25, sidelobeDepthDb: 10, mainLobeWidth: 60 }));
  expect(failing).toContain(`Not met: the sidelobe cap is ${(10 - depthAt(60)).toFixed(2)} dB short of 10 dB.`);
  expect(failing).toMatch(new RegExp(`null at 10° +25.00 +${depthAt(12).toFixed(2)} +yes\nsidelobe cap .* no`));
});

test("plots and the table honour coupling", () => {
  const plain = ma.matchedBeam(line(8, 0.8), FIG3);
  const beam = ma.withCoupling(plain, { load: { re: 50, im: 0 } });
  expect(beam.gain).toBeGreaterThan(1.1 * gainOf(plain, 90));
  const { data, layout } = plotly(ma.plotPattern(beam, { scale: "linear" }));
  const drawn = [90, ...FIG3.nulls].map((angle) => data[0].y[data[0].x.indexOf(angle)]);
  expectClose(drawn, [beam.gain, ...beam.nullGains], 1e-3);
  expect(layout.yaxis.range[1]).toBeGreaterThan(beam.gain);
  expect(text(beam)).toContain(`Gain ${beam.gain.toFixed(4)} from 8 coupled dipoles`);
  expect(text(beam)).toContain("50.0 + 0.0j Ω");
});
