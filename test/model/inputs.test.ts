import path from "node:path";
import { complex, dot, isComplex, multiply } from "mathjs";
import ts from "typescript";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { folderWith, ROOT } from "../support/files";
import { FIG3, line } from "../support/maths";

const scenario = { antennas: 8, desired: 90, nulls: [30] };
const beam = ma.closedFormArray(scenario);
/** One function for each way in which directions come through a door. */
const doors = [
  (extra) => ma.closedFormArray({ ...scenario, ...extra }),
  (extra) => ma.kroneckerAnalog({ ...scenario, ...extra }),
  (extra) => ma.apertureBounds({ ...scenario, ...extra }),
  (extra) => ma.designArray({ ...scenario, ...extra }, { effort: 0.01 }),
  (extra) => ma.zeroForcing(line(8), { ...scenario, ...extra }),
  (extra) => ma.quantisePhases({ ...beam, ...extra }, { bits: 3 }),
];

test.each(["minspacing", "dMin", "rail", "seed", "gain", "d", "constructor"])(
  "the unknown field %s is refused",
  (name) => {
    const message = new RegExp(`Unknown field "${name}".*desired, nulls.*minSpacing`);
    // What a result reports is known on a beam, and only there.
    for (const door of name in { ...beam } && name !== "constructor" ? doors.slice(0, -1) : doors) {
      for (const value of [5, [5], {}, true]) expect(() => door({ [name]: value })).toThrow(message);
    }
  },
);

test("text of the caller's own, and a field that is switched off, change nothing", () => {
  const off = { coupling: false, angleError: null, maxAperture: Infinity, rail: undefined };
  for (const door of doors) expect(door({ name: "roof", antenna: "dipole", ...off })).toEqual(door({}));
});

test("every kind of beam serves as a scenario", () => {
  const beams = [
    beam,
    ma.blockArray(scenario),
    ma.singleNullArray(scenario),
    ma.designArray(scenario, { effort: 0.01 }),
    ma.robustWeights(line(8), { ...scenario, nullDepthDb: 30, angleError: 1 }),
    ma.robustArray({ ...scenario, nullDepthDb: 30, maxAperture: 99, antennas: 2 }, { effort: 0.01 }),
    ma.extendArray(beam, { copies: 2 }),
  ];
  for (const each of beams)
    expect(ma.closedFormArray({ ...each, antennas: 8 })).toMatchObject({ positions: beam.positions });
});

test("an angle that rounding took past an end of the axis is that end", () => {
  let summed = 0;
  for (let i = 0; i < 18_000; i++) summed += 0.01;
  for (const [given, end] of [
    [180.00000000000668, 180],
    [180 + Math.abs(summed - 180), 180],
    [0.3 - 0.1 - 0.2, 0],
  ]) {
    expect(given).not.toBe(end);
    expect(ma.beamPattern(beam.positions, beam.weights, [given])).toEqual(
      ma.beamPattern(beam.positions, beam.weights, [end]),
    );
    expect(ma.zeroForcing(line(4), { desired: 70, nulls: [given] }).nulls).toEqual([end]);
    expect(ma.extendArray(beam, { copies: 2, newNull: given }).nulls).toEqual([30, end]);
    expect(ma.toBroadside(given)).toBe(90 - end);
    expect(() => ma.matchedBeam([0], { desired: given, nulls: [end] })).toThrow(/the desired direction/);
  }
  expect(ma.fromBroadside(-90.00000000000668)).toBe(180);
  for (const angle of [180.000001, -1e-6]) expect(() => ma.steeringVector([0], angle)).toThrow(RangeError);
});

test("a Float64Array gives what a plain list gives", () => {
  const typed = { ...FIG3, nulls: Float64Array.from(FIG3.nulls) };
  expect(ma.closedFormArray(typed)).toEqual(ma.closedFormArray(FIG3));
  expect(ma.zeroForcing(Float64Array.from(line(8)), typed)).toEqual(ma.zeroForcing(line(8), FIG3));
});

test("the types take a Float64Array for every list, keep lists as they were released, and fit mathjs", () => {
  const source = `
    import * as ma from ${JSON.stringify(path.join(ROOT, "dist"))};
    import { complex, type Complex } from ${JSON.stringify(path.join(ROOT, "node_modules", "mathjs"))};
    const list = new Float64Array(3);
    const s = { antennas: 8, desired: 90, nulls: list };
    const b = { ...ma.zeroForcing(list, s), positions: list, nulls: list };
    const powers = { noisePower: 1, interfererPowers: list };
    ma.closedFormArray(s), ma.singleNullArray(s), ma.blockArray(s), ma.prioritisedArray(s), ma.kroneckerAnalog(s);
    ma.designArray(s), ma.apertureBounds(s), ma.certifyFullGain(b), ma.extendArray(b, { copies: 2 });
    ma.matchedBeam(list, s), ma.mvdr(list, s, powers), ma.sinr(b, powers), ma.orthogonalityResiduals(list, s);
    ma.steeringVector(list, 0), ma.beamPattern(list, b.weights, list), ma.smallestGap(list), ma.beamMetrics(b);
    ma.offsetInterferers(b, { degrees: list }), ma.snapPositions(b, { step: 1 }), ma.exportDesign(b);

    const labels = (a: ma.Scenario, p: Required<ma.Powers>): string[] => [...a.nulls.map(String), ...p.interfererPowers.map(String)];
    let snapped = ma.snapPositions(b, { step: 1 });
    snapped = ma.matchedBeam(snapped.positions.concat(9), snapped);

    const one: Complex = ma.toMathjs(b.weights[0], complex);
    const many: Complex[] = ma.toMathjs(b.weights, complex);
    // @ts-expect-error: these are no numbers
    ma.closedFormArray({ ...s, nulls: ["30"] });`;
  const file = path.join(folderWith({ "user.ts": source }), "user.ts");
  const options = {
    strict: true,
    skipLibCheck: true,
    lib: ["lib.es2022.d.ts"],
    types: [],
    target: ts.ScriptTarget.ES2022,
  };
  const program = ts.createProgram([file], { ...options, module: ts.ModuleKind.CommonJS });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

test("toMathjs converts a number, a list and a matrix", () => {
  const [j, two] = [
    { re: 0, im: 1 },
    { re: 2, im: 0 },
  ];
  expect(isComplex(ma.toMathjs(j, complex))).toBe(true);
  expect(dot(ma.toMathjs([j, two], complex), ma.toMathjs([two, two], complex))).toEqual(complex(4, -2));
  expect(multiply(ma.toMathjs([[j, two]], complex), ma.toMathjs([j, j], complex))).toEqual([complex(-1, 2)]);
  expect(() => ma.toMathjs([j])).toThrow(/toMathjs\(z, complex\)/);
  expect(() => ma.toMathjs([j, 2], complex)).toThrow(/z\[1\] must be an object/);
});
