import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { COURSE, NAMES } from "../support/course";
import { IS_EXHAUSTIVE, sampled } from "../support/exhaustive";
import { folderWith, notebookOf, ROOT } from "../support/files";
import { gitUrl, manual, packageManagers, sh, tarball } from "./install";
import { startLab } from "./server";

const RECIPES = manual("docs/ci.md");
const NOTEBOOKS = readdirSync(COURSE).filter((name) => name.endsWith(".ipynb"));
const USE = `const beam: ma.Beam = ma.closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] });
// @ts-expect-error The types are real, and not any.
export const wrong: string = beam.gain;
console.log(beam.aperture.toFixed(2), ma.certifyFullGain({ positions: [0, 1], desired: 90, nulls: [60] }).certified);`;

let machines, file, url;
beforeAll(async () => {
  [machines, file, url] = await Promise.all([packageManagers, tarball, gitUrl].map((make) => make(folderWith())));
});

const recipe = (row) => new RegExp(`^\\| ${row} \\| \`(.+)\` \\|$`, "m").exec(RECIPES)[1];

test("the README gives the line that is tested", () => {
  expect(manual("README.md")).toContain(recipe("npm, from the file"));
});

test("publint and arethetypeswrong find nothing in the tarball", async () => {
  expect(await sh(ROOT, ["node_modules/.bin/publint", "run", "--strict", file])).toContain("All good");
  expect(await sh(ROOT, ["node_modules/.bin/attw", file])).toContain("No problems found");
});

test("the tarball has the two programs that users name, and no second copy of the library or the pages' code", async () => {
  const files = (await sh(ROOT, ["tar", "-tzf", file])).split("\n");
  expect(files).toEqual(expect.arrayContaining(["package/dist/cli/main.js", "package/dist/kernel/main.js"]));
  expect(files.filter((name) => /dist\/(model|letter|extensions|display|site\/browser)\/.*\.js$/.test(name))).toEqual(
    [],
  );
});

test("the kernel's tests pass on the newest Node", { timeout: 900_000 }, async () => {
  expect(await sh(ROOT, "node --version", machines["npm 12"])).toMatch(/^v24\./);
  const vitest = ["node", "node_modules/vitest/vitest.mjs", "run", "--project", "node", "test/environment/kernel"];
  expect(await sh(ROOT, vitest, { ...machines["npm 12"], NO_COLOR: "1" })).toMatch(/Tests +\d+ passed/);
});

test("a seed gives the same design on the newest Node, to the last digit", async () => {
  const script = `const { designArray, robustArray } = require(".");
    const scenario = { antennas: 8, desired: 90, nulls: [30, 82, 100], maxAperture: 8 };
    const cap = { angleError: 1, sidelobeDepthDb: 10, mainLobeWidth: 16 };
    for (const seed of [1, 2, 3]) {
      const options = { seed, effort: 0.1 };
      console.log(designArray({ ...scenario, maxAperture: 4.5 }, options).positions);
      for (const nullDepthDb of [15, 25, 30])
        console.log(robustArray({ ...scenario, ...cap, nullDepthDb }, options).positions);
    }`;
  const command = ["node", "--eval", script];
  expect(await sh(ROOT, command, machines["npm 12"])).toBe(await sh(ROOT, command));
});

// The sample has each package manager and each line once.
const INSTALLS = sampled(
  [
    ["npm 12", "npm, from git"],
    ["npm 10", "npm, from the file"],
    ["pnpm 12", "pnpm, from the file"],
  ],
  [
    ["npm 10", "npm, from git"],
    ["npm 12", "npm, from the file"],
  ],
);

