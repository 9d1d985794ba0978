import fc from "fast-check";
import * as math from "mathjs";
import { describe, expect, test } from "vitest";
import * as ma from "../../src";
import {
  cosd,
  expectClose,
  expectFeasible,
  factorsOf,
  FIG3,
  FIG4,
  line,
  parts,
  permutations,
  scenarios,
} from "../support/maths";

const a = (x, angle) => x.map((xn) => [math.exp(math.complex(0, 2 * Math.PI * xn * cosd(angle)))]);
const unit = (column) => parts(math.divide(column.flat(), math.norm(column.flat())).map((w) => math.complex(w)));
const uneven = (count) => line(count).map((x, n) => x + 0.13 * n ** 1.3);

describe("zero-forcing", () => {
  test("loses 4.8 in Fig. 3's case, and little in Fig. 4's", () => {
    expectClose(
      [FIG3, FIG4].map((scenario) => ma.zeroForcing(line(8), scenario).loss),
      [4.8089, 0.3945],
      5e-5,
    );
  });

  test("is eqs. (4) and (5) written literally", () => {
    fc.assert(
      fc.property(
        scenarios(12, (n) => Math.min(4, n - 1), 1),
        (scenario) => {
          const x = uneven(scenario.antennas);
          const a0 = a(x, scenario.desired);
          const A = math.concat(
            ...scenario.nulls.map((angle) => a(x, angle)),
            x.map(() => []),
          );
          const gram = math.multiply(math.ctranspose(A), A);
          fc.pre(math.abs(math.det(gram)) > 0.1);
          const projected = math.multiply(A, math.inv(gram), math.ctranspose(A), a0);
          const beam = ma.zeroForcing(x, { ...scenario, minSpacing: undefined });
          expect(beam.loss).toBeCloseTo(math.re(math.multiply(math.ctranspose(a0), projected)[0][0]), 8);
          expectClose(parts(beam.weights), unit(math.subtract(a0, projected)), 1e-7);
        },
      ),
    );
  });

  test.each([
    [90, [82, 82], 5.425817],
    [90, [82], 5.425817],
    [70, [0, 180], 7.858105],
    [70, [0], 7.858105],
  ])("toward %d° with nulls %j, where AᴴA may be singular, gives %d", (desired, nulls, gain) => {
    expect(ma.zeroForcing(line(8), { desired, nulls }).gain).toBeCloseTo(gain, 6);
  });

  test("keeps nulls that are very close, but not equal, exact", () => {
    const scenario = { antennas: 8, desired: 60, nulls: [82, 82.000001, 82.01] };
    expectFeasible(ma.zeroForcing(line(8), scenario), scenario);
  });

  test("says why no beam exists", () => {
    expect(() => ma.zeroForcing(line(8), { desired: 0, nulls: [180] })).toThrow(/span.*cannot tell/);
    expect(() => ma.zeroForcing(line(2), { desired: 90, nulls: [10, 50] })).toThrow(
      /at most 1 independent.*maxAperture/,
    );
  });
});

