import { describe, expect, test, vi } from "vitest";
import { ROOT, folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";

const kernel = useKernel(folderWith());

describe("an error is a Jupyter error that points at the line", () => {
  test.each([
    ["a throw", 'const a = 1\nthrow new RangeError("far")', "RangeError", "far", 2],
    [
      "a throw below types",
      "interface A {\n  x: number\n}\n\n\ntype B = A\nconst b: B = null\nb.x\nb",
      "TypeError",
      "null",
      8,
    ],
    ["a throw after an await", 'let s = 1\nawait s\n\nthrow new Error("later")', "Error", "later", 4],
    [
      "the second of two like lines",
      'let t = "1"\nJSON.parse(t)\nt = "{"\n\nJSON.parse(t)\nt',
      "SyntaxError",
      "JSON",
      5,
    ],
    ["an import that fails below its use", '1\n\nimport "./nowhere"', "Error", "Cannot find module", 3],
    ["a subclass", 'class Mine extends Error {}\nthrow new Mine("own")', "Mine", "own", 2],
    ["a type error", 'const ok = 1\nconst n: number = "x"', "TypeError", "not assignable", 2],
    ["a syntax error", "const fine = 1\n\nconst = 2", "SyntaxError", "expected", 3],
    [
      "the library's refusal",
      'import { primeFactors } from "movable-antenna"\n\n\nprimeFactors(0.5)\n1',
      "RangeError",
      "0.5",
      4,
    ],
    ["a rejection nobody awaits", '\nPromise.reject(new Error("lost"))\n1', "Error", "lost", 2],
    ["a throw in a timer", '\nsetTimeout(() => { throw new Error("tick") })', "Error", "tick", 2],
    [
      "a throw in an awaited timer",
      'await new Promise(() => setTimeout(() => {\n throw new Error("stuck") }, 20))',
      "Error",
      "stuck",
      2,
    ],
    ["process.exit", "\nprocess.exit(0)", "ProcessExit", "process.exit(0)", 2],
    ["a caught process.exit", "try { process.exit(3) } catch {}", "ProcessExit", "process.exit(3)", 1],
    [
      "a type error in a module cell",
      '/** @module broken */\nexport const m: number = "x"',
      "TypeError",
      "not assignable",
      2,
    ],
  ])("%s", async (_, source, ename, evalue, line) => {
    const { reply, ofType, traceback } = await kernel.run(source);
    expect(reply).toMatchObject({ status: "error", ename, evalue: expect.stringContaining(evalue) });
    expect(ofType("error")).toMatchObject([{ ename }]);
    expect(traceback.match(/^ {2}in .*, line (\d+)/m)[1]).toBe(String(line));
    expect(traceback).not.toContain(ROOT);
    expect(await kernel.value("6 * 7")).toBe("42");
  });
});

test("the caret stands under the fault, also after a shorthand", async () => {
  const { traceback } = await kernel.run("const q = 1; [{ q }, missing]");
  expect(traceback).toContain(`    const q = 1; [{ q }, missing]\n    ${" ".repeat(21)}^`);
});

test("a user's own error gets no hint, whatever it says", async () => {
  expect((await kernel.run('throw new Error("gain( is not defined")')).traceback).toMatch(/^Error: gain\((?![^]*Hint)/);
});

test("a traceback passes through the cell that defined the function", async () => {
  const definition = await kernel.run('function fails() {\n\n  throw new Error("deep")\n}');
  const call = await kernel.run("const one = 1\nfails()\none");
  const [inner, outer] = [definition, call].map(({ reply }) => reply.execution_count);
  expect(call.traceback).toMatch(new RegExp(`In\\[${inner}\\], line 3[^]*In\\[${outer}\\], line 2`));
  expect(call.traceback.match(/in cell/g)).toHaveLength(2);
});

test.each(['throw "text"', "throw undefined", "throw { code: 1 }", "/** @browser */\n1", "(function r() { r() })()"])(
  "%s is an error",
  async (source) => expect((await kernel.run(source)).ofType("error")).toHaveLength(1),
);

test.each([
  ['setTimeout(() => { throw new Error("late") }, 100)'],
  ['new Promise((_, reject) => setTimeout(reject, 100, new Error("late")))'],
])("a late failure goes to its own cell: %s", async (source) => {
  const first = await kernel.run(source);
  const second = await kernel.run("await new Promise((done) => setTimeout(done, 200))");
  await vi.waitFor(() => expect(first.ofType("error")).toMatchObject([{ evalue: "late" }]));
  expect(second.reply.status).toBe("ok");
});

describe("cells that wait behind a failing one", () => {
  const failing = "await new Promise((done) => setTimeout(done, 200)); throw 1";

  test("are aborted, and the next cell runs", async () => {
    const results = await Promise.all([kernel.run(failing), kernel.run("1"), kernel.run("2")]);
    expect(results.map(({ reply }) => reply.status)).toEqual(["error", "aborted", "aborted"]);
    expect(results.map(({ reply }) => reply.execution_count)).toEqual([expect.any(Number), undefined, undefined]);
    expect(await kernel.value("3")).toBe("3");
  });

  test("run if stop_on_error is off", async () => {
    const [, next] = await Promise.all([kernel.run(failing, { stop_on_error: false }), kernel.run("1")]);
    expect(next.value).toBe("1");
  });
});

test("an output that a notebook could not store is an error", async () => {
  const { traceback, ofType } = await kernel.run('import * as tslab from "tslab"; tslab.display.text(5 as any)');
  expect(traceback).toContain("must give text/plain as a string; got 5");
  expect(ofType("display_data")).toEqual([]);
});
