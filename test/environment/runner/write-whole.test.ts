import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { writeWhole } from "../../../environment/runner/write-whole";
import { folderWith, notebookOf } from "../../support/files";
import { posixTest } from "../../support/posix";
import { CLI, start } from "../../support/processes";

// With no code to run, it needs no kernel.
const LONG = JSON.stringify(notebookOf({ cell_type: "markdown", source: "word ".repeat(2000), metadata: {} }));

posixTest.each([
  ["n.ipynb", "--write"],
  ["old", "--output old"],
  ["report", `--junit report ${Array.from({ length: 40 }, (_, i) => `${i}.ipynb`).join(" ")}`],
])("on a full disk, %s stays whole and the run says so", async (target, flags) => {
  const others = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`${i}.ipynb`, notebookOf()]));
  const files = { "n.ipynb": LONG, old: LONG, report: "<testsuites/>" };
  const folder = folderWith({ ...files, ...others });
  const names = readdirSync(folder);
  const script = `ulimit -f 2; exec "$0" "$1" run n.ipynb ${flags}`;
  const { status, output } = await start("sh", ["-c", script, process.execPath, CLI], folder).done;
  expect(output).toContain(`Cannot write ${target}: EFBIG`);
  expect(status).toBe(2);
  expect(readFileSync(path.join(folder, target), "utf8")).toBe(files[target]);
  expect(readdirSync(folder)).toEqual(names);
});

posixTest("on a full disk, init leaves whole files or none", async () => {
  const folder = folderWith();
  const { status } = await start("sh", ["-c", 'ulimit -f 2; exec "$0" "$1" init .', process.execPath, CLI], folder)
    .done;
  expect([status, readdirSync(folder)]).toEqual([2, []]);
});

test("a read-only file is refused", () => {
  const file = path.join(folderWith({ kept: "old" }), "kept");
  chmodSync(file, 0o444);
  expect(() => writeWhole(file, "new")).toThrow("read-only");
  expect(readFileSync(file, "utf8")).toBe("old");
});

posixTest("a pipe is written to, and not replaced", async () => {
  const pipe = path.join(folderWith(), "pipe");
  execFileSync("mkfifo", [pipe]);
  const reader = start("cat", [pipe]);
  writeWhole(pipe, Buffer.from("bytes"));
  expect(statSync(pipe).isFIFO()).toBe(true);
  expect((await reader.done).output).toBe("bytes");
});
