import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import * as ma from "../../../src";
import { cosd, expectClose, line } from "../../support/maths";

// Users have files like this one. It must always load: add a fixture for a new version, and keep this.
const VERSION_1 = readFileSync(path.join(__dirname, "design-v1.json"), "utf8");
const VERSION_2 = readFileSync(path.join(__dirname, "design-v2.json"), "utf8");
const VERSION_3 = readFileSync(path.join(__dirname, "design-v3.json"), "utf8");
const pair = ma.closedFormArray({ antennas: 2, desired: 60, nulls: [120] });
const roughly = (json) =>
  JSON.parse(json, (_, value) => (typeof value === "number" ? Number(value.toFixed(12)) + 0 : value));

test("a file of version 1 loads, with or without a byte-order mark", () => {
  for (const text of [VERSION_1, `\uFEFF${VERSION_1}`]) {
    expect(ma.importDesign(text)).toMatchObject({
      positions: [0, 0.5],
      desired: 60,
      nulls: [120],
      gain: expect.closeTo(2, 12),
    });
  }
});

test("a file of version 3 loads, and no earlier version may hold a list", () => {
  // Two equal weights a wavelength apart give 1 + cos(2π·cos θ).
  const desiredGains = [2, 1 + Math.cos(2 * Math.PI * cosd(80))].map((gain) => expect.closeTo(gain, 12));
  expect(ma.importDesign(VERSION_3)).toMatchObject({ desired: [0, { from: 80, to: 95 }], desiredGains, isMet: true });
  expect(() => ma.importDesign(VERSION_3.replace('"formatVersion":3', '"formatVersion":1'))).toThrow(/3 with a list/);
});

test("JSON is written in version 1, in millimetres given a carrier", () => {
  expect(roughly(ma.exportDesign(pair, { carrierFrequency: 29_979_245_800 }))).toEqual(roughly(VERSION_1));
});

test("JSON in wavelengths keeps every digit", () => {
  const beam = ma.zeroForcing(line(5, 0.61), { desired: 47.3, nulls: [101.1, 12] });
  expect(ma.importDesign(ma.exportDesign(beam))).toEqual(beam);
});

test("CSV has a header with the unit, and a row for each antenna", () => {
  const [header, ...rows] = ma
    .exportDesign(pair, { format: "csv", carrierFrequency: 29_979_245_800 })
    .trim()
    .split("\n");
  expect(header).toBe("antenna,position_mm,weight_re,weight_im,magnitude,phase_degrees");
  expect(rows).toHaveLength(2);
  expectClose(rows[1].split(",").map(Number), [2, 5, 0, Math.SQRT1_2, Math.SQRT1_2, 90]);
  expect(ma.exportDesign(pair, { format: "csv" })).toContain("position_wavelengths");
});

test.each([
  ["antenna,position_mm", /format "json"/],
  ["null", /format must be/],
  [VERSION_1.replace('"formatVersion": 1', '"formatVersion": 2'), /newer movable-antenna/],
  [VERSION_1.replace("[0, 5]", "[0]"), /one entry for each/],
])("a wrong file is refused with its cause", (text, message) => {
  expect(() => ma.importDesign(text)).toThrow(message);
});

test("a plain design has just the fields of version 1, in their order", () => {
  expect(Object.keys(JSON.parse(ma.exportDesign(pair)))).toEqual(Object.keys(JSON.parse(VERSION_1)));
});