describe.each(INSTALLS)("%s, by the line for %s", (manager, row) => {
  const folder = folderWith({
    "package.json": {},
    "esm.mts": `import * as ma from "movable-antenna";\nimport { toDb } from "movable-antenna";\ntoDb(1);\n${USE}`,
    "cjs.cts": `import ma = require("movable-antenna");\n${USE}`,
    "notebooks/mine.ipynb": notebookOf(
      'import { toDb } from "movable-antenna";\nimport { abs } from "mathjs";\ntoDb(abs(-10))',
    ),
  });
  const run = (command) => sh(folder, command, machines[manager]);
  beforeAll(async () => void (await run(recipe(row).replace("URL", url).replace("FILE", file))));

  test("the package manager is the one named", async () => {
    const [program, major] = manager.split(" ");
    expect(await run(`${program} --version`)).toMatch(new RegExp(`^${major}\\.`, "m"));
  });

  test("the library loads, with types, through import and require", async () => {
    await run([
      "node",
      `${ROOT}/node_modules/typescript/bin/tsc`,
      "--strict",
      "--module",
      "nodenext",
      "esm.mts",
      "cjs.cts",
    ]);
    for (const program of ["esm.mjs", "cjs.cjs"]) expect(await run(["node", program])).toBe("12.81 true\n");
  });

  test("the command runs a notebook and exports it", async () => {
    await run("node_modules/.bin/movable-antenna run --write; node_modules/.bin/movable-antenna export");
    expect(readdirSync(path.join(folder, "site"))).toContain("mine.html");
  });

  test.runIf(row === "npm, from git")(
    "the workflow's steps pass in a fresh checkout",
    { timeout: 900_000 },
    async () => {
      rmSync(path.join(folder, "node_modules"), { recursive: true });
      const steps = [...RECIPES.matchAll(/- run: (.+)/g)].map(([, step]) => step);
      expect(await run(steps.join("\n"))).toContain("1 passed, 0 failed");
      expect(existsSync(path.join(folder, "report.xml"))).toBe(true);
    },
  );
});

describe("the installed command", () => {
  const folder = folderWith({ "package.json": {} });
  const bin = path.join(folder, "node_modules", ".bin", "movable-antenna");
  beforeAll(async () => void (await sh(folder, ["npm", "install", "--ignore-scripts", file])));

  test.each(["init", "run", "export", "lab", "install-kernel"])("%s has --help", async (command) => {
    expect(await sh(folder, [bin, command, "--help"])).toContain(`Usage: movable-antenna ${command}`);
  });

  test("init, run, export and install-kernel work", async () => {
    await sh(folder, [bin, "init", "course"]);
    expect(readdirSync(path.join(folder, "course"))).toEqual(NOTEBOOKS);
    const printed = await sh(folder, [bin, "run", `course/${NAMES[2]}`, "--check", "--output", "copy.ipynb"]);
    expect(printed).not.toContain("Note");
    await sh(folder, [bin, "export", "course"]);
    expect(readdirSync(path.join(folder, "site"))).toHaveLength(NOTEBOOKS.length + 2);
    await sh(folder, [bin, "install-kernel", "--prefix", "env"]);
    expect(existsSync(path.join(folder, "env/share/jupyter/kernels/movable-antenna/kernel.json"))).toBe(true);
  });

  test("the course runs from a folder that cannot see the package", async () => {
    const elsewhere = folderWith();
    await sh(elsewhere, [bin, "init", "notebooks"]);
    // Lesson 3 imports mathjs too.
    const files = (IS_EXHAUSTIVE ? NOTEBOOKS : [NAMES[2]]).map((name) => `notebooks/${name}`);
    expect(await sh(elsewhere, [bin, "run", ...files, "--check"])).toContain(`${files.length} passed, 0 failed`);
  });

  test(
    "lab builds its environment, copies the course and serves it with our kernel",
    { timeout: 900_000 },
    async () => {
      const lab = await startLab(bin, folder, { XDG_CACHE_HOME: folderWith() });
      try {
        const get = async (route) => (await fetch(`${lab.origin}/api/${route}?token=${lab.token}`)).json();
        expect((await get("contents")).content.map(({ name }) => name).sort()).toEqual(NOTEBOOKS);
        expect((await get("kernelspecs")).kernelspecs["movable-antenna"].spec.argv[1]).toContain(folder);
      } finally {
        await lab.stop();
      }
    },
  );
});
