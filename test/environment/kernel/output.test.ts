import { describe, expect, test, vi } from "vitest";
import { folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";

vi.stubEnv("FORCE_COLOR", "3");
const kernel = useKernel(folderWith());
const lines = (count) => Array.from({ length: count }, (_, i) => `${i}\n`).join("");

test("60 cells of 20 lines lose nothing", async () => {
  for (let cell = 0; cell < 60; cell++) {
    expect((await kernel.run("for (let i = 0; i < 20; i++) console.log(i)")).text).toBe(lines(20));
  }
});

test("a flood of text arrives whole, in few enough messages for Jupyter's rate limit", async () => {
  const { text, ofType } = await kernel.run("for (let i = 0; i < 50000; i++) console.log(i)");
  expect(text).toBe(lines(50000));
  expect(ofType("stream").length).toBeLessThan(1000);
});

test("a flood of displays arrives whole", async () => {
  const { ofType } = await kernel.run(
    'import { display } from "tslab"\nfor (let i = 0; i < 3000; i++) display.text(`${i}`)',
  );
  expect(
    ofType("display_data")
      .map(({ data }) => `${data["text/plain"]}\n`)
      .join(""),
  ).toBe(lines(3000));
});

test("input, streams and result come in order", async () => {
  const { messages, reply } = await kernel.run('console.log("a"); console.error("b"); 1 + 1');
  expect(messages).toMatchObject([
    { type: "execute_input", execution_count: reply.execution_count },
    { type: "stream", name: "stdout", text: "a\n" },
    { type: "stream", name: "stderr", text: "b\n" },
    { type: "execute_result", data: { "text/plain": "2" }, execution_count: reply.execution_count },
  ]);
});

test("a character split over two writes stays whole, and a write's callback runs", async () => {
  const source = `process.stdout.write(Buffer.from([0xce]))
    await new Promise((done) => process.stdout.write(Buffer.from([0xb8]), done))`;
  expect((await kernel.run(source)).text).toBe("θ");
});

test.each([
  ["0", "0"],
  ["false", "false"],
  ["null", "null"],
  ['""', "''"],
  ["undefined", undefined],
  ["const z = 1", undefined],
])("the last value of %s shows as %s", async (source, expected) => expect(await kernel.value(source)).toBe(expected));

test("a value with Jupyter.display shows richly, and always with plain text", async () => {
  const { ofType } = await kernel.run(
    '({ [Symbol.for("Jupyter.display")]: async () => ({ "text/html": "<b>x</b>" }) })',
  );
  expect(ofType("execute_result")[0].data).toEqual({ "text/html": "<b>x</b>", "text/plain": expect.any(String) });
});

test("a list of such values shows each", async () => {
  const { ofType } = await kernel.run(
    '["a", "b"].map((s) => ({ [Symbol.for("Jupyter.display")]: () => ({ "text/plain": s }) }))',
  );
  expect(ofType("display_data").map(({ data }) => data["text/plain"])).toEqual(["a", "b"]);
});

test.each([
  ['{ throw new Error("no picture") }', /no picture/],
  ["5", /must return an object/],
  ['({ "text/html": 5 })', /text\/html as a string/],
  ['({ "application/json": { big: 1n } })', /BigInt/],
])("a display method that gives %s fails the cell", async (body, message) => {
  expect((await kernel.run(`({ [Symbol.for("Jupyter.display")]: () => ${body} })`)).traceback).toMatch(message);
});

test("late text goes to the cell that asked for it", async () => {
  const first = await kernel.run('void setTimeout(() => console.log("late"), 100)');
  const second = await kernel.run("await new Promise((done) => setTimeout(done, 200))");
  await vi.waitFor(() => expect(first.ofType("stream")).toMatchObject([{ text: "late\n" }]));
  expect(second.text).toBe("");
});

test("a silent request shows nothing and is not counted", async () => {
  const before = await kernel.run("1");
  const silent = await kernel.run('console.log("x"); 2', { silent: true });
  expect(silent.messages).toEqual([]);
  expect(silent.reply.execution_count).toBe(before.reply.execution_count);
});

test("user expressions are evaluated after the cell, each on its own and in silence", async () => {
  const user_expressions = {
    sum: "asked + 1 // two",
    object: "{ asked }",
    nothing: "console.log(1)",
    unknown: "nowhere",
    thrown: "JSON.parse('{')",
  };
  const { reply, messages } = await kernel.run("const asked = 1", { user_expressions });
  expect(reply.user_expressions).toMatchObject({
    sum: { status: "ok", data: { "text/plain": "2" }, metadata: {} },
    object: { data: { "text/plain": "{ asked: 1 }" } },
    nothing: { data: { "text/plain": "undefined" } },
    unknown: { status: "error", evalue: expect.stringContaining("nowhere"), traceback: expect.any(Array) },
    thrown: { status: "error", ename: "SyntaxError" },
  });
  expect([reply.status, messages.length]).toEqual(["ok", 1]);
  expect((await kernel.run("asked")).reply.execution_count).toBe(reply.execution_count + 1);
});

describe("display", () => {
  const rich = (text, how = "") => `({ [Symbol.for("Jupyter.display")]: ${how} () => ({ "text/plain": ${text} }) })`;
  // An earlier test imports tslab's own display under that name.
  const shown = async (source) =>
    (await kernel.run(source.replaceAll("show(", "globalThis.display("))).messages
      .slice(1)
      .map(({ text, data, evalue }) => text ?? evalue ?? data["text/plain"]);

  test("shows values from a loop, in order with text and the result", async () => {
    const source = `for (const n of [1, 2]) { console.log(n); show(${rich("`plot ${n}`")}, { n }) }\n3`;
    expect(await shown(source)).toEqual(["1\n", "plot 1", "{ n: 1 }", "2\n", "plot 2", "{ n: 2 }", "3"]);
  });

  test("keeps the order behind an async display method", async () => {
    expect(await shown(`show(${rich('"slow"', "async")}); show(2); 3`)).toEqual(["slow", "2", "3"]);
  });

  test("gives no output for a value that asks for none", async () => {
    expect(await shown(`show(${rich('""')});\n${rich('""')}`)).toEqual([]);
  });
});

test.each([
  ["[3, 1, 2].toSorted((a, b) => a - b).toReversed().with(0, 9).toSpliced(1, 1)", "[ 9, 1 ]"],
  ["([1, 2, 3] as const).findLast((x) => x < 3) + [4, 5].findLastIndex((x) => x > 0)", "3"],
  ["Float64Array.of(2, 1).toSorted().with(1, 5)", "Float64Array(2) [ 1, 5 ]"],
  ["Promise.resolve(8)", "Promise { 8 }"],
  ["[(async () => 1)(), new Promise(() => {})]", "[ Promise { 1 }, Promise { <pending> } ]"],
])("%s gives %s", async (source, expected) => expect(await kernel.value(source)).toBe(expected));

test("half of a surrogate pair is replaced wherever it goes, and a pair written in halves stays whole", async () => {
  const { messages, text } = await kernel.run(`const [high, low] = "📡".split("");
    process.stdout.write(high); process.stdout.write(low); console.log(low, "\\\\ud83d"); process.stdout.write(high);
    globalThis.display({ [Symbol.for("Jupyter.display")]: () => ({ "application/json": { [high]: low } }) });
    throw new Error(high)`);
  expect(text).toBe("📡\uFFFD \\ud83d\n\uFFFD");
  expect(messages.find(({ data }) => data).data["application/json"]).toEqual({ "\uFFFD": "\uFFFD" });
  expect(messages.at(-1).evalue).toBe("\uFFFD");
});

test("a variable that asks for colour gets none", async () => {
  expect((await kernel.run('console.log("gain", 8); console.error([process.stdout.isTTY])')).text).toBe(
    "gain 8\n[ undefined ]\n",
  );
});

test("JupyterLab is told to highlight TypeScript", () => {
  expect(kernel.client.info.language_info).toMatchObject({ codemirror_mode: "typescript" });
});