test("a design with coupling is version 2, and its CSV has the load", () => {
  const coupled = ma.withCoupling(pair, { load: { re: 50, im: -10 } });
  expect(roughly(ma.exportDesign(coupled, { carrierFrequency: 29_979_245_800 }))).toMatchObject({
    formatVersion: 2,
    coupling: JSON.parse(VERSION_2).coupling,
  });
  const { gain, nullGains } = JSON.parse(VERSION_2);
  expect(ma.importDesign(VERSION_2)).toMatchObject({
    coupling: coupled.coupling,
    gain: expect.closeTo(gain, 9),
    nullGains: [expect.closeTo(nullGains[0], 9)],
  });
  expect(() => ma.importDesign(VERSION_2.replace('"formatVersion": 2', '"formatVersion": 3'))).toThrow(/newer/);
  expect(ma.exportDesign(coupled, { format: "csv" })).toMatch(
    /,coupling_load_re_ohms,coupling_load_im_ohms\n.*,50,-10\n/,
  );
});

test("text in a wrong encoding, or bytes, are refused with the way to read the file", () => {
  expect(() => ma.importDesign(Buffer.from(`\uFEFF${VERSION_1}`, "utf16le").toString())).toThrow(/UTF-8 encoding/);
  expect(() => ma.importDesign(Buffer.from(VERSION_1))).toThrow(/must be text.*"utf8"/);
});

test("a deck has a loaded dipole for each antenna, in metres, and the conjugate weights as voltages", () => {
  const beam = {
    ...pair,
    weights: [
      { re: 0, im: 0 },
      { re: 0.6, im: 0.8 },
    ],
    coupling: { load: { re: 75, im: -20 } },
  };
  const cards = ma.exportDesign(beam, { format: "nec", carrierFrequency: 149_896_229, wireRadius: 1e-3 }).split("\n");
  expect(cards.filter((card) => /^(GW|LD|FR|EX)/.test(card))).toEqual([
    "GW 1 21 0 0 -0.5 0 0 0.5 0.002",
    "GW 2 21 1 0 -0.5 1 0 0.5 0.002",
    "LD 4 1 11 11 75 -20",
    "LD 4 2 11 11 75 -20",
    "FR 0 1 0 0 149.896229 0",
    "EX 0 2 11 0 0.6 -0.8",
  ]);
});

test.each([
  [{ format: "nec", wireRadius: 0 }, /wireRadius.*got 0/],
  [{ format: "nec", wireRadius: 0.3 }, /thin and do not touch/],
  [{ format: "csv", wireRadius: 1e-4 }, /wireRadius is for format "nec"/],
])("the options %j are refused", (options, message) => {
  expect(() => ma.exportDesign(pair, options)).toThrow(message);
});

test.each([undefined, 1e3, 2.4e9, 77e9, 220e9, 3.3e13, 1e15])("at %s Hz a deck fits 80 columns", (carrierFrequency) => {
  const positions = Array.from({ length: 120 }, (_, n) => (n - 60) * 0.5123456789 + 0.0123456789);
  const wide = ma.matchedBeam(positions, { desired: 70.123456789, nulls: [30] });
  const options = { format: "nec", carrierFrequency, wireRadius: 1.23456789e-5 } as const;
  const cards = ma.exportDesign(wide, options).trimEnd().split("\n");
  expect(cards.filter((card) => card.length > 80)).toEqual([]);
  const metres = 299_792_458 / (carrierFrequency ?? 299_792_458);
  const wires = cards.filter((card) => card.startsWith("GW")).map((card) => Number(card.split(" ")[3]) / metres);
  expectClose(wires, positions, 2e-6);
  expect(cards.slice(-2)).toEqual(["RP 0 1 1801 1000 90 0 0 0.1", "EN"]);
});

const stored = (name) => readFileSync(path.join(__dirname, `design-${name}.json`), "utf8");

test.each([
  ["left-out", false],
  ["v2-left-out", false],
  ["specification", true],
  ["specification-left-out", false],
])("the stored file %s opens whole, and keeps all through another file", (name, isMet) => {
  const { leftOut = [], requirements, specification, conventions, ...rest } = roughly(stored(name));
  const beam = ma.importDesign(stored(name));
  const listed = Object.fromEntries(leftOut.map(({ field, value }) => [field, value]));
  const again = roughly(ma.exportDesign(beam));
  expect(again).toMatchObject({ ...rest, conventions, isMet });
  expect(again.specification).toEqual({ ...requirements, ...listed, ...specification });
  expect(ma.importDesign(ma.exportDesign(beam))).toEqual(beam);
});

