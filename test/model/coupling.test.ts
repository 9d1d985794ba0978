import * as math from "mathjs";
import { expect, test } from "vitest";
import { mutualImpedance, steeringVector } from "../../src";
import { coupledArray, readCoupling } from "../../src/model/coupling";
import { expectClose, gainOf, line, parts } from "../support/maths";

const load = { re: 50, im: 0 };

test.each([
  [0, 73.13, 42.54],
  [0.25, 40.79, -28.35],
  [0.5, -12.53, -29.93],
  [1, 4.01, 17.74],
])("dipoles %d apart have the textbook's impedance", (distance, re, im) => {
  expectClose(parts([mutualImpedance(distance)]), [re, im], 0.005);
});

test.each([
  [0.001, 73.12900961672284, 42.16774548784612],
  [0.1, 67.33361472730472, 7.53779221154079],
  [0.3, 29.256176632912428, -34.43857790614039],
  [0.63, -24.73454043646065, -11.120542176422848],
  [2.7, -6.841053670008896, -1.589385474185987],
  [50, 0.0017840639678237894, 0.38195966032116235],
  [1234.5, -2.9267668530227242e-6, -0.01547071054683391],
])("dipoles %d apart have the impedance that SciPy's sici gives", (distance, re, im) => {
  expectClose(parts([mutualImpedance(distance)]), [re, im], 1e-11);
});

test("matched weights on the 7.66 array have NumPy's gain and depths with 50 Ω loads", () => {
  const positions = [0, 1.191443, 2.882769, 3.581884, 4.081884, 4.780998, 6.472325, 7.663768];
  const weights = coupledArray(positions, { load }).effectiveWeights(positions.map(() => ({ re: 8 ** -0.5, im: 0 })));
  const gain = gainOf({ positions, weights }, 90);
  expect(gain).toBeCloseTo(9.924, 3);
  const depths = [30, 82, 100].map((angle) => 10 * Math.log10(gain / gainOf({ positions, weights }, angle)));
  expectClose(depths, [27.9, 19.7, 21.3], 0.05);
});

test("C·a and Cᴴw agree with mathjs's inverse, for unsorted positions and a reactive load", () => {
  const [positions, zL] = [[0.9, 0, 2.3, 0.2, 0.25], math.complex(3, -42)];
  const lift = ({ re, im }) => math.complex(re, im);
  const loaded = positions.map((x, m) =>
    positions.map((y, n) => math.add(lift(mutualImpedance(Math.abs(x - y))), m === n ? zL : 0)),
  );
  const C = math.multiply(math.inv(loaded), loaded[0][0]);
  const vector = steeringVector(positions, 37);
  const array = coupledArray(positions, { load: zL });
  expectClose(parts(array.steering(vector)), parts(math.multiply(C, vector.map(lift))));
  expectClose(parts(array.effectiveWeights(vector)), parts(math.multiply(math.ctranspose(C), vector.map(lift))));
});

test.each([
  [() => readCoupling({ load: 50 } as never), /load must be an object such as \{ re: 50, im: 0 \}/],
  [() => readCoupling({ load: { re: -1, im: 0 } }), /load.re must be a resistance/],
  [() => readCoupling({ load: { re: 1, im: NaN } }), /load.im must be a reactance/],
  [() => readCoupling({ lod: load } as never), /"lod".*load/],
  [() => coupledArray([0, 1, 0], { load }), /at least 0.001 wavelengths apart; got 0 and 0/],
  [() => coupledArray(line(513), { load }), /at most 512 antennas; got 513/],
  [() => mutualImpedance(-1), /distance must be from 0/],
])("bad input %# is refused by name", (call, message) => {
  expect(call).toThrow(message);
});
