import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { JSDOM } from "jsdom";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { code, folderWith, notebookOf, ROOT } from "../../support/files";
import { posixTest } from "../../support/posix";
import { CLI, cli, isAlive, start } from "../../support/processes";

const run = (cells, ...flags) => cli(folderWith({ "n.ipynb": notebookOf(...cells) }), "run", "n.ipynb", ...flags);

const FAILURES = [
  ["a throw", ['throw new Error("boom")', "1"], /Error: boom/],
  ["a type error", ['const n: number = "x"'], /TS2322/],
  ["a rejection in the last cell", ['void Promise.reject(new Error("lost"))'], /Error: lost/],
  ["a late throw from the last cell", ['void setTimeout(() => { throw new Error("late") }, 700)'], /Error: late/],
  [
    "a late throw from an earlier cell",
    ['void setTimeout(() => { throw new Error("late") }, 300)', "1"],
    /Error: late/,
  ],
  ["a failed file read that nobody awaits", ['import fs from "fs"; void fs.promises.readFile("absent")'], /ENOENT/],
  [
    "a late failure after a child process",
    [
      'import cp from "child_process"; void cp.execFile(process.execPath, ["-e", "setTimeout(() => {}, 400)"], () => { throw "after" })',
    ],
    /after/,
  ],
  ["process.exit(0), even if tagged", [code("process.exit(0)", "raises-exception")], /process\.exit\(0\)/],
  [
    "a dead kernel",
    ['process.kill(process.pid, "SIGKILL")'],
    process.platform === "win32" ? /kernel died/ : /kernel died: SIGKILL/,
  ],
  [
    "a kernel that dies after the last cell",
    ['void setTimeout(() => process.kill(process.pid, "SIGKILL"), 300)'],
    /kernel died/,
  ],
  ["endless output", ['for (;;) console.log("x".repeat(1e5))'], /limit of 20 MB/],
] as const;

describe("a run of failing notebooks", () => {
  let status, output;
  beforeAll(async () => {
    const title = { cell_type: "markdown", source: "# Title", metadata: {} };
    const files = FAILURES.map(([name, cells]) => [`${name}.ipynb`, notebookOf(title, ...cells)]);
    ({ status, output } = await cli(folderWith(Object.fromEntries(files)), "run", "."));
  }, 600_000);

  test.each(FAILURES)("%s fails the run and names the cell", (name, _, message) => {
    const report = output.split(/^(?=\S)/m).find((entry) => entry.startsWith(`FAIL  ${name}.ipynb`));
    expect(report, output).toMatch(/^FAIL .*\n +cell 2 \(id c1\)/);
    expect(report.replace(/^.*\n/, "")).toMatch(message);
    expect(status).toBe(1);
  });
});

posixTest.each([
  ["for (;;);", false],
  ["await null; for (;;);", true],
])("`%s` times out, and the report says whether the kernel had to be killed", async (source, killed) => {
  const { status, output } = await run([code(source, "raises-exception")], "--timeout", "2");
  expect(output).toMatch(/cell 1 [^]*Timed out after 2 s/);
  expect(output.includes("kernel was killed")).toBe(killed);
  expect(status).toBe(1);
});

test.concurrent.each([
  "setInterval(() => {}, 100)",
  'import { pbkdf2 } from "crypto"; pbkdf2("work on a thread", "", 2e9, 64, "sha512", () => {})',
  'import { check } from "movable-antenna"; setTimeout(() => check("it holds", false), 60_000)',
])("`%s`, still going after the last cell, fails the run", async (source) => {
  expect(await run([source, "1"])).toMatchObject({
    status: 1,
    output: expect.stringMatching(/still going.*await.*clearInterval/),
  });
});

describe("a wrong call exits with 2", () => {
  const folder = folderWith({
    "empty/.ipynb_checkpoints/a.ipynb": "{}",
    "two/a.ipynb": notebookOf("1"),
    "two/b.ipynb": "{",
  });

  test.each([
    [["empty"], "No notebooks found in empty"],
    [[], "no file or folder notebooks"],
    [["two/b.ipynb"], "not valid JSON"],
    [["two", "--jobs", "0"], "whole number"],
    [["two", "--timeout", "soon"], "number of seconds"],
    [["two", "--write", "--check"], "cannot be used with"],
    [["two", "--write", "--param", "a=1"], "cannot be used with"],
    [["two", "--output", "x.ipynb"], "takes one notebook"],
    [["two/a.ipynb", "--param", "a=1"], 'tag "parameters"'],
    [["two", "--keep-failed"], "needs --write or --output"],
    [["two/a.ipynb", "--check", "--param", "a=1"], "needs --baseline"],
    [["two/a.ipynb", "--baseline", "two/b.ipynb"], "baseline two/b.ipynb cannot be used"],
    [["--frobnicate"], "unknown option"],
  ])("run %j", async (args, message) => {
    expect(await cli(folder, "run", ...args)).toMatchObject({ status: 2, output: expect.stringContaining(message) });
  });
});

