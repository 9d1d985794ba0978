// The fair comparisons of notebooks 7 and 11. outputs.test.ts shows that the stored outputs read here are fresh.
import { beforeAll, describe, expect, test } from "vitest";
import * as library from "../../src";
import { codeCells, COURSE, load, NAMES, plainText, textOf } from "../support/course";
import { ensembleCode } from "../support/ensemble";
import { useKernel } from "../support/kernel";
import { cosd } from "../support/maths";

const ARRAYS = ["half-wavelength", "wide ends", "spread", "best even", "selection", "movable"];
const lesson = (number: number) => load(NAMES[number - 1]);
const cellOf = (number: number, cellId: string) => lesson(number).cells.find(({ id }) => id === cellId);

test("notebook 7 gives each rival its reference gain", () => {
  // From NumPy, for the letter's example on a rail of 8.
  const expected = { "half-wavelength": 3.191, "best even": 7.751, selection: 7.922, movable: 8 };
  for (const [name, gain] of Object.entries(expected)) {
    const shown = new RegExp(`${name}, \\S+ λ: gain ([\\d.]+)`).exec(plainText(cellOf(7, "contest")))[1];
    expect(Math.abs(Number(shown) - gain), name).toBeLessThan(0.008);
  }
});

test("notebooks 7 and 11 define their rivals in the same words", () => {
  expect(cellOf(7, "layouts").source).toEqual(cellOf(11, "layouts").source);
  expect(cellOf(7, "rivals").source).toEqual(cellOf(11, "contest").source);
});

test.each([6, 7, 8, 9, 11, 12, 13])(
  "notebook %i imports each function that its text or hints tell a reader to call",
  (n) => {
    const { cells } = lesson(n);
    const imports = textOf(codeCells({ cells })[0].source).match(/\w+/g);
    const calls = cells.flatMap(({ source }) => textOf(source).match(/(?<![.\w])\w+(?=\()|(?<=Call )\w+/g) ?? []);
    expect(calls.filter((name) => name in library && !imports.includes(name))).toEqual([]);
  },
);

describe("notebook 11's ensemble", () => {
  const kernel = useKernel(COURSE);
  beforeAll(() => kernel.value(...ensembleCode().setup));
  const run = (values) => kernel.value(...ensembleCode(values).ensemble);
  const valueOf = async (code: string) => JSON.parse((await kernel.run(`console.log(JSON.stringify(${code}))`)).text);
  const gains = () => valueOf("results.map((beams) => Object.values(beams).map(gainOf))");

  test("scores every array as a closed form does, for two antennas and nulls of no width", async () => {
    await run({ antennas: 2, rail: 3, interferers: 1, angleError: 0, draws: 11 });
    const [scored, summary] = await valueOf(
      "[results.map(({ movable: { desired, nulls } }) => ({ desired, nulls })), summary]",
    );
    // The best weights turn toward the signal from the null, until the leak is 30 dB down in amplitude.
    const gainAt = (distance, { desired, nulls }) => {
      const overlap = Math.abs(Math.cos(Math.PI * distance * (cosd(desired) - cosd(nulls[0]))));
      return 2 / (1 + Math.max(0, overlap - 10 ** -1.5) ** 2 / (1 - overlap ** 2));
    };
    const steps = (step) => Array.from({ length: Math.round(2.5 / step) + 1 }, (_, i) => 0.5 + i * step);
    const expected = scored.map((spec) =>
      [[0.5], [2], [3], steps(0.01), steps(0.5), steps(1e-4)].map((distances) =>
        Math.max(...distances.map((distance) => gainAt(distance, spec))),
      ),
    );
    expect(await gains()).toEqual(expected.map((row) => row.map((gain) => expect.closeTo(gain, 2))));

    ARRAYS.forEach((array, i) => {
      const sorted = expected.map((row) => row[i]).sort((a, b) => a - b);
      expect(summary[i]).toMatchObject({
        array,
        mean: expect.closeTo(sorted.reduce((sum, gain) => sum + gain) / 11, 2),
        median: expect.closeTo(sorted[5], 2),
        "tenth percentile": expect.closeTo(sorted[1], 2),
      });
    });
    expect(new Set(scored.map(({ desired }) => desired)).size).toBe(11);
  });

  test("keeps the fixed layouts fixed, and draws interferers at least 5° from the signal", async () => {
    await run({ antennas: 8, rail: 8, interferers: 2, angleError: 0, draws: 10, seed: 7 });
    for (const beams of await valueOf("results")) {
      expect(beams["wide ends"].positions).toEqual([0, 1, 1.5, 2, 2.5, 3, 3.5, 5]);
      expect(beams.spread.positions).toEqual([0, 1.25, 2.5, 3, 3.5, 4, 6, 8]);
      expect(beams.selection.isBestOnGrid).toBe(true);
      const { desired, nulls } = beams.movable;
      expect(Math.abs(desired - 90)).toBeLessThanOrEqual(60);
      expect(nulls.filter((angle) => Math.abs(angle - desired) >= 5 && angle >= 0 && angle <= 180)).toHaveLength(2);
    }
  });

  test("counts a miss as 0, on a rail with no room to move", async () => {
    const table = await run({ antennas: 2, rail: 0.5, interferers: 1, angleError: 4, draws: 10 });
    expect(table).toMatch(/^movable +0\.5 /m);
    const rows = await gains();
    expect(rows).toEqual(rows.map(([gain]) => ARRAYS.map(() => gain)));
    expect(rows).toContainEqual(ARRAYS.map(() => 0));
  });

  test.each([
    [{ antennas: 2.5 }, /antennas must be a whole number from 2 to 16; got 2\.5/],
    [{ rail: 3 }, /With 8 antennas, rail must be a number from 3\.5 to 40; got 3/],
    [{ rail: 1e9 }, /rail must be a number from 3\.5 to 40/],
    [{ interferers: 8 }, /interferers must be a whole number from 1 to 7; got 8/],
    [{ angleError: 5 }, /angleError must be a number from 0 to 4; got 5/],
    [{ draws: null }, /draws must be a whole number from 10 to 1000; got null/],
    [{ seed: 0.5 }, /seed must be a whole number/],
  ])("refuses %j, with the reason", async (values, reason) => {
    expect(await run(values)).toMatch(reason);
  });
});
