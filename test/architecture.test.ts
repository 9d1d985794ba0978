// The linters object to imports that break the layout in docs/architecture.md.
import path from "node:path";
import { cruise } from "dependency-cruiser";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import rules from "../.dependency-cruiser.mjs";
import { folderWith, ROOT } from "./support/files";

/** The rules that a small project breaks, given each of its files and the file whose types that imports. */
async function brokenBy(imports: Record<string, string>) {
  const files = Object.fromEntries(Object.values(imports).map((file) => [`${file}.ts`, "export type T = 1;"]));
  for (const [from, to] of Object.entries(imports))
    files[`${from}.ts`] = `export type { T } from "./${path.posix.relative(path.posix.dirname(from), to)}";`;
  const options = { ...rules.options, baseDir: folderWith(files), ruleSet: rules, validate: true, metrics: true };
  const { output } = await cruise(Object.keys(files), options);
  return [...new Set(output.summary.violations.map(({ rule }) => rule.name))];
}

test.each([
  [{ "src/letter/a": "src/model/a", "environment/cli/a": "environment/cells/a" }, []],
  [{ "src/numerics/a": "src/model/a" }, ["one-way"]],
  [{ "src/display/a": "environment/runner/a" }, ["one-way"]],
  [{ "environment/cli/a": "src/numerics/a" }, ["one-way"]],
  [{ "src/other/a": "src/model/a" }, ["in-a-layer"]],
  [{ "src/letter/a": "src/letter/b", "src/letter/b": "src/letter/a" }, ["no-cycle"]],
  [{ "src/extensions/x/a": "src/extensions/y/a", "src/extensions/y/b": "src/extensions/x/b" }, ["no-folder-cycle"]],
])("the imports %j break %j", async (imports, broken) => {
  expect(await brokenBy(imports)).toEqual(broken);
});

// The rule needs no types, and loading them takes seconds.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

test.each([
  ["environment/runner/execute.ts", "tslab/dist/converter"],
  ["environment/runner/execute.ts", "movable-antenna"],
  ["environment/cells/scope.ts", "node:util"],
  ["src/extensions/blocks/blocks.ts", "mathjs"],
])("%s may not import the package %s", async (file, name) => {
  const [{ messages }] = await eslint.lintText(`export * from "${name}";\n`, { filePath: path.join(ROOT, file) });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(["@typescript-eslint/no-restricted-imports"]);
});
