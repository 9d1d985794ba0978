// What users made with each release keeps working. The releases come from git's history.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { COURSE, tagged, textOf } from "../support/course";
import { folderWith, ROOT } from "../support/files";
import { cli } from "../support/processes";
import { sh } from "./install";

const read = (...parts) => readFileSync(path.join(...parts), "utf8");

function parametersOf(file) {
  const cells = tagged(JSON.parse(read(file)), "parameters");
  return cells.flatMap(({ source }) => textOf(source).match(/(?<=^(let|const) )\w+/gm));
}

describe.each([
  ["1608cb1", 9],
  ["28ac212", 12],
  ["f27e943", 13],
])("release %s", (release, count) => {
  const folder = folderWith();
  const notebooks = () => readdirSync(path.join(folder, "notebooks"));

  beforeAll(async () => {
    const archive = ["git", "archive", "--output", path.join(folder, "old.tar"), release, "notebooks", "src/index.ts"];
    await sh(ROOT, archive).catch((cause) => {
      throw new Error(`This clone lacks the release ${release}. Run: git fetch --unshallow`, { cause });
    });
    await sh(folder, "tar -xf old.tar");
  });

  test("its notebooks run unchanged", async () => {
    expect((await cli(folder, "run")).output).toContain(`${count} passed, 0 failed`);
  });

  test("its notebooks export to the same addresses", async () => {
    expect((await cli(folder, "export")).output).toContain(`Wrote ${count} pages`);
    const pages = notebooks().map((name) => name.replace(".ipynb", ".html"));
    expect(readdirSync(path.join(folder, "site"))).toEqual(expect.arrayContaining(pages));
  });

  test("today's course has its notebooks' names and parameters", () => {
    for (const name of notebooks()) {
      const released = parametersOf(path.join(folder, "notebooks", name));
      expect(parametersOf(path.join(COURSE, name)), name).toEqual(expect.arrayContaining(released));
    }
  });

  test("each of its functions and types can still be imported", async () => {
    const lists = read(folder, "src", "index.ts").matchAll(/^export (?:type )?\{([^}]+)\}/gm);
    const names = [...lists].flatMap(([, list]) => list.replaceAll("type ", "").match(/\w+/g));
    expect(names).toContain("closedFormArray");
    const user = folderWith({ "user.ts": `export { ${names} } from ${JSON.stringify(path.join(ROOT, "dist"))};` });
    const tsc = path.join(ROOT, "node_modules", "typescript", "bin", "tsc");
    expect(await sh(user, ["node", tsc, "--strict", "--noEmit", "--module", "nodenext", "user.ts"])).toBe("");
  });
});
