// Getting the package as its users do. The benchmarks use this too, so it does without vitest.
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { start } from "../support/processes";

const ROOT = path.resolve(__dirname, "..", "..");

/** Runs a program that must succeed, and returns what it printed. */
export async function sh(cwd: string, command: string | string[], env = {}) {
  const [program, ...args] = typeof command === "string" ? ["sh", "-ec", command] : command;
  const settings = { FORCE_COLOR: "0", npm_config_prefer_offline: "true", ...env };
  const { status, output } = await start(program, args, cwd, settings).done;
  if (status !== 0) throw new Error(`${[command].flat().join(" ")} exited with ${status}:\n${output}`);
  return output;
}

export const manual = (page: string) => readFileSync(path.join(ROOT, page), "utf8");

/** Packs into an empty folder. */
export async function tarball(folder: string) {
  await sh(ROOT, ["npm", "pack", "--pack-destination", folder]);
  return path.join(folder, readdirSync(folder)[0]);
}

/** A new repository of the working tree, so that uncommitted changes are tested too. */
export async function gitUrl(folder: string) {
  const files = (await sh(ROOT, "git ls-files -z --cached --others --exclude-standard")).split("\0");
  for (const file of files.filter((name) => name && existsSync(path.join(ROOT, name))))
    cpSync(path.join(ROOT, file), path.join(folder, file));
  await sh(folder, "git init; git add .; git -c user.name=test -c user.email=test@example.invalid commit -m Snapshot");
  return pathToFileURL(folder).href;
}

/** Fetches each package manager, and gives the environment of a machine that has it. npm 12 needs a newer Node. */
export async function packageManagers(folder: string) {
  const node = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-darwin" : process.platform}-${process.arch}`;
  await sh(folder, `npm install --prefix . --no-bin-links ${node}@24 npm10@npm:npm@10 npm12@npm:npm@12 pnpm@12`);
  const machine = (name: string, programs: Record<string, string>) => {
    const bin = path.join(folder, name);
    mkdirSync(bin);
    for (const [program, file] of Object.entries(programs)) {
      symlinkSync(path.join(folder, "node_modules", file), path.join(bin, program));
      chmodSync(path.join(bin, program), 0o755);
    }
    // Without the settings that the npm running these tests passes down.
    const inherited = Object.keys(process.env).filter((key) => /^npm_(?!config_(registry|cache|ca))/.test(key));
    return {
      ...Object.fromEntries(inherited.map((key) => [key, undefined])),
      npm_config_prefer_offline: "true",
      PATH: bin + path.delimiter + process.env.PATH,
    };
  };
  const npm = (version: number) => ({ npm: `npm${version}/bin/npm-cli.js`, npx: `npm${version}/bin/npx-cli.js` });
  return {
    "npm 10": machine("npm10", npm(10)),
    "npm 12": machine("npm12", { ...npm(12), node: `${node}/bin/node` }),
    "pnpm 12": machine("pnpm12", { pnpm: "pnpm/bin/pnpm.mjs" }),
  };
}
