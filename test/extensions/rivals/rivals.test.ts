import { expect, test } from "vitest";
import { randomDirections, rivalArrays, rivalLayouts, smallestGap } from "../../../src";
import { cosd, expectClose, FIG3, line } from "../../support/maths";

test("the layouts of 8 antennas on a rail of 8 are those of docs/rivals.md", () => {
  expect(rivalLayouts({ antennas: 8, maxAperture: 8 }, (x) => -Math.abs(x[1] - 0.873))).toEqual({
    "half-wavelength": line(8),
    "wide ends": [0, 1, 1.5, 2, 2.5, 3, 3.5, 5],
    spread: [0, 1.25, 2.5, 3, 3.5, 4, 6, 8],
    "best even": line(8).map((x) => expect.closeTo(2 * x * 0.87, 12)),
  });
});

test.each([
  [2, 0.5, 0.5],
  [3, 0.7, 0.3],
  [4, 0.9, 0.3],
  [5, 9, 0.62],
  [13, 40, 0.5],
])("%i antennas keep to a rail of %d and a spacing of %d, and may use it all", (antennas, maxAperture, minSpacing) => {
  const layouts = rivalLayouts({ antennas, maxAperture, minSpacing }, (x) => x[1]);
  for (const x of Object.values(layouts)) {
    expect(x).toHaveLength(antennas);
    expect(smallestGap(x)).toBeGreaterThan(minSpacing - 1e-12);
    expect(x.at(-1)).toBeLessThan(maxAperture + 1e-12);
  }
  expectClose([layouts.spread.at(-1), layouts["best even"].at(-1)], [maxAperture, maxAperture]);
});

test("each rival has NumPy's gain for the letter's example", () => {
  const arrays = rivalArrays({ ...FIG3, maxAperture: 8, nullDepthDb: 100 });
  const gains = ["half-wavelength", "best even", "selection", "movable"].map((name) => arrays[name].gain);
  expectClose(gains, [3.191, 7.751, 7.922, 8], 0.002);
  expect(arrays.selection.isBestOnGrid).toBe(true);
});

test("every array scores as a closed form does, for two antennas and nulls of no width", () => {
  const steps = (step) => Array.from({ length: Math.round(2.5 / step) + 1 }, (_, i) => 0.5 + i * step);
  for (const { desired, nulls } of randomDirections(11, { interferers: 1 })) {
    // The best weights turn toward the signal from the null, until the leak is 30 dB down in amplitude.
    const gainAt = (distance) => {
      const overlap = Math.abs(Math.cos(Math.PI * distance * (cosd(desired) - cosd(nulls[0]))));
      return 2 / (1 + Math.max(0, overlap - 10 ** -1.5) ** 2 / (1 - overlap ** 2));
    };
    const distances = [[0.5], [2], [3], steps(0.01), steps(0.5), steps(1e-4)];
    const arrays = rivalArrays({ antennas: 2, maxAperture: 3, desired, nulls, nullDepthDb: 30 });
    expectClose(
      Object.values(arrays).map(({ gain }) => gain),
      distances.map((each) => Math.max(...each.map(gainAt))),
      0.005,
    );
  }
});

test("a design stands for its scenario, spacing and rail included", () => {
  const spec = { antennas: 3, desired: 90, nulls: [70], maxAperture: 2, minSpacing: 0.6, nullDepthDb: 30 };
  const arrays = rivalArrays(spec);
  expect(Object.values(arrays).filter(({ isMet }) => !isMet)).toEqual([]);
  expect(rivalArrays(arrays.movable).spread.positions).toEqual(arrays.spread.positions);
});

test("with no room to move, all six miss alike, and say so", () => {
  const spec = { antennas: 2, maxAperture: 0.5, desired: 90, nulls: [80], angleError: 4, nullDepthDb: 30 };
  for (const beam of Object.values(rivalArrays(spec)))
    expect(beam).toMatchObject({ positions: [0, 0.5], isMet: false });
});

test("the draws fill their ranges evenly, keep 5° from the signal, and repeat for a seed", () => {
  const draws = randomDirections(4000, { interferers: 2, seed: 7 });
  const shareBelow = (angles, limit) => angles.filter((angle) => angle < limit).length / angles.length;
  const signals = draws.map(({ desired }) => desired);
  const interferers = draws.flatMap(({ nulls }) => nulls);
  expectClose(
    [30, 60, 150].map((limit) => shareBelow(signals, limit)),
    [0, 0.25, 1],
    0.02,
  );
  expectClose(
    [0, 17, 90, 163, 180].map((limit) => shareBelow(interferers, limit)),
    [0, 0.1, 0.5, 0.9, 1],
    0.02,
  );
  const nearest = Math.min(...draws.flatMap(({ desired, nulls }) => nulls.map((angle) => Math.abs(angle - desired))));
  expect(nearest).toBeGreaterThanOrEqual(5);
  expect(nearest).toBeLessThan(5.1);
  expect(randomDirections(3, { interferers: 2, seed: 7 })).toEqual(draws.slice(0, 3));
  expect(randomDirections(3, { interferers: 2 })).not.toEqual(draws.slice(0, 3));
});

test.each([
  [() => rivalLayouts({ antennas: 8, maxAperture: 3 }, () => 1), /maxAperture must be from 3\.5 to/],
  [() => rivalLayouts({ antennas: 8, maxAperture: 1e9 }, () => 1), /maxAperture must be .*got 1000000000/],
  [() => rivalLayouts({ antennas: 8, rail: 8 }, () => 1), /"rail"/],
  [() => rivalLayouts({ antennas: 8, maxAperture: 8 }, () => NaN), /score must be a finite number; got NaN/],
  [() => rivalArrays({ ...FIG3, maxAperture: 8, nullDepthDb: 30, positionStep: 0.1 }), /no positionStep.*robustArray/],
  [() => randomDirections(2.5), /draws must be a whole number/],
])("%s is refused, with the reason", (call, reason) => expect(call).toThrow(reason));
