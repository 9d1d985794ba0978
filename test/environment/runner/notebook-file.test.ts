import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, truncateSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findNotebooks } from "../../../environment/runner/find-notebooks";
import { readNotebook, requireTypeScript, writeNotebook } from "../../../environment/runner/notebook-file";
import { folderWith, notebookOf } from "../../support/files";
import { posixTest } from "../../support/posix";

const notebook = notebookOf('"θ = 90° 📡"');
const json = JSON.stringify(notebook, null, 1);
const fileWith = (content) => path.join(folderWith({ "a.ipynb": content }), "a.ipynb");

test.each([
  ["a byte-order mark", `\uFEFF${json}`],
  ["CRLF", json.replaceAll("\n", "\r\n")],
  ["UTF-16LE", Buffer.from(`\uFEFF${json}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${json}`, "utf16le").swap16()],
])("a notebook with %s reads the same", (_, content) => {
  expect(readNotebook(fileWith(content))).toEqual(notebook);
});

test.each([
  ["broken JSON", '{\n "cells": [],\n oops }', /not valid JSON on line 3/],
  ["merge markers", '{\n<<<<<<< HEAD\n "a": 1\n=======\n>>>>>>> other\n}', /merge conflict marker on line 2/],
  ["no content", "", /empty/],
  ["a legacy code page", Buffer.from('{\n"cells": "é"}', "latin1"), /not valid UTF-8 text. Save it with the encoding/],
  ["UTF-16 with no mark", Buffer.from(json, "utf16le"), /not valid UTF-8 text/],
  ["half a character of UTF-16", Buffer.from([0xff, 0xfe, 0x7b]), /not valid UTF-16LE text/],
  ["UTF-32LE", Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /Save it with the encoding UTF-8/],
  ["UTF-32BE with no mark", Buffer.from([0, 0, 0, 0x7b]), /Save it with the encoding UTF-8/],
  ["a stray word in a list", '{\n "cells": [\n  oops]}', /not valid JSON on line 3/],
  ["an LFS pointer", "version https://git-lfs.github.com/spec/v1\n", /Git LFS/],
  ["nbformat 3", { nbformat: 3, worksheets: [] }, /nbformat 3/],
  ["other JSON", "null", /not a valid notebook/],
  ["a cell with a number for source", notebookOf({ cell_type: "code", source: 5 }), /cells\.0\.source/],
  ["a misspelt cell type", notebookOf({ cell_type: "Code", source: "" }), /cells\.0\.cell_type/],
])("%s gets a message that names the cause", (_, content, message) => {
  expect(() => readNotebook(fileWith(content))).toThrow(message);
});

test("a file past the size limit is refused unread", () => {
  const file = fileWith("");
  truncateSync(file, 101e6);
  expect(() => readNotebook(file)).toThrow("It is 101 MB, and the limit is 100 MB");
});

test("a Python notebook is refused, and one for tslab or with no kernel is taken", () => {
  const withMetadata = (metadata) => () => requireTypeScript({ ...notebook, metadata });
  expect(withMetadata({ kernelspec: { name: "python3", language: "python" } })).toThrow("Python notebook");
  expect(withMetadata({ kernelspec: { name: "python3" } })).toThrow("Python notebook");
  expect(withMetadata({ language_info: { name: "R" } })).toThrow("R notebook");
  expect(withMetadata({ kernelspec: { name: "tslab" } })).not.toThrow();
  expect(withMetadata({})).not.toThrow();
});

posixTest("writing keeps links, permissions and text that looks like a list of numbers", () => {
  const file = fileWith("{}");
  chmodSync(file, 0o640);
  symlinkSync(file, `${file}.link`);
  const tricky = { ...notebookOf("[\n 1,\n 2\n]"), metadata: { numbers: [1, -2.5e-7, null] } };
  writeNotebook(`${file}.link`, tricky);
  expect(lstatSync(`${file}.link`).isSymbolicLink()).toBe(true);
  expect(statSync(file).mode & 0o777).toBe(0o640);
  expect(readNotebook(file)).toEqual(tricky);
  expect(readFileSync(file, "utf8")).toContain("[1,-2.5e-7,null]");
});

test("folders are searched in order, past checkpoints and node_modules, and each file counts once", () => {
  const names = ["b.ipynb", "a/c.ipynb", ".ipynb_checkpoints/b-checkpoint.ipynb", "node_modules/x/d.ipynb", "e.txt"];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, ""])));
  const found = findNotebooks([folder, path.join(folder, "b.ipynb")]);
  expect(found.map((file) => path.relative(folder, file))).toEqual([path.join("a", "c.ipynb"), "b.ipynb"]);
});

test("a notebook too large to be read again is not stored", () => {
  const file = path.join(folderWith({ "n.ipynb": "old" }), "n.ipynb");
  expect(() => writeNotebook(file, notebookOf("x".repeat(1e8)))).toThrow("limit of 100 MB");
  expect(readFileSync(file, "utf8")).toBe("old");
});
