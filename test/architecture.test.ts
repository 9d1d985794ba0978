import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { ROOT } from "./support/files";

// The rule needs no types, and loading them takes seconds.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

test.each([
  ["src/numerics/newton.ts", "../model/beam", "one-way"],
  ["src/model/beam.ts", "../display/table", "one-way"],
  ["src/letter/theorem-1.ts", "../extensions/blocks/blocks", "one-way"],
  ["src/display/table.ts", "../../environment/runner/notebook", "one-way"],
  ["environment/runner/execute.ts", "../../src/index", "one-way"],
  ["environment/runner/execute.ts", "movable-antenna", "one-way"],
  ["environment/site/site.ts", "../../src/display/explorer/explore", "one-way"],
  ["environment/kernel/main.ts", "../../src/model/beam", "one-way"],
  // Between files, and then between folders whose files form none.
  ["src/letter/copy-and-shift.ts", "./theorem-1", "no-cycle"],
  ["src/extensions/search/effort.ts", "../proof/check-proof", "no-cycle"],
  ["environment/runner/execute.ts", "tslab/dist/converter", "no-restricted-imports"],
  ["environment/cells/scope.ts", "node:util", "no-restricted-imports"],
  ["src/extensions/blocks/blocks.ts", "mathjs", "no-restricted-imports"],
  ["src/extensions/blocks/blocks.ts", "../../letter/matched", undefined],
])("the linter, for %s importing %s, objects by the rule %s", async (file, target, rule) => {
  const [{ messages }] = await eslint.lintText(`export * from "${target}";\n`, {
    filePath: path.join(ROOT, file),
  });
  const rules = messages.map(({ ruleId }) => ruleId?.split("/")[1]);
  expect(rules).toEqual(rule ? expect.arrayContaining([rule]) : []);
});
