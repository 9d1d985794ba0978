// Removes the compiler's files that nothing loads: the library and the pages' code ship as bundles.
// scripts/setup.mjs calls it last.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";

const ENTRIES = ["index.js", "index.d.ts", "cli/main.js", "kernel/main.js"];
/** What scripts/bundle.mjs writes, and the package reads by path. */
const BUNDLES = ["browser", "explorer"];

const loaded = new Set(ENTRIES.map((entry) => path.join("dist", entry)));
for (const file of loaded) {
  const extension = file.endsWith(".d.ts") ? ".d.ts" : ".js";
  for (const [, specifier] of readFileSync(file, "utf8").matchAll(/(?:require\(|import\(|from )"(\.[^"]*)"/g)) {
    const target = path.join(path.dirname(file), specifier.replace(/\.js$/, "") + extension);
    if (existsSync(target)) loaded.add(target);
  }
}

function prune(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory() && !BUNDLES.includes(path.relative("dist", file))) prune(file);
    else if (/\.(js|d\.ts)$/.test(file) && !loaded.has(file)) rmSync(file);
  }
  if (readdirSync(folder).length === 0) rmSync(folder, { recursive: true });
}
prune("dist");