test("--junit reports every notebook, and users' text stays text", async () => {
  const name = process.platform === "win32" ? "a & b.ipynb" : "a & <b>.ipynb";
  const folder = folderWith({
    [name]: notebookOf('throw new Error("</failure> ]]> \\u0000 \\u001b[31m & \\"q\\"")'),
    "broken.ipynb": "{",
    "good.ipynb": notebookOf("1"),
  });
  expect((await cli(folder, "run", ".", "--junit", "out/report.xml")).status).toBe(2);
  const xml = readFileSync(path.join(folder, "out/report.xml"));
  const { document } = new JSDOM(xml, { contentType: "text/xml" }).window;
  const cases = [...document.querySelectorAll("testcase")];
  expect(cases.map((node) => [node.getAttribute("name"), node.firstElementChild?.tagName])).toEqual([
    [name, "failure"],
    ["broken.ipynb", "error"],
    ["good.ipynb", undefined],
  ]);
  const time = (node) => Number(node.getAttribute("time"));
  expect(time(document.querySelector("testsuite"))).toBeCloseTo(time(cases[0]) + time(cases[1]) + time(cases[2]), 2);
  expect(time(cases[2])).toBeGreaterThan(0);
  expect(cases[0].textContent).toContain("Error: </failure> ]]> ");
});

test("on GitHub Actions a failure is annotated at its line, and --keep-failed stores the run so far", async () => {
  const failing = code(["const x = 3;\n", "console.log(x^2);\n", 'throw new Error("100%\\n::warning::mine")']);
  const json = JSON.stringify(notebookOf(code("throw 1", "nbval-skip"), failing, "3"), null, 1);
  const folder = folderWith({ "course/a, b.ipynb": json });
  const args = [CLI, "run", "a, b.ipynb", "--output", "kept.ipynb", "--keep-failed"];
  const env = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: folder };
  const { status, output } = await start(process.execPath, args, path.join(folder, "course"), env).done;
  expect(status).toBe(1);
  const line = json.split("\n").findIndex((text) => text.includes("100%")) + 1;
  expect(output.match(/^\s*::.*/gm)).toEqual([
    expect.stringContaining(
      `::error file=course/a%2C b.ipynb,line=${line}::cell 2 (id c1): const x = 3;%0AError: 100%25%0A::warning::mine`,
    ),
  ]);
  expect(output).toMatch(/Note: Cell 2\. Hint \(line 2\): \^ is bitwise XOR/);

  const { cells } = JSON.parse(readFileSync(path.join(folder, "course/kept.ipynb"), "utf8"));
  expect(cells.map(({ execution_count: count, outputs }) => [count, ...outputs.map((o) => o.name ?? o.ename)])).toEqual(
    [[null], [1, "stderr", "stdout", "Error"], [null]],
  );
});

posixTest.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s leaves no process and no temporary file", async (signal, exitCode) => {
  const source = `import fs from "fs"; import cp from "child_process"
    const child = cp.spawn("sleep", ["600"])
    fs.writeFileSync("pids.tmp", JSON.stringify([process.pid, child.pid])); fs.renameSync("pids.tmp", "pids")
    await null; for (;;);`;
  const [folder, scratch] = [folderWith({ "n.ipynb": notebookOf(source) }), folderWith()];
  const { child, done } = start(process.execPath, [CLI, "run", "n.ipynb", "--write"], folder, { TMPDIR: scratch });
  await vi.waitUntil(() => existsSync(path.join(folder, "pids")), { timeout: 60_000 });
  const pids = JSON.parse(readFileSync(path.join(folder, "pids"), "utf8"));
  expect(pids.filter(isAlive)).toHaveLength(2);
  child.kill(signal);
  expect((await done).status).toBe(exitCode);
  await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), { timeout: 10_000 });
  expect(readdirSync(scratch)).toEqual([]);
  expect(readdirSync(folder).sort()).toEqual(["n.ipynb", "pids"]);
});

posixTest("stopping `npm run notebooks` stops its kernel", async () => {
  const folder = folderWith({
    "n.ipynb": notebookOf('import fs from "fs"; fs.mkdirSync(`pid-${process.pid}`); for (;;);'),
  });
  const { child, done } = start("npm", ["run", "notebooks", "--", folder], ROOT);
  const marker = await vi.waitUntil(() => readdirSync(folder).find((name) => name.startsWith("pid-")), {
    timeout: 60_000,
  });
  child.kill();
  await vi.waitFor(() => expect(isAlive(Number(marker.slice(4)))).toBe(false), { timeout: 20_000 });
  await done;
});