describe("the Kronecker baseline", () => {
  test("loses the letter's 7.0 in Fig. 4's case", () => {
    const losses = [
      ma.kroneckerAnalog(FIG4),
      ma.kroneckerAnalog(FIG3),
      ma.kroneckerAnalog(FIG3, { assignment: "best" }),
    ];
    expectClose(
      losses.map(({ loss }) => loss),
      [6.9633, 6.9205, 6.7876],
      5e-5,
    );
  });

  test.each([
    [30, 7.871, 7.651, 7.651],
    [60, 8, 4, 8],
    [80, 6.845, 0.581, 6.296],
  ])("gives Fig. 5's gains at %d°", (angle, ...expected) => {
    const scenario = { antennas: 8, desired: 90, nulls: [angle] };
    const beams = [
      ma.zeroForcing(line(8), scenario),
      ma.kroneckerAnalog(scenario),
      ma.kroneckerAnalog(scenario, { assignment: "best" }),
    ];
    expectClose(
      beams.map(({ gain }) => gain),
      expected,
      5e-4,
    );
  });

  test("is the Kronecker product for any N, and its best assignment is the best of all", () => {
    fc.assert(
      fc.property(
        scenarios(36, (n) => Math.min(3, factorsOf(n).length)),
        (drawn) => {
          const scenario = { ...drawn, minSpacing: 0.5 };
          const factors = factorsOf(scenario.antennas);
          const weightsFor = (nulls) =>
            factors.reduce(
              (inner, f, i) => {
                const y = line(f, inner.length / 2);
                const spread = (entry, m) => [
                  math.multiply(entry[0], math.exp(math.complex(0, (2 * Math.PI * m) / f))),
                ];
                return math.kron(nulls[i] === undefined ? a(y, scenario.desired) : a(y, nulls[i]).map(spread), inner);
              },
              [[1]],
            );
          const beam = ma.kroneckerAnalog(scenario);
          expectFeasible(beam, scenario);
          expectClose(parts(beam.weights), unit(weightsFor(scenario.nulls)));

          const a0 = a(line(scenario.antennas), scenario.desired).flat();
          const orders = [
            ...new Map(permutations(factors.map((_, i) => scenario.nulls[i])).map((o) => [o.join(), o])).values(),
          ];
          const gains = orders.map(
            (nulls) => math.abs(math.dot(a0, weightsFor(nulls).flat())) ** 2 / scenario.antennas,
          );
          expect(ma.kroneckerAnalog(scenario, { assignment: "best" }).gain).toBeCloseTo(Math.max(...gains), 8);
        },
      ),
      { numRuns: 60 },
    );
  });

  test("widens its spacing to keep minSpacing", () => {
    const scenario = { ...FIG3, minSpacing: 0.7 };
    expectFeasible(ma.kroneckerAnalog(scenario), scenario);
  });
});

describe("MVDR and SINR", () => {
  test("give pyArgus's highest SINR", () => {
    const powers = { noisePower: 0.001 };
    expect(ma.sinr(ma.mvdr(line(4), { desired: 60, nulls: [15, 32] }, powers), powers)).toBeCloseTo(1434.353578204, 7);
  });

  test("are R⁻¹a and P₀·aᴴR⁻¹a for any powers, and for more interferers than antennas", () => {
    fc.assert(
      fc.property(
        scenarios(6, () => 7),
        fc.integer({ min: -3, max: 2 }),
        (scenario, exponent) => {
          const x = uneven(scenario.antennas);
          const powers = {
            noisePower: 10 ** exponent,
            signalPower: 3,
            interfererPowers: scenario.nulls.map((_, k) => 2 * k),
          };
          const R = scenario.nulls.reduce(
            (sum, angle, k) =>
              math.add(sum, math.multiply(2 * k, math.multiply(a(x, angle), math.ctranspose(a(x, angle))))),
            math.multiply(powers.noisePower, math.identity([x.length, x.length])),
          );
          const w = math.multiply(math.inv(R), a(x, scenario.desired));
          const beam = ma.mvdr(x, { ...scenario, minSpacing: undefined }, powers);
          expectClose(parts(beam.weights), unit(w), 1e-8);
          expect(ma.sinr(beam, powers) / (3 * math.re(math.dot(a(x, scenario.desired).flat(), w.flat())))).toBeCloseTo(
            1,
            8,
          );
        },
      ),
    );
  });

  test("tend to zero-forcing as the noise vanishes, and to matched weights as it dominates", () => {
    expect(ma.mvdr(line(8), FIG3, { noisePower: 1e-30 }).loss).toBeCloseTo(4.8089, 4);
    const faint = { noisePower: 1e20, interfererPowers: [1e-300, 1e-290, 0] };
    expect(ma.mvdr(line(8), FIG3, faint).gain).toBeCloseTo(8, 9);
    expect(ma.mvdr(line(8), FIG3, { noisePower: 1e30 }).gain).toBeCloseTo(8, 9);
    expect(ma.mvdr(line(8), { desired: 90, nulls: [82, 82] }, { noisePower: 1e-40 }).gain).toBeCloseTo(5.425817, 6);
  });
});

test.each([1e-21, 1e-15, 1e12])("weights and SINR do not depend on the unit of power, %d", (unit) => {
  const sinrIn = (watt) => {
    const powers = { noisePower: 0.01 * watt, signalPower: 2 * watt, interfererPowers: [100 * watt, watt, watt] };
    return ma.sinr(ma.mvdr(line(8), FIG3, powers), powers);
  };
  expect(sinrIn(unit) / sinrIn(1)).toBeCloseTo(1, 12);
});
