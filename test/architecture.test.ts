import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { ROOT } from "./support/files";

// The rule needs no types, and loading them takes seconds.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

test.each([
  ["model/beam.ts", "../display/table", true],
  ["beamformers/mvdr.ts", "../placement/closed-form/blocks", true],
  ["placement/search/newton.ts", "../../hardware/simulation", true],
  ["display/table.ts", "../runner/notebook", true],
  ["runner/execute.ts", "../index", true],
  ["runner/execute.ts", "tslab/dist/converter", true],
  ["site/site.ts", "../explorer/explore", true],
  ["cells/display.ts", "node:util", true],
  ["kernel/main.ts", "../model/beam", true],
  ["placement/closed-form/blocks.ts", "mathjs", true],
  ["placement/closed-form/blocks.ts", "../../beamformers/matched", false],
])("the linter, for src/%s importing %s, objects: %s", async (file, target, objects) => {
  const [{ messages }] = await eslint.lintText(`export * from "${target}";\n`, {
    filePath: path.join(ROOT, "src", file),
  });
  expect(messages.some(({ ruleId }) => ruleId?.endsWith("no-restricted-imports"))).toBe(objects);
});
