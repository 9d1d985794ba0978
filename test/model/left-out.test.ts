import { describe, expect, test } from "vitest";
import * as ma from "../../src";
import { CALLS } from "../support/calls";
import { FIG3, line } from "../support/maths";

const coupling = { load: { re: 50, im: 0 } };
const shown = (value) => value[Symbol.for("Jupyter.display")]();
const fieldsOf = ({ leftOut = [] }) => leftOut.map(({ field }) => field);
const outcomeOf = (result) => JSON.stringify(result, (key, value) => (key === "specification" ? undefined : value));
const LENGTHS = ["minSpacing", "maxAperture", "positionStep"];

/** Every field that the library knows, with a value that the sample calls do not meet by chance. */
const FIELDS = [
  { coupling },
  { nullDepthDb: 12 },
  { angleError: 3 },
  { bandwidth: 0.2 },
  { sidelobeDepthDb: 14, mainLobeWidth: 60 },
  { antennas: 3 },
  { minSpacing: 0.8 },
  { maxAperture: 1.55 },
  { positionStep: 0.37 },
];

/**
 * What each function does with those fields, in their order. T: takes it, and so the result changes. L: lists it as left
 * out. R: refuses it. A dash: it cannot change this result, or the result keeps to it anyway.
 */
const TREATMENT = {
  "closedFormArray singleNullArray prioritisedArray blockArray": "LLLLLTTLL",
  kroneckerAnalog: "LLLLLTT-L",
  "designArray proveShortest": "LLLLLTTTL",
  apertureBounds: "LLLLLTT-L",
  // A proof holds for a wider spacing too. check-proof.test.ts tries a narrower one.
  checkProof: "LLLLLT--L",
  robustArray: "TTTTTTTTT",
  robustWeights: "TTTTTLLLL",
  "matchedBeam zeroForcing mvdr weightedBeam": "TLLLLLLLL",
  "quantisePhases offsetFrequency offsetInterferers importDesign": "TLLLLLLLL",
  "beamMetrics simulatePositionErrors": "TLLLLLLLL",
  // These two samples have options, which replace the step and the depth.
  snapPositions: "TLLLLLTL-",
  scanTolerances: "T-TTTLLLL",
  withCoupling: "-LLLLLLLL",
  "extendArray certifyFullGain": "RLLLLLLLL",
  // A number or a list has no room for a note. These measure the array as it stands.
  "sinr orthogonalityResiduals": "T--------",
  expectedGain: "R--------",
  positionTolerance: "R-RRR----",
};
const rows = Object.entries(TREATMENT).flatMap(([names, row]) => names.split(" ").map((name) => [name, row]));

test.each(rows)("%s treats the fields as %s", (name, row) => {
  const call = (extra) => ma[name](...CALLS[name](extra));
  const plain = call({});
  const treatmentOf = (extra) => {
    let result;
    try {
      result = call(extra);
    } catch (error) {
      expect(error.message).toMatch(
        name === "positionTolerance" && !extra.coupling ? /no margin/ : `has ${Object.keys(extra)[0]}`,
      );
      return "R";
    }
    if (!result.leftOut) return outcomeOf(result) === outcomeOf(plain) ? "-" : "T";
    // The sample is 1% higher in frequency.
    const scaled = ([field, value]) => [
      field,
      name === "offsetFrequency" && LENGTHS.includes(field) ? value * 1.01 : value,
    ];
    expect(result.leftOut.map(({ field, value }) => [field, value])).toEqual(Object.entries(extra).map(scaled));
    return "L";
  };
  expect(plain.leftOut).toBeUndefined();
  expect(FIELDS.map(treatmentOf).join("")).toBe(row);
});

test("that table has every function that takes a scenario, directions or a beam, but for figures and files", () => {
  const takers = Object.keys(CALLS).filter((name) => CALLS[name].length > 0);
  const elsewhere = ["explore", "exportDesign", "plotLayout", "plotPattern", "plotProjection"];
  expect([...rows.map(([name]) => name), ...elsewhere].sort()).toEqual(takers.sort());
});

