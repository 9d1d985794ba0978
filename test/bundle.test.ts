import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as library from "../src";
import { ROOT } from "./support/files";

/** Bundles a program for a web page, and runs it where there is no Node. It leaves its answer in `result`. */
async function onPage(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    write: false,
  });
  const page = {};
  runInNewContext(outputFiles[0].text, page);
  return { result: page.result, bytes: gzipSync(outputFiles[0].text).length };
}

test("a page that uses closedFormArray alone is under 12 kB gzipped, and its beam still shows richly", async () => {
  const { result, bytes } = await onPage(`import { closedFormArray } from "movable-antenna";
    globalThis.result = closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] });`);
  expect(bytes).toBeLessThan(12_000);
  expect(result[Symbol.for("Jupyter.display")]()["text/html"]).toContain("12.8082");
});

test("a bundle has every public name, by require and as a default too, and a synchronous certificate", async () => {
  const { result } = await onPage(`import ma, { certifyFullGain } from "movable-antenna";
    globalThis.result = {
      names: [ma, require("movable-antenna")].map((each) => Object.keys(each).filter((name) => name !== "default").sort()),
      certified: certifyFullGain({ positions: [0, 1], desired: 90, nulls: [60] }).certified,
    };`);
  const names = Object.keys(library).sort();
  expect(result).toEqual({ names: [names, names], certified: true });
});
