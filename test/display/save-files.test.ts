import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { saveFiles } from "../../src";
import { folderWith } from "../support/files";

const shown = (result) => result[Symbol.for("Jupyter.display")]();
const filesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(path.join(folder, file), "utf8")]));

test("the same files may be saved again, and a missing one is added", () => {
  const folder = folderWith();
  const name = path.join(folder, "a&b");
  saveFiles(name, { json: "θ", csv: null });
  const result = shown(saveFiles(name, { json: "θ", csv: "" }));
  expect(result["text/plain"]).toBe(`Saved in ${name}.json, ${name}.csv.`);
  expect(result["text/html"]).not.toContain("a&b");
  expect(filesIn(folder)).toEqual({ "a&b.json": "θ", "a&b.csv": "" });
});

test.each([
  [{ json: "new", nec: "new" }, /^Nothing was saved.* in \S+a\.nec\. /],
  [{ json: "new", nec: undefined }, /^Nothing was saved.* in \S+a\.nec\. /],
  [{ json: "new", csv: [1] }, /must be text; got a list of 1/],
])("%j beside another design's file writes nothing", (texts, reason) => {
  const folder = folderWith({ "a.nec": "old" });
  expect(() => saveFiles(path.join(folder, "a"), texts)).toThrow(reason);
  expect(filesIn(folder)).toEqual({ "a.nec": "old" });
});

test("a name must be given, as text", () => {
  expect(shown(saveFiles(null, { json: "1" }))["text/plain"]).toMatch(/^No file is written/);
  expect(() => saveFiles(true, { json: "1" })).toThrow(/must be text; got true/);
});
