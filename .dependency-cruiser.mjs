// The rules for imports, which `npm run lint` enforces. docs/architecture.md draws the layers.

/** A layer may import only itself and those before it in its chain, so the two chains never meet. */
const CHAINS = [
  ["src/numerics/", "src/model/", "src/letter/", "src/extensions/", "src/display/", "src/index.ts"],
  ["environment/cells/", "environment/kernel/", "environment/runner/", "environment/site/", "environment/cli/"],
];
const SOURCE = "^(src|environment)/";
const anyOf = (layers) => layers.map((layer) => `^${layer}`);

const oneWay = CHAINS.flatMap((chain) =>
  chain.map((layer, i) => ({
    name: "one-way",
    from: { path: `^${layer}` },
    to: { path: SOURCE, pathNot: anyOf(chain.slice(0, i + 1)) },
  })),
);

export default {
  forbidden: [
    ...oneWay,
    { name: "in-a-layer", from: { path: SOURCE, pathNot: anyOf(CHAINS.flat()) }, to: {} },
    { name: "no-cycle", from: {}, to: { circular: true } },
    { name: "no-folder-cycle", scope: "folder", from: {}, to: { circular: true } },
  ].map((rule) => ({ ...rule, severity: "error" })),
  // Imports of types count too.
  options: { tsPreCompilationDeps: true, doNotFollow: "^(node_modules|dist)/" },
};
