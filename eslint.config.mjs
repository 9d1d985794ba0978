import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const NO_PACKAGE = { regex: "^[^.#]", allowTypeImports: true, message: "Importing the library must load no package." };
const NO_TSLAB = { regex: "^@?tslab", message: "Only environment/kernel touches tslab." };
const NO_LIBRARY = { regex: "^movable-antenna", message: "The environment knows nothing of antennas." };
const NO_NODE = { regex: "^node:", message: "environment/cells also runs in browsers." };

// Types span files, so a change to any source must drop the cached verdicts on them all.
const sources = createHash("sha256");
for (const half of [`${import.meta.dirname}/src`, `${import.meta.dirname}/environment`]) {
  for (const file of readdirSync(half, { recursive: true })) {
    if (file.endsWith(".ts")) sources.update(file).update(readFileSync(`${half}/${file}`));
  }
}

function forbid(files, ...patterns) {
  return { files: [files], rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "site", ".venv"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["{src,environment}/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: true } },
    settings: { sources: sources.digest("hex") },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  forbid("src/**", NO_PACKAGE),
  forbid("environment/kernel/**", NO_LIBRARY),
  forbid("environment/{runner,site,cli}/**", NO_LIBRARY, NO_TSLAB),
  forbid("environment/cells/**", NO_LIBRARY, NO_TSLAB, NO_NODE),
);
