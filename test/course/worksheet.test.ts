import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { injectParameters } from "../../environment/runner/parameters";
import { codeCells, load, textOf } from "../support/course";
import { folderWith } from "../support/files";
import { useKernel } from "../support/kernel";
import { expectClose, expectFeasible, gapsOf } from "../support/maths";

const SHEET = "09-design-your-own.ipynb";
const EXPORT = "15fc4d64";
const folder = folderWith();
const kernel = useKernel(folder);
const savedAs = (name) => JSON.parse(readFileSync(path.join(folder, `${name}.json`), "utf8"));
const cellsWith = (values) => codeCells(injectParameters(load(SHEET), new Map(Object.entries(values))));
let runs = 0;

/** In the one kernel, which spares each case a start and the drawing of its figures. */
async function fillIn(values, afterImports = "") {
  const { saveAs = `design-${++runs}` } = values;
  let text = "";
  for (const { source, metadata } of cellsWith({ carrierFrequency: null, ...values, saveAs })) {
    // The exercises do not depend on the parameters.
    if (metadata.tags?.some((tag) => ["checkers", "answer", "solution"].includes(tag))) continue;
    const { messages, ofType } = await kernel.run(textOf(source));
    for (const { evalue } of ofType("error")) throw new Error(`${evalue}\nAfter: ${text}.`);
    if (textOf(source).startsWith("// Imports")) expect((await kernel.run(afterImports)).traceback).toBeUndefined();
    text += messages.map((message) => message.text ?? (message.data ? `${message.data["text/plain"]}\n` : "")).join("");
  }
  return { text, saved: savedAs(saveAs), saveAs };
}

test.each([
  [
    "a prime N",
    { antennas: 7, desired: 90, nulls: [30, 82, 100] },
    /yes +search +7\.95[^]*Proved: an array[^]*no array under 7\.95\d+ [^]*at most 0\.01% longer/,
  ],
  [
    "a rail too short for full gain",
    { antennas: 8, desired: 90, nulls: [30, 82, 100], maxAperture: 5 },
    /Gain 7\.775\d of 8[^]*no array under 5 [^]*none fits/,
  ],
  [
    "angles that only nearly allow full gain",
    { antennas: 3, desired: 60, nulls: [63, 143] },
    /no +search[^]*Gain 2\.9988 of 3[^]*no claim to exactly full gain/,
  ],
  ["no interferer", { antennas: 2, desired: 0, nulls: [] }, /Gain 2\.0000 of 2/],
  ["no fixed rival", { antennas: 4, desired: 0, nulls: [180], minSpacing: 0.3 }, /No fixed rival/],
  [
    "more nulls than full gain allows",
    { antennas: 4, desired: 50, nulls: [68, 106.4, 120.2], minSpacing: 0.25, maxAperture: 1.2 },
    /no +search/,
  ],
  ["many antennas and a close interferer", { antennas: 200, desired: 90, nulls: [89.99, 40] }, /Gain 200\.0000 of 200/],
])("the worksheet serves %s, and saves a design that meets it", async (_, scenario, expected) => {
  const { text, saved } = await fillIn(scenario);
  expect(text).toMatch(expected);
  expectFeasible({ ...saved, aperture: saved.positions.at(-1) }, scenario);
});

test("the worksheet designs to the optional requirements, and claims no proof of that", async () => {
  const coupling = { load: { re: 50, im: 0 } };
  const requirements = { angleError: 1, bandwidth: 0.02, sidelobeDepthDb: 6, mainLobeWidth: 40 };
  const { text, saved, saveAs } = await fillIn({
    antennas: 5,
    nulls: [120],
    ...requirements,
    coupling,
    positionStep: 0.05,
  });
  expect(saved).toMatchObject({
    formatVersion: 2,
    coupling,
    specification: { ...requirements, nullDepthDb: 30 },
    isMet: true,
  });
  expectClose(
    saved.positions.map((x) => Math.round(20 * x) / 20),
    saved.positions,
  );
  expect(readFileSync(path.join(folder, `${saveAs}.nec`), "utf8").match(/^GW /gm)).toHaveLength(5);
  expect(text).toMatch(/Every requirement is met/);
  expect(text).not.toMatch(/Proved|No tolerance/);
});

test("the worksheet searches once for the design and its proof", async () => {
  const spies = `import * as library from "movable-antenna";
    const searches = [];
    const designArray: typeof library.designArray = (...args) => (searches.push(1), library.designArray(...args));
    const proveShortest: typeof library.proveShortest = (...args) => (searches.push(1), library.proveShortest(...args));`;
  const { text } = await fillIn({ antennas: 4, nulls: [35, 124] }, spies);
  expect(text).toMatch(/Proved: no array under/);
  expect(await kernel.value("searches.length")).toBe("1");
});

test("the worksheet gives its rivals the same rail", async () => {
  const { text } = await fillIn({ antennas: 8, desired: 90, nulls: [30, 82, 100], maxAperture: 8 });
  // NumPy gives 3.191 and, for the best of all choices of places, 7.922.
  expect(text).toMatch(/^fixed +3\.50 +3\.19 .*\nselection +\S+ +7\.92 /m);
});

