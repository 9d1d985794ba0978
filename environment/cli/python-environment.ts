import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { installKernelspec } from "../kernel/kernelspec";
import { cacheFolder, PACKAGE_ROOT } from "../kernel/package-info";
import { attempt, InputError } from "../runner/errors";
import { writeWhole } from "../runner/write-whole";

const ENVIRONMENT = path.join(PACKAGE_ROOT, "environment");
const PYTHON_HELP =
  "Install Python 3.11 or later from https://www.python.org/downloads/ (on Debian or Ubuntu: " +
  "sudo apt install python3 python3-venv), or set PYTHON to one. Running notebooks headlessly needs no Python.";

/**
 * Builds or refreshes a private Python environment with JupyterLab, its settings and our kernel.
 * @param extraRequirements more files in environment/ to install
 */
export function prepareEnvironment(...extraRequirements: string[]): { folder: string; python: string } {
  const folder = environmentFolder();
  const python = path.join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (!succeeds(python, "import pip")) {
    const base = findPython();
    console.log(`Creating a private Python environment in ${folder}`);
    run(base, ["-m", "venv", "--clear", folder], PYTHON_HELP);
  }
  for (const name of ["requirements.txt", ...extraRequirements]) {
    const requirements = path.join(ENVIRONMENT, name);
    const wanted = readFileSync(requirements, "utf8");
    // A copy of the list, written last, marks a finished install.
    const installed = path.join(folder, name);
    if (existsSync(installed) && readFileSync(installed, "utf8") === wanted) continue;
    console.log(`Installing the Python packages of ${name}. This takes a minute or two, once.`);
    const pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", requirements];
    run(python, pip, `Mend that and run the command again. To try another Python, delete ${folder} and set PYTHON.`);
    writeWhole(installed, wanted);
  }

  const settings = path.join(folder, "share", "jupyter", "lab", "settings");
  writeWhole(path.join(settings, "overrides.json"), readFileSync(path.join(ENVIRONMENT, "overrides.json")));
  installKernelspec(folder);
  return { folder, python };
}

/** In a checkout, .venv. An installed package may be read-only, so each gets a folder in the user's cache. */
function environmentFolder(): string {
  if (existsSync(path.join(PACKAGE_ROOT, "scripts", "setup.mjs"))) return path.join(PACKAGE_ROOT, ".venv");
  return path.join(cacheFolder(), `lab-${createHash("sha256").update(PACKAGE_ROOT).digest("hex").slice(0, 12)}`);
}

function findPython(): string {
  const names = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "python", "py", ...versionedPythons()];
  const python = names.find((name) => succeeds(name, "import sys, ensurepip; sys.exit(sys.version_info < (3, 11))"));
  if (python) return python;
  throw new InputError(
    `JupyterLab needs Python with venv, and none was found (tried ${names.join(", ")}). ${PYTHON_HELP}`,
  );
}

/** The names on the PATH such as python3.12, oldest first, since the newest may lack builds of the pinned packages. */
function versionedPythons(): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const files = folders.flatMap((folder) => attempt(() => readdirSync(folder)) ?? []);
  const names = files.filter((name) => /^python3\.\d+(\.exe)?$/.test(name));
  return [...new Set(names)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

function succeeds(python: string, script: string): boolean {
  return spawnSync(python, ["-c", script], { stdio: "ignore" }).status === 0;
}

function run(python: string, args: string[], advice: string): void {
  if (spawnSync(python, args, { stdio: "inherit" }).status === 0) return;
  throw new InputError(`Python's ${args[1]} failed; its message is above. ${advice}`);
}
