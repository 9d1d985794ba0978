// The built worker under Node. test/lab/live-cells.test.ts runs the same cases in a browser.
import { readFileSync } from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { expect, test } from "vitest";
import { ROOT } from "../../../support/files";
import {
  AFTER_FAILURE_CASES,
  HINT_CASES,
  hintsIn,
  HONEST_CASES,
  PLAIN_FAILURE_CASES,
  VARIABLE_CASES,
} from "../../cells/cases";
import { lookalikes } from "../../cells/lookalikes";
import { programs } from "../../cells/programs";

const built = (name: string) => readFileSync(path.join(ROOT, "dist", "browser", `${name}.js`), "utf8");
const listeners = {};
let onReport;
const worker = vm.createContext({
  ...{ setTimeout, clearTimeout, setInterval, performance, structuredClone, TextDecoder, URL, console: {} },
  addEventListener: (type, listener) => (listeners[type] = listener),
  postMessage: (report) => onReport(report),
  importScripts: (address) =>
    vm.runInContext(decodeURIComponent(address.slice(address.indexOf(",") + 1)), worker, address),
});
vm.runInContext(`globalThis.self = globalThis; ${built("live-worker")}`, worker);
const mathjs = readFileSync(require.resolve("mathjs/lib/browser/math.js"), "utf8");
const packages = { "live-movable-antenna": built("movable-antenna"), "live-mathjs": mathjs };
listeners["message"]({ data: { type: "start", programs: packages } });

/** The last cell's value, and for each cell what it printed and threw. */
async function runAll(cells: string[]) {
  let value;
  const texts = cells.map(() => "");
  for (const [i, source] of cells.entries()) {
    value = undefined;
    await new Promise<void>((resolve) => {
      onReport = ({ type, kind, json = "{}" }) => {
        const { text = "", traceback = [], data } = JSON.parse(json);
        texts[i] += text + traceback.join("\n");
        if (kind === "execute_result") value = data["text/plain"];
        if (type === "finished") resolve();
      };
      listeners["message"]({ data: { type: "run", label: `${i + 1}`, source } });
    });
  }
  return { value, text: texts.join(""), last: texts.at(-1) };
}

test.each(HINT_CASES)("%s gets a hint", async (_, cells, expected) => {
  expect((await runAll(cells)).last).toMatch(expected);
});

test.each(PLAIN_FAILURE_CASES)("%s gets no false hint", async (_, cells, expected) => {
  const { last } = await runAll(cells);
  expect(last).toMatch(/^\w*Error: (?![^]*(__box|__cell))/);
  expect(hintsIn(last)).toMatch(expected);
});

test.each([...HONEST_CASES, ...VARIABLE_CASES])("%s works, with no hint", async (_, cells, value) => {
  expect(await runAll(cells)).toMatchObject({ value, text: "" });
});

test.each(AFTER_FAILURE_CASES)("a cell that fails keeps %s", async (_, cells, expected) => {
  expect((await runAll(cells)).value).toBe(expected);
});

test.each([
  ["namespace A.B {\n  export function f() {}\n}", /namespace with values/],
  ["namespace A {\n  namespace B { export const c = 1 }\n}", /namespace with values[^]*line 2/],
  ["const stays = 1; [stays] = [2]", /'stays' because it is a constant/],
  ["const held = 1; for (held of [2]);", /'held' because it is a constant/],
  ['"use strict"; let eval', /SyntaxError/],
])("%j is refused", async (source, expected) => expect((await runAll([source])).last).toMatch(expected));

test("a function may assign to a name that a later cell declares, and delete leaves it", async () => {
  const cells = ["function setLater() { later = 2 }", "let later = 1", "setLater(); [delete later, later]"];
  expect((await runAll(cells)).value).toBe("[ false, 2 ]");
});

test("beside an enum, text and code that look like its members stay as they are", async () => {
  const lookalike = 'E[E["A"] = x] = "A";';
  const source = `const x = "a"; enum Real { A = x }\nconst E: any = {};\n${lookalike}\nconsole.log('${lookalike}', Real, E)`;
  expect((await runAll([source])).text).toBe(`${lookalike} { A: 'a' } { A: 'a', a: 'A' }\n`);
});

test("a reader's own error keeps its words, though they are those of a missing global", async () => {
  expect((await runAll(['throw new Error("process is not defined")'])).last).toMatch(/^Error: process is not defined/);
});

test("a namespace that is only declared is no reason to refuse a cell", async () => {
  expect((await runAll(["declare global { namespace Far { const n: 1 } }\n8"])).value).toBe("8");
});

test("an exercise words an error with the reader's own names", async () => {
  const { value } = await runAll([
    'import { exercise } from "movable-antenna"; const shared = []',
    'exercise({ expected: () => 1, cases: [[]], hint: "" }).answer(() => shared.append(1))',
  ]);
  expect(value).toContain("threw TypeError: shared.append is not a function");
});

test.each(programs(100))(
  "generated program $seed prints in cells what it prints in Node",
  async ({ cells, printed }) => {
    expect((await runAll(cells)).text, cells.join("\n¦\n")).toBe(printed);
  },
);

test.each(lookalikes(60))("text that looks like code comes through: %#", async ({ source, printed, thrown }) => {
  expect((await runAll([source])).text.slice(0, printed.length + thrown.length), source).toBe(printed + thrown);
});
