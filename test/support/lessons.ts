// Runs notebooks 1 to 4 with other parameters, many times in one kernel.
import { expect, test } from "vitest";
import { injectParameters } from "../../environment/runner/parameters";
import { codeCells, COURSE, load, NAMES, textOf } from "./course";
import { useKernel } from "./kernel";
import { cosd, factorsOf, gapsOf, line } from "./maths";

/** Eq. (13), with q found by counting up: the aperture after a stage of each of these numbers of copies. */
function apertureOf(copies: number[], desired: number, nulls: number[]) {
  return copies.reduce((aperture, f, i) => {
    if (i >= nulls.length) return aperture + (f - 1) * (aperture + 0.5);
    const delta = Math.abs(cosd(desired) - cosd(nulls[i]));
    let q = 0;
    while ((q + 1 / f) / delta < aperture + 0.5 - 1e-9) q++;
    return aperture + ((f - 1) * (q + 1 / f)) / delta;
  }, 0);
}

/** Eq. (5) by Gram–Schmidt, in real coordinates: what is left of the signal's steering vector, squared. */
function zeroForcingGain(positions: number[], desired: number, nulls: number[]) {
  const steering = (angle: number, phase = 0) =>
    positions.flatMap((x) => [Math.cos, Math.sin].map((part) => part(2 * Math.PI * x * cosd(angle) + phase)));
  const dot = (u: number[], v: number[]) => u.reduce((sum, ui, i) => sum + ui * v[i], 0);
  const basis: number[][] = [];
  const restOf = (vector: number[]) =>
    basis.reduce((rest, unit) => {
      const along = dot(rest, unit);
      return rest.map((entry, i) => entry - along * unit[i]);
    }, vector);
  // A complex vector spans itself and its quarter turn.
  for (const vector of nulls.flatMap((angle) => [steering(angle), steering(angle, Math.PI / 2)])) {
    const rest = restOf(vector);
    const size = Math.sqrt(dot(rest, rest));
    if (size > 1e-8) basis.push(rest.map((entry) => entry / size));
  }
  const rest = restOf(steering(desired));
  return dot(rest, rest);
}

/** For each lesson: where its outputs give a number that depends on every parameter, and that number's right value. */
const RESULTS = {
  1: ({ antennas, desired, nulls }) => ({
    pattern: new RegExp(`fixed: gain (\\S+) of ${antennas} toward ${desired}°[^.]*${nulls.join("°, ")}`),
    value: zeroForcingGain(line(antennas), desired, nulls),
  }),
  2: ({ antennas, desired, interferer }) => ({
    pattern: /Aperture (\S+) wavelengths/,
    value: apertureOf([antennas], desired, [interferer]),
  }),
  3: ({ antennas, copies, desired, oldNull, newNull }) => ({
    pattern: /case 1: \d+ antennas over (\S+) wavelengths/,
    value: apertureOf([antennas, copies], desired, [oldNull, newNull]),
  }),
  4: ({ antennas, desired, nulls }) => ({
    pattern: /Aperture (\S+) wavelengths/,
    value: apertureOf(factorsOf(antennas), desired, nulls),
  }),
};

/** Outputs are rounded, and show only two digits of a value under 1e-4. */
function expectShown(text: string | undefined, value: number) {
  expect(Math.abs(Number(text) - value), `${text} for ${value}`).toBeLessThan(value * (value < 1e-4 ? 0.05 : 5e-4));
}

type Values = Record<string, number | number[]>;

/** As the command line gives them. */
export const injected = (notebook, values: Values) => injectParameters(notebook, new Map(Object.entries(values)));

/** As a reader types them into the cell. */
export function edited(notebook, values: Values) {
  const cell = notebook.cells.find(({ metadata }) => metadata.tags?.includes("parameters"));
  cell.source = textOf(cell.source).replace(/^let (\w+) = .*?;/gm, (statement, name) =>
    name in values ? `let ${name} = ${JSON.stringify(values[name])};` : statement,
  );
  return notebook;
}

/** Declares a test for each set of values. A valid set gives every parameter; an invalid one comes with its reason. */
export function testParameters(sets: { valid: [number, Values][]; invalid: [number, Values, RegExp][] }) {
  const kernel = useKernel(COURSE);
  const lesson = (number: number) => load(NAMES[number - 1]);

  /** What the cells from the parameters on show, up to any error, and the tags of the cell that failed. */
  async function run(notebook) {
    const cells = codeCells(notebook);
    const first = cells.findIndex(({ metadata }) => metadata.tags?.includes("parameters"));
    let shown = "";
    for (const [i, { source, metadata }] of cells.entries()) {
      const { messages, traceback } = await kernel.run(textOf(source));
      if (i >= first) shown += messages.map(({ data }) => (data ? `${data["text/plain"]}\n` : "")).join("");
      if (traceback) return { shown, traceback, tags: metadata.tags };
    }
    return { shown };
  }

  /** A search places notebook 1's movable array, so its gain is worked out from its positions, and held to the theory. */
  async function expectMovableGain(shown: string, values: Values) {
    const { antennas, desired, nulls } = values as { antennas: number; desired: number; nulls: number[] };
    const { messages } = await kernel.run("console.log(JSON.stringify(movable.positions))");
    const positions = JSON.parse(messages.map(({ text }) => text ?? "").join(""));
    expect(positions).toHaveLength(antennas);
    expect(Math.min(...gapsOf(positions))).toBeGreaterThan(0.5 - 1e-9);
    const gain = zeroForcingGain(positions, desired, nulls);
    expectShown(/movable: gain (\S+)/.exec(shown)?.[1], gain);
    const isFull = new Set(nulls).size <= factorsOf(antennas).length;
    expect(gain).toBeGreaterThan((isFull ? antennas : zeroForcingGain(line(antennas), desired, nulls)) - 1e-6);
  }

  test.each(sets.valid)("notebook %i runs with %j, and its results follow", async (number, values) => {
    const { shown, traceback } = await run(injected(lesson(number), values));
    expect(traceback).toBeUndefined();
    expect(shown).not.toMatch(/NaN|undefined°|Infinity/);
    const { pattern, value } = RESULTS[number](values);
    expectShown(pattern.exec(shown)?.[1], value);
    if (number === 1) await expectMovableGain(shown, values);
  });

  test.each(sets.invalid)("notebook %i stops at once for %j, with the reason", async (number, values, reason) => {
    const stop = (tag: string) => ({ shown: "", traceback: expect.stringMatching(reason), tags: [tag] });
    expect(await run(edited(lesson(number), values))).toEqual(stop("parameters"));
    expect(await run(injected(lesson(number), values))).toEqual(stop("injected-parameters"));
  });
}
