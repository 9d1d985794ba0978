import * as math from "mathjs";
import { expect, test } from "vitest";
import * as ma from "../../../src";
import { cosd, line } from "../../support/maths";

const complexOf = (values) => ma.toMathjs(values, math.complex);
const steering = (x, angle) => x.map((at) => math.complex({ r: 1, phi: 2 * Math.PI * at * cosd(angle) }));
const sumOfOuters = (vectors, scale) =>
  math.multiply(math.multiply(math.transpose(vectors), math.conj(vectors)), scale);
const loaded = (R, loading) => math.add(R, math.multiply(loading, math.identity([R.length, R.length])));
const path = (angle, re = Math.sqrt(1000)) => ({ angle, amplitude: { re, im: 0 } });
const listen = (x, angles, count = 200, seed = 1) =>
  ma.simulateSnapshots(
    x,
    angles.map((angle) => [path(angle)]),
    { count, seed },
  );
const scaled = (snapshots, by) => snapshots.map((y) => y.map(({ re, im }) => ({ re: re * by, im: im * by })));
const near = (angles, digits = 0) => angles.map((angle) => expect.closeTo(angle, digits));
const UNEVEN = [0, 0.7, 1.9, 2.4, 4];

test("the snapshots have the covariance of their sources' fields and unit noise", () => {
  const heard = ma.simulateSnapshots(UNEVEN, [[path(30, 20), path(140, 5)], [path(82, 9)]], { count: 4000 });
  const wave = (angle, size) => math.multiply(steering(UNEVEN, angle), size);
  const truth = loaded(sumOfOuters([math.add(wave(30, 20), wave(140, 5)), wave(82, 9)], 1), 1);
  // Whitening shows the noise as plainly as the waves.
  const whitened = math.multiply(math.inv(truth), sumOfOuters(complexOf(heard), 1 / 4000));
  const standardError = Math.sqrt(5 / 4000);
  expect(Math.abs(math.re(math.trace(whitened)) - 5)).toBeLessThan(3 * standardError);
  expect(math.re(math.trace(math.multiply(whitened, whitened)))).toBeCloseTo(5, 0);
});

test.each([
  [line(8), 60, 0],
  [line(8), 3, 10],
  [UNEVEN, 5, 0],
  [line(16), 40, 0.5],
])("weights, spectrum and eigenvalues agree with mathjs: %j, %i snapshots, loading %f", (x, count, loading) => {
  const heard = listen(x, [30, 82, 100], count);
  const R = loaded(sumOfOuters(complexOf(heard), 1 / count), loading);
  const a = steering(x, 77);
  const w = math.lusolve(R, a).flat();
  const learnt = complexOf(ma.learnWeights(heard, a, { loading }));
  expect(math.norm(math.subtract(learnt, math.divide(w, math.norm(w))))).toBeLessThan(1e-8);

  const { spectrum, eigenvalues } = ma.findDirections(x, heard, { count: 3, loading });
  expect(spectrum(77) * math.dot(a, w).re).toBeCloseTo(1, 7);
  for (const power of [-1, 1, 2]) {
    const trace = math.trace(math.pow(power < 0 ? math.inv(R) : R, Math.abs(power))).re;
    expect(math.sum(eigenvalues.map((value) => value ** power)) / trace).toBeCloseTo(1, 7);
  }
});

test("a user's own samples, with no noise and at any scale, give their exact angles and nulls", () => {
  const tones = Array.from({ length: 32 }, (_, t) =>
    math.add(
      ...[41.5, 123].map((angle, k) => math.multiply(steering(UNEVEN, angle), math.exp(math.complex(0, t + k * t)))),
    ),
  );
  expect(() => ma.learnWeights(tones, steering(UNEVEN, 90))).toThrow(/too little noise.*loading/);
  for (const scale of [1e-11, 1, 1e9]) {
    const [heard, loading] = [scaled(tones, scale), 1e-9 * scale ** 2];
    expect(ma.findDirections(UNEVEN, heard, { count: 2, method: "music", loading }).angles).toEqual(
      near([41.5, 123], 5),
    );
    const directions = { desired: 90, nulls: [41.5, 123] };
    const beam = ma.weightedBeam(UNEVEN, ma.learnWeights(heard, steering(UNEVEN, 90), { loading }), directions);
    expect(beam.gain).toBeCloseTo(ma.zeroForcing(UNEVEN, directions).gain, 5);
  }
});

test.each(["capon", "music"])("%s finds three interferers, on even and uneven arrays", (method) => {
  for (const x of [line(5), line(8), line(8, 0.3), UNEVEN, line(32)]) {
    expect(ma.findDirections(x, listen(x, [130, 30, 82]), { count: 3, method }).angles).toEqual(near([30, 82, 130]));
  }
});

test("MUSIC parts a pair that Capon's spectrum merges", () => {
  const heard = listen(line(8), [30, 32, 100]);
  const inPair = (method) =>
    ma.findDirections(line(8), heard, { count: 3, method }).angles.filter((at) => Math.abs(at - 31) < 2);
  expect([inPair("capon").length, inPair("music").length]).toEqual([1, 2]);
});

test("a source on the axis is found once, and does not crowd out a weak one", () => {
  for (const spacing of [0.5, 0.4]) {
    for (const end of [0, 2, 180]) {
      const heard = ma.simulateSnapshots(line(8, spacing), [[path(end)], [path(70, 2)]], { count: 200 });
      const offAxis = ma
        .findDirections(line(8, spacing), heard, { count: 2 })
        .angles.map((at) => Math.min(at, 180 - at));
      expect(offAxis.sort((s, t) => s - t)).toEqual([expect.closeTo(Math.min(end, 180 - end), -0.7), ...near([70])]);
    }
  }
});

const [x, heard, a] = [line(4), listen(line(4), [60], 9), ma.steeringVector(line(4), 90)];
test.each([
  [() => ma.learnWeights(heard.slice(0, 3), a), /these 3 snapshots has no inverse: 4 antennas need as many.*loading/],
  [() => ma.learnWeights([], a, { loading: 1 }), /at least one snapshot/],
  [
    () => ma.learnWeights(math.transpose(heard), a),
    /snapshots\[0\] must have one entry for each of the 4 antennas; got 9/,
  ],
  [
    () => ma.learnWeights([...heard, [1, 2, 3, 4]], a),
    /snapshots\[9\]\[0\] must be an object such as \{ re: 1, im: 0 \}/,
  ],
  [() => ma.learnWeights(scaled(heard, NaN), a), /snapshots\[0\]\[0\]\.re.*got NaN/],
  [() => ma.learnWeights(heard, 90), /steering must be a list/],
  [() => ma.learnWeights(heard, scaled([a], 0)[0]), /steering is all 0/],
  [() => ma.learnWeights(heard, a, { loading: -1 }), /loading.*got -1/],
  [() => ma.findDirections(x, heard, { count: 4 }), /count must be a whole number from 0 to 3/],
  [() => ma.findDirections(x, heard, { count: 1, method: "esprit" }), /method must be one of "capon", "music"/],
  [
    () => ma.findDirections(line(4, 1), listen(line(4, 1), [60]), { count: 1 }),
    /cannot tell (60|120)\.0° from (120|60)\.0°/,
  ],
  [() => ma.simulateSnapshots(x, [path(60)], { count: 5 }), /sources\[0\] must be a list/],
  [() => ma.simulateSnapshots(x, [], { count: 1e9 }), /count must be a whole number from 1 to 500000/],
])("%s is refused, with the cause", (call, message) => expect(call).toThrow(message));
