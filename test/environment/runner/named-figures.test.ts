import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FigureFolder } from "../../../environment/runner/named-figures";
import { code, folderWith, notebookOf } from "../../support/files";

const UNSIGNED = '<svg class="main-svg" width="7"><rect/><defs id="defs-figure"></defs></svg>';

/** Writes the figures of a notebook whose cells have these names and counts, and lists the folder. */
async function draw(
  folder: string,
  counts: Record<string, number>,
  notebook = "paper.ipynb",
  run = new FigureFolder(folder),
) {
  const figure = { output_type: "display_data", data: { "image/svg+xml": "<svg>\n</svg>" } };
  const cells = Object.entries(counts).map(([name, count]) => ({
    ...code("", `figure:${name}`),
    outputs: Array(count).fill(figure),
  }));
  await run.write(notebookOf(...cells), path.join(folder, "..", notebook));
  return readdirSync(folder).join(" ");
}

test("a figure that its notebook no longer draws is deleted", async () => {
  const folder = folderWith();
  expect(await draw(folder, { a: 1, b: 3 })).toBe("a.svg b-1.svg b-2.svg b-3.svg");
  expect(await draw(folder, { a: 2, b: 2 })).toBe("a-1.svg a-2.svg b-1.svg b-2.svg");
  expect(await draw(folder, { a: 1, renamed: 1 })).toBe("a.svg renamed.svg");
});

test("so is one that its cell drew before the notebook was renamed", async () => {
  const folder = folderWith();
  await draw(folder, { a: 1, b: 2 }, "draft.ipynb");
  expect(await draw(folder, { a: 2, b: 1 })).toBe("a-1.svg a-2.svg b.svg");
});

test("another notebook's figures, the user's drawings and their copies stay", async () => {
  const folder = folderWith({ "a-7.svg": "<svg/>" });
  await draw(folder, { "a-2": 1 }, "other.ipynb");
  await draw(folder, { a: 1 });
  copyFileSync(path.join(folder, "a.svg"), path.join(folder, "a-3.svg"));
  expect(await draw(folder, { a: 1 })).toBe("a-2.svg a-3.svg a-7.svg a.svg");
});

test("so does what another notebook of the same run has drawn under the same tag", async () => {
  const folder = folderWith();
  const run = new FigureFolder(folder);
  await draw(folder, { a: 1 }, "other.ipynb", run);
  expect(await draw(folder, { a: 2 }, "paper.ipynb", run)).toBe("a-1.svg a-2.svg a.svg");
});

test("a figure with no signature is replaced, or deleted if its cell has outgrown the name", async () => {
  const folder = folderWith({ "a.svg": UNSIGNED, "b.svg": UNSIGNED, "other.svg": UNSIGNED });
  expect(await draw(folder, { a: 2, b: 1 })).toBe("a-1.svg a-2.svg b.svg other.svg");
});

test("a file that the user has drawn or retouched is not overwritten", async () => {
  const folder = folderWith({ "mine.svg": "<svg/>" });
  await draw(folder, { a: 1 });
  const file = path.join(folder, "a.svg");
  writeFileSync(file, readFileSync(file, "utf8").replace("\n", "<text/>"));
  for (const name of ["mine", "a"]) await expect(draw(folder, { [name]: 1 })).rejects.toThrow(`${name}.svg, which you`);
  expect(readFileSync(file, "utf8")).toContain("<text/>");
});
