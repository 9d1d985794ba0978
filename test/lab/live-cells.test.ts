// What cells do in the site's worker.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { textOf } from "../support/course";
import { notebookOf } from "../support/files";
import { AFTER_FAILURE_CASES, HONEST_CASES, HINT_CASES, VARIABLE_CASES } from "../environment/cells/cases";
import { programs } from "../environment/cells/programs";
import { exported, useProfiles } from "./live-site";

const CONSOLE = `
console.log("%s of %d%%", "half", 50, { a: [1, { b: { c: {} } }] }, new Map([[1, new Float64Array(2)]]), -0, 1n);
console.log(Array.from({ length: 120 }, (_, i) => i / 4), class A {}, new (class Beam { n = "x" })());
console.group("outer"); console.info("two\\nlines"); console.count(); console.count(); console.groupEnd();
console.table([{ n: 8, nulls: [30, 82] }, { n: 12, name: "wide" }, 3]); console.dir({ a: { b: 1 } }, { depth: 0 });
`;

/** The cells, the error's name, a part of its message, and its line. */
const ERRORS: [string, string, string, number][] = [
  ['const a = 1\nthrow new RangeError("far")', "RangeError", "far", 2],
  ["interface A {\n  x: number\n}\n\ntype B = A\nconst b: B = null\nb.x\nb", "TypeError", "null", 7],
  ['await 1\n\nthrow new Error("later")', "Error", "later", 3],
  ["const fine = 1\n\nconst = 2", "SyntaxError", "Unexpected", 3],
  ["let twice: number\nlet twice", "SyntaxError", "already been declared", 2],
  ['import {\n  primeFactors,\n} from "movable-antenna"\nprimeFactors(0.5)\n1', "RangeError", "0.5", 4],
  ['\nPromise.reject(new Error("lost"))\n1', "Error", "lost", 2],
  ['await new Promise(() => setTimeout(() => {\n throw new Error("stuck") }, 20))', "Error", "stuck", 2],
  ['import { readFileSync } from "node:fs"\nreadFileSync("a")', "Error", 'readFileSync from "node:fs" needs Node', 2],
  ['import os from "node:os"\nos.cpus()', "Error", 'cpus from "node:os" needs Node', 2],
  ['import * as helper from "./helper"\n`${helper.name}`', "Error", 'name from "./helper" needs Node', 2],
  ["1\nnamespace Units {\n  export const c = 3\n}", "SyntaxError", "namespace with values cannot run", 2],
  ['import { plotPatern } from "movable-antenna"\nplotPatern()', "ReferenceError", "no export named plotPatern", 2],
  ['require("child_process").execSync("ls")', "Error", "needs Node", 1],
  ["\nprocess.env.HOME", "ReferenceError", "process needs Node", 2],
];

const TABLES = { VARIABLE_CASES, AFTER_FAILURE_CASES, HINT_CASES, HONEST_CASES };
const PROGRAMS = programs(15);
const profile = useProfiles();
let addressOf;

beforeAll(async () => {
  const tables = Object.entries(TABLES).map(([name, cases]) => [
    name,
    notebookOf(...cases.flatMap(([, cells]) => cells)),
  ]);
  addressOf = await exported({
    ...Object.fromEntries(tables),
    errors: notebookOf(...ERRORS.map(([source]) => source)),
    programs: notebookOf(...PROGRAMS.flatMap(({ cells }) => cells)),
    blank: notebookOf("", "", ""),
  });
});

const outputsOf = async (name: string) =>
  (await (await (await profile()).open(addressOf(name))).runAll()).cells.map((cell) => cell.outputs);
const valueOf = (outputs) => outputs.find((output) => output.output_type === "execute_result")?.data["text/plain"];
const complaintsOf = (outputs) =>
  outputs
    .map((output) => (output.name === "stderr" ? textOf(output.text) : (output.traceback?.join("\n") ?? "")))
    .join("");

/** Runs a table's cells on one page, and gives each case with the outputs of its cells. */
async function resultsOf(table: keyof typeof TABLES) {
  const outputs = await outputsOf(table);
  return TABLES[table].map(([name, cells, expected]) => ({ name, expected, cells: outputs.splice(0, cells.length) }));
}

