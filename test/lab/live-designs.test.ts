// The lessons on their pages: no result and no file is of a design that the reader has left behind.
import { beforeAll, expect, test } from "vitest";
import { codeCells, load, NAMES, textOf } from "../support/course";
import { expectClose } from "../support/maths";
import { exported, useProfiles } from "./live-site";

const profile = useProfiles();
let addressOf;

beforeAll(async () => {
  addressOf = await exported(Object.fromEntries([4, 9, 12].map((number) => [number, load(NAMES[number - 1])])));
});

async function openLesson(number: number) {
  const reader = await (await profile()).open(addressOf(String(number)));
  const sources = codeCells(load(NAMES[number - 1])).map(({ source }) => textOf(source));
  const cellWith = (text: string) => sources.findIndex((source) => source.includes(text)) + 1;
  const parameters = cellWith("let antennas =");
  const set = (values) =>
    reader.edit(
      parameters,
      sources[parameters - 1].replace(/^let (\w+) = .*?;/gm, (line, name) =>
        name in values ? `let ${name} = ${JSON.stringify(values[name])};` : line,
      ),
    );
  const update = async (values) => {
    await set(values);
    await reader.press("Update page");
    await reader.idle();
  };
  return { ...reader, cellWith, parameters, set, update };
}

test("lesson 9 offers the files of the design that it shows, and no others", async () => {
  const lesson = await openLesson(9);
  const offered = () => lesson.page.locator(".live-files button:visible").allTextContents();
  async function expectFilesOf({ saveAs, antennas, carrierFrequency, coupling = undefined }) {
    const buttons = ["json", "csv", "nec"].map((ending) => `Download ${saveAs}.${ending}`);
    expect(await offered()).toEqual(buttons);
    const said = await lesson.output(lesson.cellWith("saveFiles(saveAs"));
    expect(said).toContain("this page keeps no files");
    expect(said).not.toMatch(/saved/i);
    const texts = [];
    for (const button of buttons) texts.push((await lesson.download(button)).text);
    const [json, csv, nec] = [JSON.parse(texts[0]), texts[1].trim().split("\n").slice(1), texts[2]];
    const row = lesson.cell(lesson.cellWith("const outline")).locator("tr", { hasText: "position (λ)" });
    const shown = (await row.innerText()).match(/\d+\.\d+/g).map(Number);
    const metres = 299_792_458 / carrierFrequency;
    const inFiles = [
      json.positions.map((mm) => mm / 1000 / metres),
      csv.map((line) => Number(line.split(",")[1]) / 1000 / metres),
      nec.match(/^GW .*/gm).map((card) => Number(card.split(/ +/)[3]) / metres),
    ];
    expect(shown).toHaveLength(antennas);
    for (const positions of inFiles) expectClose(positions, shown, 6e-4);
    expect(json.coupling).toEqual(coupling);
    expect(nec).toMatch(new RegExp(`^LD .* ${coupling?.load.re ?? 50} 0$`, "m"));
  }

  const first = {
    saveAs: "a",
    antennas: 5,
    nulls: [35],
    carrierFrequency: 28e9,
    coupling: { load: { re: 75, im: 0 } },
  };
  await lesson.update(first);
  await expectFilesOf(first);
  const second = { saveAs: "a", antennas: 6, carrierFrequency: 2.4e9 };
  await lesson.update(second);
  await expectFilesOf(second);
  await lesson.update({ ...second, saveAs: "b" });
  await expectFilesOf({ ...second, saveAs: "b" });

  await lesson.set({ ...second, antennas: 7 });
  await lesson.run(lesson.cellWith("const design:"));
  expect(await offered()).toEqual([]);
  await lesson.update({ ...second, maxAperture: 1 });
  expect(await offered()).toEqual([]);
  await lesson.update(second);
  await expectFilesOf(second);
  lesson.page.on("dialog", (dialog) => dialog.accept());
  await lesson.press("Reset page");
  expect(await offered()).toEqual([]);
});

test.each([
  [4, { antennas: 7 }],
  [12, { nulls: [30, 82, 100, 10, 55, 160, 200] }],
])("after lesson %i refuses %j, nothing below looks like a result", async (number, values) => {
  const lesson = await openLesson(number);
  const shownBelow = () =>
    lesson.page.$$eval(
      ".code[data-cell]",
      (cells, from) =>
        cells.slice(from).filter((cell) => [...cell.querySelectorAll(".output")].some((o) => o.checkVisibility()))
          .length,
      lesson.parameters,
    );
  const before = await shownBelow();
  expect(before).toBeGreaterThan(5);
  await lesson.update(values);
  expect(await lesson.output(lesson.parameters)).toContain("Too many nulls");
  expect(await shownBelow()).toBe(0);
  await lesson.update({});
  expect(await shownBelow()).toBe(before);
});
