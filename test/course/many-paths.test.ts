// Notebook 14's cells run here as they stand, against mathjs and closed forms. Its prose must follow from them.
import * as math from "mathjs";
import { expect, test } from "vitest";
import { compareGains } from "../../src";
import { lessonCode, upTo } from "../support/lesson-code";
import { cosd, gapsOf, line } from "../support/maths";

const LESSON = "14-many-paths.ipynb";
const without = (ids: string[]) => (all: string[]) => upTo("rivals")(all).filter((id) => !ids.includes(id));
const contest = lessonCode(
  LESSON,
  without(["drift", "direct"]),
  "scenes, moved, rival, gains, signal, greedy, onPeaks",
);
const steps = lessonCode(LESSON, upTo("many"), "room, drawSource, bound");

const fieldAt = (x, paths) =>
  paths
    .map(({ angle, amplitude: { re, im } }) =>
      math.multiply(math.complex(re, im), math.complex({ r: 1, phi: 2 * Math.PI * x * cosd(angle) })),
    )
    .reduce((sum, term) => math.add(sum, term));
const gainAt = (x, paths) => fieldAt(x, paths).abs() ** 2;

/** 1/[(HᴴH)⁻¹]₀₀, where the columns of H are the sources' fields. */
function zeroForcingGain(positions, { signal, interferers = [] }) {
  const H = positions.map((x) => [signal, ...interferers].map((paths) => fieldAt(x, paths)));
  return 1 / math.inv(math.multiply(math.ctranspose(H), H))[0][0].re;
}

test("the opening goes from nothing to four times the average, in 1.25 wavelengths", () => {
  const { room } = steps();
  expect(gainAt(0, room)).toBe(0);
  expect(gainAt(1.25, room) / math.mean(line(1000).map((x) => gainAt(x, room)))).toBeCloseTo(4, 1);
});

test.each([1, 4, 10])("sources of %i paths fade as Rayleigh's law says", (paths) => {
  const { drawSource, bound } = steps({ paths });
  const { random } = math.create(math.all, { randomSeed: "paths" });
  const sources = Array.from({ length: 4000 }, () => drawSource(() => random()));
  const gains = sources.map((source) => gainAt(0.7, source));
  expect(math.mean(gains)).toBeCloseTo(1, 1);
  expect(Math.abs(gains.filter((gain) => gain < 0.1).length / 4000 - (1 - Math.exp(-0.1)))).toBeLessThan(0.015);
  expect(math.mean(sources.map(bound)) / (1 + ((paths - 1) * Math.PI) / 4)).toBeCloseTo(1, 1);
});

test("the verdict is the one in the prose", () => {
  const { rows } = compareGains(contest().gains, "moved");
  const shown = (name) => [rows[name].leadDb.value, rows[name].leadDb.margin].map((x) => x.toFixed(1)).join(" ± ");
  expect(["8 fixed", "12 fixed", "selection"].map(shown)).toEqual(["3.9 ± 0.3", "1.7 ± 0.2", "1.2 ± 0.2"]);
  expect(Math.abs(rows["17 fixed"].leadDb.value)).toBeLessThan(rows["17 fixed"].leadDb.margin);
});

test.each([
  { antennas: 2, rail: 2, interferers: 1, paths: 2 },
  { antennas: 3, rail: 3.33, interferers: 0, paths: 30 },
  { antennas: 6, rail: 7, interferers: 3, paths: 5 },
])("each array keeps to the rail, and has the gain that mathjs finds, for %j", (values) => {
  const { scenes, moved, rival, gains, signal, greedy, onPeaks } = contest({ ...values, draws: 30 });
  const { antennas, rail, interferers, paths } = values;
  for (const x of [rival, greedy.sort((a, b) => a - b), onPeaks, ...moved.map(({ positions }) => positions)]) {
    expect(x).toHaveLength(antennas);
    expect(Math.min(x[0], rail - x.at(-1), ...gapsOf(x).map((gap) => gap - 0.5))).toBeGreaterThan(-1e-9);
  }
  expect(zeroForcingGain(onPeaks, { signal })).toBeGreaterThan(zeroForcingGain(greedy, { signal }) - 1e-9);
  scenes.forEach((scene, i) => {
    expect([scene.signal, ...scene.interferers].map(({ length }) => length)).toEqual(
      Array(interferers + 1).fill(paths),
    );
    expect(gains.moved[i]).toBeCloseTo(zeroForcingGain(moved[i].positions, scene), 6);
    expect(gains[`${antennas} fixed`][i]).toBeCloseTo(zeroForcingGain(rival, scene), 6);
  });
  const packed = scenes.map((scene) => zeroForcingGain(line(antennas), scene));
  expect(math.mean(gains[`${antennas} fixed`])).toBeGreaterThan(math.mean(packed) - 1e-9);
});

test("with one path and no interferer, moving buys nothing, and more antennas win", () => {
  const { gains } = contest({ antennas: 4, rail: 4, interferers: 0, paths: 1, draws: 30 });
  const { rows } = compareGains(gains, "moved");
  expect(rows["4 fixed"].leadDb.value).toBeCloseTo(0, 9);
  expect(rows["6 fixed"].leadDb.value).toBeCloseTo(10 * Math.log10(4 / 6), 9);
});

test.each([
  [{ antennas: 17 }, /antennas must be a whole number from 2 to 16; got 17/],
  [{ antennas: 12 }, /rail must be a number from 12 to 20; got 8/],
  [{ interferers: 5 }, /interferers must be a whole number from 0 to 4; got 5/],
  [{ paths: 0 }, /paths must be a whole number from 1 to 30; got 0/],
  [{ draws: 5 }, /draws must be a whole number from 30 to 2000; got 5/],
  [{ seed: 0.5 }, /seed must be a whole number/],
])("%j stops at the parameters, with the reason", (values, reason) => {
  expect(() => lessonCode(LESSON, upTo("parameters"), "")(values)).toThrow(reason);
});
