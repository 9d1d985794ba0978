import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/files";

// environment/kernel relies on what these files do, not only on their exports: how the converter reads files and names earlier
// variables, what the executor reports, and where tslab's display functions write.
const REVIEWED = {
  "converter.js": "2c671708872c2ad7",
  "executor.js": "0a9b6c73679be616",
  "jupyter.js": "186ae73149b28033",
  "metadata.js": "3cee7161252f61f7",
  "public.js": "356dbf62ce5b5f18",
};

test.each(Object.entries(REVIEWED))("tslab's %s is the one that the kernel was written against", (name, hash) => {
  const source = readFileSync(path.join(ROOT, "node_modules", "tslab", "dist", name));
  const advice = `tslab's dist/${name} has changed. Read its diff against environment/kernel, run test/environment/kernel, then update this hash.`;
  expect(createHash("sha256").update(source).digest("hex").slice(0, 16), advice).toBe(hash);
});

test("only tslab.ts imports tslab, and only one more file its compiler", () => {
  const sources = readdirSync(path.join(ROOT, "environment"), { recursive: true }).filter((file) =>
    file.endsWith(".ts"),
  );
  const importers = sources.filter((file) =>
    /(from |\()"@?tslab/.test(readFileSync(path.join(ROOT, "environment", file), "utf8")),
  );
  expect(importers.map((file) => path.basename(file))).toEqual(["parameter-cell.ts", "tslab.ts"]);
});
