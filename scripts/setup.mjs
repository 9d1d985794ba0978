// Installs and builds whatever is missing or stale in a checkout. Plain JavaScript, because it runs before any install.
// It prints to stderr, so that the command after it has stdout to itself.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const STAMP = "dist/.sources";

/** @param {string} file */
function textOf(file) {
  return existsSync(file) ? readFileSync(file, "utf8") : "";
}

/** @param {string} message @param {string} command a line for the shell, or else a program @param {string[]} [args] */
function run(message, command, args) {
  process.stderr.write(`${message}\n`);
  const env = { ...process.env, MOVABLE_ANTENNA_INSTALLING: "1" };
  const { status, error } = spawnSync(command, args ?? [], { stdio: ["ignore", 2, 2], env, shell: !args });
  if (error) process.stderr.write(`${error.message}\n`);
  if (status !== 0) process.exit(1);
}

function isInstalled() {
  /** @type {Record<string, { version: string, optional?: boolean }>} */
  const locked = JSON.parse(textOf("package-lock.json")).packages;
  return Object.entries(locked).every(
    ([folder, { version, optional }]) =>
      folder === "" || optional || JSON.parse(textOf(`${folder}/package.json`) || "{}").version === version,
  );
}

function hashOfSources() {
  const sources = ["src", "environment"]
    .flatMap((half) => readdirSync(half, { recursive: true, encoding: "utf8" }).map((file) => `${half}/${file}`))
    .filter((file) => /\.(ts|css|json)$/.test(file));
  const hash = createHash("sha256");
  for (const file of [
    "package-lock.json",
    "tsconfig.json",
    "scripts/bundle.mjs",
    "scripts/prune.mjs",
    ...sources.sort(),
  ]) {
    hash.update(file).update(textOf(file));
  }
  return hash.digest("hex");
}

// npm ci runs this script again, as "prepare"; the variable stops that from recursing.
if (!process.env.MOVABLE_ANTENNA_INSTALLING && !isInstalled()) {
  // Through the shell, since npm is a script on Windows.
  run("Installing the npm packages…", "npm ci --include=dev --global=false --dry-run=false");
}
const hash = hashOfSources();
if (process.argv.includes("--rebuild") || textOf(STAMP) !== hash || !existsSync("dist/index.js")) {
  rmSync("dist", { recursive: true, force: true });
  // By its path: tslab's older compiler can take over node_modules/.bin/tsc. `npm run typecheck` checks the types.
  const compile = ["node_modules/typescript/bin/tsc", "--noCheck", "--project"];
  run("Compiling the library…", process.execPath, [...compile, "."]);
  run("Compiling the kernel and the commands…", process.execPath, [...compile, "environment"]);
  run("Bundling…", process.execPath, ["scripts/bundle.mjs"]);
  run("Removing what nothing loads…", process.execPath, ["scripts/prune.mjs"]);
  writeFileSync(STAMP, hash);
}
