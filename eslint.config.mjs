import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Each folder of src/ and the others that it may import. */
const layers = {
  model: [],
  beamformers: ["model"],
  placement: ["model", "beamformers"],
  hardware: ["model", "beamformers"],
  display: ["model", "beamformers", "placement", "hardware"],
  explorer: ["model", "beamformers", "placement", "display"],
  cells: [],
  kernel: ["cells"],
  runner: ["cells", "kernel"],
  site: ["cells", "runner"],
  cli: ["kernel", "runner", "site"],
};
const library = ["model", "beamformers", "placement", "hardware", "display", "explorer"];

function importRules(folder) {
  const forbidden = Object.keys(layers).filter((other) => other !== folder && !layers[folder].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, "index"].join("|")})(/|$)|^\\.\\.(/\\.\\.)*/?$|^movable-antenna$`,
      message: `src/${folder} may import only: ${layers[folder].join(", ") || "itself"}. See docs/architecture.md.`,
    },
  ];
  if (folder !== "kernel") patterns.push({ regex: "^@?tslab", message: "Only src/kernel touches tslab." });
  if (folder === "cells") patterns.push({ regex: "^node:", message: "src/cells also runs in browsers." });
  if (library.includes(folder)) {
    patterns.push({ regex: "^[^.#]", allowTypeImports: true, message: "Importing the library must load no package." });
  }
  return {
    files: [`src/${folder}/**`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "site", ".venv"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.keys(layers).map(importRules),
);