/** A page whose first cells have been given this code. */
async function pageWith(...sources: string[]) {
  const reader = await (await profile()).open(addressOf("blank"));
  for (const [i, source] of sources.entries()) await reader.edit(i + 1, source);
  return reader;
}

test.each(["VARIABLE_CASES", "HONEST_CASES"] as const)("the kernel's %s hold, with no complaint", async (table) => {
  for (const { name, cells, expected } of await resultsOf(table)) {
    expect.soft([valueOf(cells.at(-1)), complaintsOf(cells.flat())], name).toEqual([expected, ""]);
  }
});

test("variables outlive a failure, as in the kernel", async () => {
  for (const { name, cells, expected } of await resultsOf("AFTER_FAILURE_CASES")) {
    expect.soft(valueOf(cells.at(-1)), name).toBe(expected);
  }
});

test("mistakes get the kernel's hints", async () => {
  for (const { name, cells, expected } of await resultsOf("HINT_CASES")) {
    expect.soft(complaintsOf(cells.at(-1)), name).toMatch(expected);
  }
});

test("generated programs print in cells what they print in Node", async () => {
  const outputs = await outputsOf("programs");
  for (const { cells, printed } of PROGRAMS) {
    const shown = outputs.splice(0, cells.length).flat();
    const text = shown.map((output) => output.evalue ?? textOf(output.text ?? "")).join("");
    expect.soft(text, cells.join("\n¦\n")).toBe(printed);
  }
});

test("an error points at its cell's line", async () => {
  const outputs = await outputsOf("errors");
  for (const [i, [source, ename, evalue, line]] of ERRORS.entries()) {
    const error = outputs[i].at(-1);
    expect.soft(error, source).toMatchObject({ ename, evalue: expect.stringContaining(evalue) });
    expect.soft(error?.traceback?.[1], source).toContain(`in cell ${i + 1}, line ${line}\n`);
  }
});

test("a traceback passes through the cell that defined the function, with the caret past its types", async () => {
  const definition = "const fails = (n: number): number => n + missing";
  const reader = await pageWith(definition, "1\nfails(1)");
  const caret = `    ${definition}\n    ${" ".repeat(definition.indexOf("missing"))}^`;
  expect(await reader.run(2)).toContain(`in cell 1, line 1\n${caret}\n  in cell 2, line 2`);
});

test("the console prints what Node's does", async () => {
  const printed = execFileSync(process.execPath, ["-e", CONSOLE], { encoding: "utf8", env: { NO_COLOR: "1" } });
  expect(await (await pageWith(CONSOLE)).run(1)).toBe(printed.trim());
});

test("late text and a late error go to the cell that asked for them", async () => {
  const reader = await pageWith(
    'const timer = setInterval(() => { if (!globalThis.go) return; clearInterval(timer); console.log("late"); throw new TypeError() }, 5)',
    'globalThis.go = true; await new Promise((done) => setTimeout(done, 100)); "mine"',
  );
  await reader.run(1);
  expect(await reader.run(2)).toBe("'mine'");
  await expect.poll(() => reader.output(1)).toMatch(/^late\s+TypeError/);
});

test("writeFileSync downloads the file", async () => {
  const reader = await pageWith(
    'import { writeFileSync } from "node:fs"\nwriteFileSync("out/θ.csv", "x,λ\\n", { flag: "wx" })',
  );
  const [file] = await Promise.all([reader.page.waitForEvent("download"), reader.run(1)]);
  expect([file.suggestedFilename(), readFileSync(await file.path(), "utf8")]).toEqual(["θ.csv", "x,λ\n"]);
});

test("display and tslab's displays show, update and stay sanitised", async () => {
  const reader = await pageWith(`import { newDisplay } from "tslab"
const line = newDisplay(); line.text("first"); display(7); await new Promise((done) => setTimeout(done, 300))
line.html('<b>bold</b><img src="data:," onerror="document.title = 1"><script>document.title = 1</script>')`);
  expect(await reader.run(1)).toMatch(/^bold.*7$/s);
  expect(await reader.cell(1).locator(".outputs :is(script, [onerror])").count()).toBe(0);
});
