// Notebook 13 holds its receiver in its cells. They run here as they stand, against mathjs and closed forms.
import * as math from "mathjs";
import { expect, test } from "vitest";
import { seededRandom } from "../../src";
import { lessonCode, upTo } from "../support/lesson-code";
import { cosd, gapsOf, line } from "../support/maths";

const LESSON = "13-listen-first.ipynb";
const chain = lessonCode(LESSON, upTo("heard-gains"), "heardGains, moves");
const STEPS = ["imports", "scene", "listen", "covariance", "learn", "gain", "peaks", "capon", "race-rivals"];
const lesson = lessonCode(
  LESSON,
  () => ["rules", "parameters", ...STEPS],
  "sceneOf, listen, covariance, learn, gainOf, spectrumOf, findAngles, bestSelection",
)();

const complexOf = (vector) => vector.map(({ re, im }) => math.complex(re, im));
const steering = (x, angle) => x.map((at) => math.complex({ r: 1, phi: 2 * Math.PI * at * cosd(angle) }));
const sumOfOuters = (vectors, scale) =>
  math.multiply(math.multiply(math.transpose(vectors), math.conj(vectors)), scale);
const solve = (R, a) => math.lusolve(R, a).flat();
/** uᴴRu */
const form = (R, u) => math.re(math.dot(u, math.multiply(R, u)));
const trueCovariance = (x, nulls) =>
  math.add(
    sumOfOuters(
      nulls.map((angle) => steering(x, angle)),
      1000,
    ),
    math.identity([x.length, x.length]),
  );
const bestGain = (x, desired, nulls) => form(math.inv(trueCovariance(x, nulls)), steering(x, desired));

const random = seededRandom(13);
const SCENARIOS = [4, 5, 8, 11, 16].map((antennas) => {
  // One direction in each quarter of the cosines, so that even 4 antennas can part them.
  const [first, desired, ...rest] = [0, 1, 2, 3].map(
    (i) => Math.acos(0.9 - 0.5 * i - 0.2 * random()) * (180 / Math.PI),
  );
  return { antennas, desired, nulls: [first, ...rest].slice(0, antennas < 8 ? 2 : 3) };
});

test.each(SCENARIOS)("each step agrees with mathjs, for %j", ({ antennas, desired, nulls }) => {
  const [x, scene] = [line(antennas), lesson.sceneOf(desired, nulls)];
  const heard = lesson.listen(x, scene, 60, 5);
  const R = sumOfOuters(heard.map(complexOf), 1 / 60);
  const distance = (a, b) => math.norm(math.subtract(a, b)) / math.norm(b);
  expect(distance(complexOf(lesson.covariance(heard).flat()), R.flat())).toBeLessThan(1e-12);

  const [a, weights] = [steering(x, desired), lesson.learn(x, scene, 60, 5)];
  const w = solve(R, a);
  expect(distance(complexOf(weights), w)).toBeLessThan(1e-8);
  const gain = math.abs(math.dot(w, a)) ** 2 / form(trueCovariance(x, nulls), w);
  expect(lesson.gainOf(x, weights, scene) / gain).toBeCloseTo(1, 7);
  expect(lesson.spectrumOf(heard)(77) * form(math.inv(R), steering(x, 77))).toBeCloseTo(1, 7);

  const found = lesson.findAngles(lesson.listen(x, scene, 200), nulls.length).sort((s, t) => s - t);
  expect(found).toEqual(nulls.map((angle) => expect.closeTo(angle, 0)));
});

test("the snapshots have the covariance of three loud waves and unit noise", () => {
  const [x, nulls] = [
    [0, 0.7, 1.9, 2.4, 4],
    [30, 82, 100],
  ];
  const R = sumOfOuters(lesson.listen(x, lesson.sceneOf(90, nulls), 4000).map(complexOf), 1 / 4000);
  // Whitening shows the noise as plainly as the waves.
  const whitened = math.multiply(math.inv(trueCovariance(x, nulls)), R);
  expect(math.re(math.trace(whitened))).toBeCloseTo(5, 1);
  expect(math.re(math.trace(math.multiply(whitened, whitened)))).toBeCloseTo(5, 0);
});

test.each([
  { antennas: 8, desired: 90, nulls: [30, 82, 100], snapshots: 200, rail: 8 },
  { antennas: 4, desired: 60, nulls: [72], snapshots: 12, rail: 5 },
  { antennas: 16, desired: 110, nulls: [20, 60, 105, 150], snapshots: 64, rail: 14 },
])("heardGains follows the law of Reed, Mallett and Brennan, for %j", (values) => {
  const { antennas, desired, nulls, snapshots, rail } = values;
  const { heardGains, moves } = chain(values);
  const law = (snapshots - antennas + 2) / (snapshots + 1);
  const moved = math.mean(moves.map((x) => bestGain(x, desired, nulls)));
  expect(heardGains.fixed / (law * bestGain(line(antennas), desired, nulls))).toBeCloseTo(1, 1.5);
  expect(heardGains.moved / (law * moved)).toBeCloseTo(1, 1.5);
  expect(moved).toBeGreaterThan(0.97 * antennas);
  for (const x of moves) {
    expect(x.at(-1)).toBeLessThanOrEqual(rail + 1e-9);
    expect(Math.min(...gapsOf(x))).toBeGreaterThan(0.5 - 1e-9);
  }
});

test("selection finds the best 8 of 17 places, as NumPy does", () => {
  const nulls = [30, 82, 100];
  expect(bestGain(lesson.bestSelection(90, nulls), 90, nulls)).toBeCloseTo(7.922, 3);
});

test.each([
  [{ antennas: 3 }, "antennas must be a whole number from 4 to 16; got 3."],
  [{ antennas: 17 }, "antennas must be a whole number from 4 to 16; got 17."],
  [{ snapshots: 7 }, "With 8 antennas, snapshots must be a whole number from 8 to 10000; got 7."],
  [{ rail: 3 }, "With 8 antennas, rail must be a number from 3.5 to 100; got 3."],
  [{ nulls: [90] }, "nulls has 90°, at or too near the desired 90°."],
  [{ antennas: 4, nulls: [10, 20, 30, 40] }, "Too many nulls: 4 antennas can null at most 3"],
])("%j is refused, with the reason", (values, reason) => expect(() => chain(values)).toThrow(reason));
