import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import * as library from "../../../src";
import { folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";

describe("a notebook in a folder with no node_modules", () => {
  const parent = folderWith({
    "above.ts": "export const above = 1",
    "mes données/helper.ts":
      'import { primeFactors } from "movable-antenna"\nexport const count = (n: number) => primeFactors(n).length',
    "mes données/plain.js": "exports.plain = 2",
    "mes données/my.tools.ts": "export const dotted = 3",
    "mes données/lib/index.ts": 'export { deep } from "./deep"',
    "mes données/lib/deep.ts": "export const deep = 4",
    "mes données/angles.json": "[30, 82]",
    "mes données/wrong.ts": '\nexport const wrong: number = "x"',
  });
  const folder = path.join(parent, "mes données");
  const kernel = useKernel(folder);

  test.each([
    ['import { primeFactors } from "movable-antenna"; primeFactors(12)', "[ 2, 2, 3 ]"],
    ['import { kron } from "mathjs"; kron([1, 2], [1, 10]).toString()', "'1,10,2,20'"],
    ['import { count } from "./helper"; count(8)', "3"],
    ['import { count } from "./helper.js"; count(6)', "2"],
    ['import { plain } from "./plain"; plain', "2"],
    ['import { dotted } from "./my.tools"; dotted', "3"],
    ['import { deep } from "./lib"; deep', "4"],
    ['import angles from "./angles.json"; angles', "[ 30, 82 ]"],
    ['import asserted from "./angles.json" assert { type: "json" }; asserted', "[ 30, 82 ]"],
    ['import { existsSync } from "node:fs"; existsSync("helper.ts")', "true"],
  ])("runs %s", async (source, expected) => expect(await kernel.value(source)).toBe(expected));

  test("gets the library's types", async () => {
    expect(await kernel.value('import * as ma from "movable-antenna"; ma.primeFactors("12")')).toMatch(/TS2345/);
    expect(
      await kernel.value('import { beamPattern } from "movable-antenna"; const s: string = beamPattern([], [], [])'),
    ).toMatch(/Float64Array/);
  });

  test("can keep any result of the library, and any part of one, for later cells", async () => {
    const parts = "<T>(_: (...all: any[]) => T) => null as [T, T extends unknown[] ? T[number] : T[keyof T]]";
    const all = Object.keys(library).map((name) => `${name}: parts(ma.${name})`);
    const cells = [
      `import * as ma from "movable-antenna"; const parts = ${parts}`,
      `const all = { ${all} }`,
      "all.toDb",
    ];
    expect(await kernel.value(...cells)).toBe("null");
  });

  test("is told what to do about a type that its module keeps to itself", async () => {
    writeFileSync(
      path.join(folder, "shy.ts"),
      "interface Shy { n: number }; export const make = (): Shy => ({ n: 1 })",
    );
    expect(await kernel.value('import { make } from "./shy"; const made = make()')).toContain(
      "Export it from its module",
    );
    expect(await kernel.value('import { make } from "./shy"; const made: { n: number } = make()', "made.n")).toBe("1");
  });

  test("is told of a fault in a module, and of a module above its folder", async () => {
    expect(await kernel.value('import { wrong } from "./wrong"')).toContain("in wrong.ts, line 2");
    expect(await kernel.value('import { above } from "../above"; above')).toContain("notebook's folder");
  });

  test("sees a module that appears, and then changes", async () => {
    const source = 'import { version } from "./new"; version';
    expect(await kernel.value(source)).toContain("Cannot find module");
    writeFileSync(path.join(folder, "new.ts"), "export const version = 1");
    expect(await kernel.value(source)).toBe("1");
    writeFileSync(path.join(folder, "new.ts"), "export const version = 22");
    expect(await kernel.value(source)).toBe("22");
  });

  const write = (name, text) => writeFileSync(path.join(folder, name), text);

  test.each([
    ["a.json", '{ "n": # }'],
    ["b.mjs", 'const __dirname = import.meta.url; export const n = __dirname.endsWith("b.mjs") ? # : 0'],
    ["c.cjs", "exports.n = #"],
    ["d.js", "exports.n = #"],
  ])("sees each edit of %s", async (name, text) => {
    for (const n of ["1", "2", "3"]) {
      write(name, text.replace("#", n));
      expect(await kernel.value(`import { n } from "./${name}"; n`)).toBe(n);
    }
  });

  test.each([
    ["outer.ts", "./outer", "./inner", "inner.ts", "export const n = #"],
    ["outer.mjs", "./outer.mjs", "./inner.mjs", "inner.mjs", "export const n = #"],
    ["reader.ts", "./reader", "./inner.json", "inner.json", '{ "n": # }'],
  ])("sees through %s that what it imports was edited", async (outer, outerId, innerId, inner, text) => {
    write(outer, `import { n } from "${innerId}"; export const tenfold = 10 * n`);
    for (const n of ["1", "2"]) {
      write(inner, text.replace("#", n));
      expect(await kernel.value(`import { tenfold } from "${outerId}"; tenfold`)).toBe(`${n}0`);
    }
  });

  test("keeps the state of a module that was not edited", async () => {
    write("counter.ts", "let count = 0; export const next = () => ++count");
    const source = 'import { next } from "./counter"; import "./a.json"; next()';
    expect(await kernel.value(source)).toBe("1");
    write("a.json", "[]");
    expect(await kernel.value(source)).toBe("2");
  });

  test("imports a cell marked as a module, in its latest form", async () => {
    for (const n of ["1", "2"]) {
      const cells = [`/** @module mine */\nexport const m = ${n}`, 'import { m } from "./mine"; m'];
      expect(await kernel.value(...cells)).toBe(n);
    }
  });
});

describe("a notebook with its own copy of the package", () => {
  const kernel = useKernel(
    folderWith({
      "package.json": {},
      "node_modules/movable-antenna/index.js": "exports.local = true",
      "node_modules/movable-antenna/index.d.ts": "export const local: boolean",
    }),
  );

  test("uses that copy", async () => {
    expect(await kernel.value('import { local } from "movable-antenna"; local')).toBe("true");
  });
});

describe("what only Node's import() can load", () => {
  const slow = "export const n = await Promise.resolve(#)";
  const folder = folderWith({
    "package.json": { type: "module" },
    "slow.mjs": slow.replace("#", "1"),
    "slow.js": slow.replace("#", "2"),
    "via.ts": 'import { n } from "only-import"; export const twice = 2 * n',
    "node_modules/only-import/package.json": { type: "module", exports: { import: "./main.js" } },
    "node_modules/only-import/main.js": "export const n = 3; export default 4",
    "node_modules/typed/package.json": { exports: { ".": { types: "./lib/a.d.ts", default: "./lib/a.js" } } },
    "node_modules/typed/lib/a.js": "exports.n = 5",
    "node_modules/typed/lib/a.d.ts": "export const n: number",
  });
  const kernel = useKernel(folder);
  const url = pathToFileURL(path.join(folder, "slow.mjs")).href;

  test.each([
    ['import { n } from "./slow.mjs"; n', "1"],
    ['(await import("./slow.mjs")).n', "1"],
    ['import { n } from "./slow.js"; n', "2"],
    ['import four, { n } from "only-import"; [n, four]', "[ 3, 4 ]"],
    ['(await import("only-import")).n', "3"],
    ['import { twice } from "./via"; twice', "6"],
    ['import { n } from "typed"; n', "5"],
    ['import { n } from "URL"; n', "1"],
    ['(await import("URL")).n', "1"],
  ])("%s", async (source, expected) => expect(await kernel.value(source.replace("URL", url))).toBe(expected));

  test("keeps its types, and is read again once it is edited", async () => {
    expect(await kernel.value('import { n } from "typed"; const text: string = n')).toContain("TS2322");
    writeFileSync(path.join(folder, "slow.mjs"), slow.replace("#", "10"));
    expect(await kernel.value('import { n } from "./slow.mjs"; n')).toBe("10");
  });

  test("does not make a cell print twice", async () => {
    writeFileSync(path.join(folder, "late.mjs"), slow.replace("#", "7"));
    expect((await kernel.run('console.log("once"); import { n } from "./late.mjs"; n')).text).toBe("once\n");
  });
});
