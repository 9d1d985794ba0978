// Two rules for ESLint on the imports of src/ and environment/: they run one way between layers, and form no cycle. Types count too.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, URL } from "node:url";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** A layer may import those before it in its chain. The chains never meet. */
const CHAINS = [
  ["src/numerics", "src/model", "src/letter", "src/extensions", "src/display", "src/index.ts"],
  ["environment/cells", "environment/kernel", "environment/runner", "environment/site", "environment/cli"],
];

/** A path from the root, with forward slashes. */
const nameOf = (file) => path.relative(ROOT, file).replaceAll(path.sep, "/");
const folderOf = (name) => `${path.posix.dirname(name)}/`;

/** The source that an import names; undefined for a package or a style sheet. */
function targetOf(importer, specifier) {
  if (specifier === "movable-antenna") return "src/index.ts";
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(ROOT, path.dirname(importer), specifier);
  const file = [`${base}.ts`, path.join(base, "index.ts")].find(existsSync);
  return file && nameOf(file);
}

function importsOf(name, text) {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    const target = targetOf(name, fileName);
    return target ? [{ target, pos }] : [];
  });
}

let allImports;

/** Every import, as [importer, imported]. */
function edges() {
  return (allImports ??= ["src", "environment"]
    .flatMap((half) =>
      readdirSync(path.join(ROOT, half), { recursive: true, encoding: "utf8" }).map((file) =>
        path.join(ROOT, half, file),
      ),
    )
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      importsOf(nameOf(file), readFileSync(file, "utf8")).map(({ target }) => [nameOf(file), target]),
    ));
}

/** A way from `start` to `goal` along the imports, between the files or folders that `unitOf` gives. */
function route(start, goal, unitOf) {
  const routes = new Map([[start, [start]]]);
  const links = edges().map((edge) => edge.map(unitOf));
  for (const [unit, way] of routes) {
    for (const [from, to] of links) if (from === unit && !routes.has(to)) routes.set(to, [...way, to]);
  }
  return routes.get(goal);
}

function layerFault(importer, target) {
  const holds = (name) => (layer) => name === layer || name.startsWith(`${layer}/`);
  const chain = CHAINS.find((layers) => layers.some(holds(importer)));
  if (!chain) return `${importer} is in no layer. See docs/architecture.md.`;
  const allowed = chain.slice(0, chain.findIndex(holds(importer)) + 1);
  if (allowed.some(holds(target))) return undefined;
  return `${importer} may import only from: ${allowed.join(", ")}. See docs/architecture.md.`;
}

function cycleFault(importer, target) {
  for (const unitOf of [(file) => file, folderOf]) {
    const [from, to] = [unitOf(importer), unitOf(target)];
    const back = from === to ? undefined : route(to, from, unitOf);
    if (back) return `This import closes a cycle: ${[from, ...back].join(" → ")}`;
  }
  return undefined;
}

function ruleFor(faultOf) {
  return {
    create: (context) => ({
      Program() {
        const importer = nameOf(context.filename);
        for (const { target, pos } of importsOf(importer, context.sourceCode.text)) {
          const message = faultOf(importer, target);
          if (message) context.report({ loc: context.sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

export const importRules = { rules: { "one-way": ruleFor(layerFault), "no-cycle": ruleFor(cycleFault) } };
