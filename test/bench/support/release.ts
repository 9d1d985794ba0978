import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { run } from "../measure";

/** The library as it was at a commit, built from git's history in a temporary folder. */
export function libraryAt(commit: string): typeof import("../../../src") {
  const folder = mkdtempSync(path.join(os.tmpdir(), "antenna-release-"));
  const [archive, entry, outfile] = ["src.tar", "src/index.ts", "library.js"].map((name) => path.join(folder, name));
  try {
    run("git", ["archive", "--output", archive, commit, "src"]);
    run("tar", ["-xf", archive, "-C", folder]);
    // The explorer's script is a product of the build, and no benchmark needs it.
    writeFileSync(path.join(folder, "empty.js"), "export const explorerScript = undefined;");
    writeFileSync(path.join(folder, "package.json"), JSON.stringify({ imports: { "#explorer-script": "./empty.js" } }));
    const loader = { ".css": "text" } as const;
    buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node", external: ["mathjs"], loader });
    return module.require(outfile);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
