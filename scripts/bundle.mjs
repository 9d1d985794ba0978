// The bundles of the build. scripts/setup.mjs calls it after the compiler.
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";

const common = {
  bundle: true,
  minify: true,
  target: "es2022",
  outdir: "dist/browser",
  metafile: true,
  loader: { ".inline.css": "text" },
};

/** Each NAME.entry.ts becomes a classic script, since a page opened from the disk cannot load modules. */
const entries = ["src", "environment"]
  .flatMap((half) => readdirSync(half, { recursive: true, encoding: "utf8" }).map((file) => `${half}/${file}`))
  .filter((file) => file.endsWith(".entry.ts"))
  .map((file) => ({ in: file, out: path.basename(file, ".entry.ts") }));
const scripts = await build({ ...common, entryPoints: entries });

// The library carries the explorer's script as text, and imports it as "#explorer-script".
mkdirSync("dist/explorer", { recursive: true });
const explorer = JSON.stringify(readFileSync("dist/browser/explorer.js", "utf8"));
writeFileSync("dist/explorer/script.js", `exports.explorerScript = ${explorer};\n`);
writeFileSync("dist/explorer/script.mjs", `export const explorerScript = ${explorer};\n`);

// Node loads one file several times as fast as the compiler's many.
await build({
  bundle: true,
  target: "es2022",
  platform: "node",
  external: ["mathjs"],
  entryPoints: ["src/index.ts"],
  outfile: "dist/index.js",
  plugins: [
    {
      // Bundling turns constants into variables, which slows this file's hot loops.
      name: "keep the phasor table apart",
      setup: ({ onResolve }) =>
        onResolve({ filter: /\/phasor-table$/ }, () => ({ path: "./numerics/phasor-table.js", external: true })),
    },
  ],
});

// The library as one CommonJS file, for the cells of the site. Errors show the names of classes and functions.
await build({
  ...common,
  entryPoints: { "movable-antenna": "src/index.ts" },
  format: "cjs",
  external: ["mathjs"],
  keepNames: true,
});

// The library as an ES module, for bundlers. Its default export is what Node gives for `import ma from`; it is
// spelt out because a namespace would keep every function in every bundle.
const names = Object.keys(createRequire(import.meta.url)("../dist/index.js")).join(", ");
await build({
  bundle: true,
  target: "es2022",
  format: "esm",
  external: ["mathjs"],
  outfile: "dist/index.mjs",
  stdin: {
    contents: `import { ${names} } from "./index"; export { ${names} }; export default { ${names} };`,
    resolveDir: "src",
  },
  plugins: [
    {
      name: "import mathjs",
      setup: ({ onResolve }) =>
        onResolve({ filter: /\/load-math$/ }, () => ({
          path: path.resolve("src/extensions/certificate/load-math.esm.ts"),
        })),
    },
  ],
});

writeFileSync(
  "dist/index.d.mts",
  'import * as library from "./index.js";\nexport * from "./index.js";\nexport default library;\n',
);

chmodSync("dist/cli/main.js", 0o755);

const packages = Object.keys(scripts.metafile.inputs).flatMap(
  (file) => /^(?!\(disabled).*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
);
const licences = [...new Set(packages)].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
});
writeFileSync("dist/browser/licences.txt", licences.join("\n\n"));