test("a limit that is kept anyway, and a width of 0, leave nothing out", () => {
  const harmless = { minSpacing: 0.5, maxAperture: 3.5, positionStep: 0.1, angleError: 0, bandwidth: 0 };
  expect(ma.zeroForcing(line(8), { ...FIG3, ...harmless })).toEqual({
    ...ma.zeroForcing(line(8), FIG3),
    specification: harmless,
  });
});

describe("the letter's example with 50 Ω loads and wide nulls", () => {
  const spec = { ...FIG3, coupling, angleError: 1, nullDepthDb: 30 };
  const result = ma.proveShortest(spec);
  const { design } = result;

  test("is proved as released, and says what the proof does not cover", () => {
    expect(result).toMatchObject({ proved: true, design: { aperture: expect.closeTo(7.6638, 4) } });
    for (const each of [result, design, ma.checkProof(spec, result), ma.certifyFullGain(design)]) {
      expect(each.leftOut).toEqual([
        { field: "coupling", value: coupling, takenBy: "robustArray or withCoupling" },
        { field: "nullDepthDb", value: 30, takenBy: "robustArray or robustWeights" },
        { field: "angleError", value: 1, takenBy: "robustArray or robustWeights" },
      ]);
    }
  });

  test.each(["text/plain", "text/html"])("says so as %s", (type) => {
    expect(shown(design)[type]).toContain("Left out: coupling, which robustArray or withCoupling takes.");
    expect(shown(design)[type]).toContain(
      "Left out: nullDepthDb, angleError, which robustArray or robustWeights takes.",
    );
  });

  test("says so in every file, and JSON brings it back", () => {
    expect(JSON.parse(ma.exportDesign(design)).formatVersion).toBe(1);
    expect(ma.importDesign(ma.exportDesign(design, { carrierFrequency: 28e9 })).leftOut).toEqual(design.leftOut);
    expect(ma.exportDesign(design, { format: "nec" })).toMatch(
      /^CM Left out: coupling, which robustArray.*\n[^]*^CE$/m,
    );
    const [header, first] = ma.exportDesign(design, { format: "csv" }).split("\n");
    expect(header.split(",")[6]).toBe("left_out_coupling_taken_by_robustArray_or_withCoupling");
    expect(first.split(",").slice(6)).toEqual(["1", "1", "1"]);
  });

  test("hands that on to what is made of it, until a function takes the field", () => {
    expect(fieldsOf(ma.quantisePhases(design, { bits: 4 }))).toEqual(["coupling", "nullDepthDb", "angleError"]);
    expect(fieldsOf(ma.withCoupling(design, coupling))).toEqual(["nullDepthDb", "angleError"]);
    expect(fieldsOf(ma.robustWeights(design.positions, { ...design, ...spec }))).toEqual([]);
  });

  test("as a robust beam loses its requirements only with a word", () => {
    const robust = ma.robustWeights(design.positions, spec);
    expect(fieldsOf(ma.zeroForcing(robust.positions, robust))).toEqual(["nullDepthDb", "angleError"]);
    expect(fieldsOf(ma.beamMetrics(robust))).toEqual([]);
    expect(fieldsOf(ma.quantisePhases({ ...robust, coupling: undefined }, { bits: 4 }))).toEqual([]);
  });
});

test("a file's list is read for its fields and values, and its words are not trusted", () => {
  const file = JSON.parse(ma.exportDesign(ma.closedFormArray(FIG3)));
  const leftOut = [null, { field: "<b>", value: 1 }, { field: "bandwidth", value: 0.1, takenBy: "<b>" }];
  expect(ma.importDesign(JSON.stringify({ ...file, leftOut })).leftOut).toEqual([
    { field: "bandwidth", value: 0.1, takenBy: "robustArray or robustWeights" },
  ]);
});