test("later steps take what a file lists in `leftOut`, and none answers as if its coupling were not asked", () => {
  const beam = ma.importDesign(stored("left-out"));
  expect(ma.snapPositions(beam).positions).toEqual([0, 0.75, 1.5]);
  expect(ma.robustWeights(beam.positions, beam).requirements).toMatchObject({ angleError: 1, coupling: {} });
  expect(() => ma.sinr(beam, { noisePower: 1 })).toThrow(/honour coupling.*withCoupling/);
  const { specification } = ma.importDesign(stored("left-out").replace('"value": 30', '"value": -30'));
  expect(specification).not.toHaveProperty("nullDepthDb");
});

test("a file has one source for each requirement, and an edit of it counts", () => {
  for (const text of [stored("specification"), ma.exportDesign(ma.importDesign(stored("specification")))]) {
    const edit = (change) => {
      const file = JSON.parse(text);
      return ma.importDesign(JSON.stringify({ ...file, specification: { ...file.specification, ...change } }));
    };
    expect(edit({ nullDepthDb: 90 })).toMatchObject({ isMet: false, outcomes: [{ requiredDb: 90 }] });
    expect(() => edit({ nullDepth: 90 })).toThrow(/Unknown field "nullDepth" in the specification/);
  }
  expect(ma.exportDesign(ma.importDesign(stored("specification"))).match(/nullDepthDb/g)).toHaveLength(1);
});

test("a design that misses goes to a workshop only if the caller says so, and then marked", () => {
  const miss = ma.importDesign(stored("left-out"));
  for (const format of ["csv", "nec"]) {
    expect(() => ma.exportDesign({ ...miss, isMet: true }, { format })).toThrow(/misses its spec.*allowMiss: true/);
    expect(ma.exportDesign(pair, { format, allowMiss: true })).toBe(ma.exportDesign(pair, { format }));
  }
  expect(ma.exportDesign(miss, { format: "csv", allowMiss: true })).toMatch(/,misses_specification\n(.*,1\n){3}$/);
  const deck = ma.exportDesign(miss, { format: "nec", allowMiss: true });
  expect(deck).toMatch(/^([ -~]{1,80}\n)+$/);
  expect(deck.replaceAll("\nCM ", " ")).toContain(`MISSES ITS SPECIFICATION. ${miss.verdict.replace("°", " deg")}\nCE`);
});

test("a file carries the limits that its design keeps", () => {
  const beam = ma.importDesign(
    ma.exportDesign(ma.closedFormArray({ antennas: 4, desired: 90, nulls: [40], minSpacing: 0.8 })),
  );
  expect(ma.smallestGap(ma.snapPositions(beam, { step: 0.3 }).positions)).toBeCloseTo(0.9, 12);
});

test.each([2.4e9, 5.8e9, 28e9])(
  "at %s Hz, round millimetres stay round through a file and back",
  (carrierFrequency) => {
    const millimetres = line(400);
    const positions = millimetres.map((_, n) => n * (0.5 / (299_792_458e3 / carrierFrequency)));
    const json = ma.exportDesign(ma.matchedBeam(positions, pair), { carrierFrequency });
    const [, ...rows] = ma.exportDesign(ma.importDesign(json), { format: "csv" }).trim().split("\n");
    expect(rows.map((row) => row.split(",")[1])).toEqual(millimetres.map(String));
    expect(JSON.parse(ma.exportDesign(ma.importDesign(json))).carrierFrequencyHz).toBe(carrierFrequency);
    expectClose(JSON.parse(ma.exportDesign(ma.importDesign(json), { carrierFrequency: null })).positions, positions);
  },
);