test("the rail, the spacing and the step can be given in millimetres", async () => {
  const sizes = { carrierFrequency: 5.8e9, railMm: 200, spacingMm: 31, stepMm: 2.5 };
  const { saved } = await fillIn({ antennas: 4, nulls: [40], ...sizes });
  expect(saved.positions.map((mm) => mm % 2.5)).toEqual([0, 0, 0, 0]);
  expect(saved.positions.at(-1)).toBeLessThanOrEqual(200);
  expect(Math.min(...gapsOf(saved.positions))).toBeGreaterThanOrEqual(31);
});

test.each([
  [{ carrierFrequency: 2.4 }, /^carrierFrequency must be .*hertz[^]*After: \.$/],
  [{ railMm: 100 }, /^railMm is in millimetres, so give a carrierFrequency[^]*After: \.$/],
  [{ carrierFrequency: 5.8e9, railMm: 100 }, /^railMm must be 180\.91 or more[^]*After: \.$/],
])("%j is refused before any result", (values, reason) => expect(fillIn(values)).rejects.toThrow(reason));

test("the files of one name hold one design", async () => {
  const first = { antennas: 2, nulls: [40], saveAs: "kept" };
  const files = ["json", "csv", "nec"].map((ending) => path.join(folder, `kept.${ending}`));
  const texts = () => files.map((file) => existsSync(file) && readFileSync(file, "utf8"));
  for (let run = 0; run < 2; run++) {
    expect((await fillIn(first)).text).toContain("Saved in kept.json, kept.csv, kept.nec.");
  }
  rmSync(files[2]);
  const before = texts();
  await expect(fillIn({ ...first, antennas: 3 })).rejects.toThrow(/^Nothing was saved.* in kept\.json, kept\.csv\./);
  expect(texts()).toEqual(before);
});

test("a design is saved with the carrier that it was made for, whichever cells are run again", async () => {
  const values = { antennas: 2, nulls: [40], carrierFrequency: 28e9, railMm: 20 };
  const { saved } = await fillIn(values);
  for (const again of [[], ["rules"], ["rules", "outline"]]) {
    const saveAs = `again-${again.length}`;
    const cells = cellsWith({ ...values, carrierFrequency: 2.4e9, railMm: 100, saveAs });
    const chosen = cells.filter(({ id }) => ["injected-parameters", ...again, EXPORT].includes(id));
    expect(await kernel.value(...chosen.map(({ source }) => textOf(source)))).toMatch(/^Saved in/);
    expect(savedAs(saveAs)).toEqual(saved);
  }
});

test("a design that misses is saved as JSON alone, until the reader allows more", async () => {
  const { text, saveAs } = await fillIn({ antennas: 2, desired: 90, nulls: [80], angleError: 4, maxAperture: 0.5 });
  expect(text).toMatch(/No CSV or NEC\. This design misses[^]*allowMiss/);
  const exists = () => ["csv", "nec"].map((ending) => existsSync(path.join(folder, `${saveAs}.${ending}`)));
  expect(exists()).toEqual([false, false]);
  const { source } = cellsWith({}).find(({ id }) => id === EXPORT);
  await kernel.value(textOf(source).replace("allowMiss = false", "allowMiss = true"));
  expect(exists()).toEqual([true, true]);
});

test("selection has a place at every minSpacing, where that is over half a wavelength", async () => {
  // Two antennas 0.6 apart null this angle at full gain. At 0.5 they do not, and 1 is off the rail.
  const nulls = [(Math.acos(1 / 1.2) * 180) / Math.PI];
  const { text } = await fillIn({ antennas: 2, desired: 90, nulls, minSpacing: 0.6, maxAperture: 0.9 });
  expect(text).toMatch(/^selection +0\.60 +2/m);
});

test("the share of builds that pass is that of the normal law, for two antennas", async () => {
  // The leak's amplitude is |tan πΔe| times the signal's, near enough, where the gap's error e has deviation √2·σ.
  // With Δ = 0.5 and 30 dB, |e| may reach 0.02013. That is one deviation at this σ, which 68% are within.
  const sigma = 10 ** -1.5 / (Math.PI * 0.5) / Math.SQRT2;
  const values = { carrierFrequency: 299_792_458, errorMm: 1000 * sigma, phaseBits: 20 };
  const { text } = await fillIn({ antennas: 2, desired: 90, nulls: [60], ...values });
  const rows = [...text.matchAll(/^(?:half|yours|twice) .* (\d+)% +(\d+) to (\d+)%$/gm)];
  [95, 68, 38].forEach((truth, i) => {
    const [share, low, high] = rows[i].slice(1).map(Number);
    expect(share).toBeCloseTo(truth, -1);
    expect([low <= truth, truth <= high, high - low <= 11]).toEqual([true, true, true]);
  });
});
