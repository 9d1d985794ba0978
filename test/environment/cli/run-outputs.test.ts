import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { code, folderWith, notebookOf } from "../../support/files";
import { posixTest } from "../../support/posix";
import { CLI, cli, start } from "../../support/processes";

const read = (folder, name = "n.ipynb") => readFileSync(path.join(folder, name), "utf8");
const FIGURE = `({ [Symbol.for("Jupyter.display")]: () => ({ "text/plain": "a line",
  "application/vnd.plotly.v1+json": { data: [{ y: [1, 3, 2], name: "mine" }], layout: { showlegend: true } } }) })`;

test("--write stores outputs, keeps the rest, repeats its bytes, and satisfies --check until the code changes", async () => {
  const skipped = {
    ...code("throw 1", "skip-execution"),
    outputs: [{ output_type: "stream", name: "stdout", text: "old" }],
  };
  const original = notebookOf(
    {
      cell_type: "markdown",
      source: "![](attachment:a.png)",
      metadata: {},
      attachments: { "a.png": { "image/png": "AAAA" } },
    },
    { ...code('console.log("a"); console.log("b"); 6 * 7'), metadata: { theirs: { deep: [1] } } },
    skipped,
    code('throw new Error("meant")', "raises-exception"),
    FIGURE,
    'import { newDisplay } from "tslab"; const shown = newDisplay(); shown.text("first"); shown.text("second")',
  );
  Object.assign(original.metadata, { course: { week: 3 } });
  const folder = folderWith({ "n.ipynb": original });

  expect(await cli(folder, "run", ".", "--write")).toMatchObject({
    status: 0,
    output: expect.not.stringContaining("Note"),
  });
  const first = read(folder);
  const { cells, metadata } = JSON.parse(first);
  expect(metadata).toMatchObject(original.metadata);
  expect([cells[0], cells[2]]).toEqual([original.cells[0], original.cells[2]]);
  expect(cells[1]).toEqual({
    ...original.cells[1],
    execution_count: 1,
    outputs: [
      { output_type: "stream", name: "stdout", text: ["a\n", "b\n"] },
      { output_type: "execute_result", execution_count: 1, data: { "text/plain": ["42"] }, metadata: {} },
    ],
  });
  expect(cells[3].outputs).toMatchObject([{ output_type: "error", ename: "Error", evalue: "meant" }]);
  const svg = new JSDOM(cells[4].outputs[0].data["image/svg+xml"].join(""), { contentType: "image/svg+xml" });
  expect(svg.window.document.querySelector(".legendtext").textContent).toBe("mine");
  expect(svg.window.document.querySelectorAll(".xtick").length).toBeGreaterThan(2);
  expect(cells[5].outputs).toMatchObject([{ data: { "text/plain": ["second"] } }]);

  await cli(folder, "run", ".", "--write");
  expect(read(folder)).toBe(first);
  expect((await cli(folder, "run", ".", "--check")).status).toBe(0);

  writeFileSync(path.join(folder, "n.ipynb"), first.replace("6 * 7", "6 * 8"));
  expect(await cli(folder, "run", ".", "--check")).toMatchObject({
    status: 1,
    output: expect.stringMatching(/cell 2[^]*-42\n +\+48/),
  });
});

test("a notebook with no code passes, with a note", async () => {
  const folder = folderWith({ "n.ipynb": notebookOf({ cell_type: "markdown", source: "# Words" }, " ") });
  expect(await cli(folder, "run", ".")).toMatchObject({ status: 0, output: expect.stringContaining("no code to run") });
});

test("a failed run leaves the file as it was", async () => {
  const folder = folderWith({ "n.ipynb": notebookOf("1", "throw 2") });
  const before = read(folder);
  expect((await cli(folder, "run", ".", "--write")).status).toBe(1);
  expect(read(folder)).toBe(before);
});

test.each([
  ["--write", "n.ipynb"],
  ["--output=old.ipynb", "old.ipynb"],
  ["--output=new.ipynb", "new.ipynb"],
])("%s does not overwrite what was saved during the run", async (flag, target) => {
  const edited = JSON.stringify(notebookOf("'edited'"));
  const folder = folderWith({
    "n.ipynb": notebookOf(`import fs from "fs"; fs.writeFileSync("${target}", ${JSON.stringify(edited)})`),
    "old.ipynb": notebookOf("1"),
  });
  expect(await cli(folder, "run", "n.ipynb", flag)).toMatchObject({
    status: 2,
    output: expect.stringContaining("changed while it ran"),
  });
  expect(read(folder, target)).toBe(edited);
});

const prose = (...sources: string[]) => notebookOf(...sources.map((source) => ({ cell_type: "markdown", source })));
const USERS_FILES = {
  "a.ipynb": prose("A"),
  "b.ipynb": prose("B"),
  "ann.ipynb": prose("# Homework", "Ann's answer"),
  "bob.ipynb": prose("# Homework", "Bob's answer"),
  "notes.md": "mine",
  "pom.xml": "<project/>",
};

test.each([
  "--junit a.ipynb b.ipynb",
  "--junit a.ipynb",
  "b.ipynb --junit notes.md",
  "b.ipynb --junit pom.xml",
  "b.ipynb --junit out --output ./out",
  "--output a.ipynb b.ipynb",
  "--output ann.ipynb bob.ipynb",
  "b.ipynb --output notes.md",
  "b.ipynb --baseline a.ipynb --output ./a.ipynb --keep-failed",
])("run %s is refused, and changes no file", async (args) => {
  const folder = folderWith(USERS_FILES);
  const contents = () => readdirSync(folder).map((name) => [name, read(folder, name)]);
  const before = contents();
  expect(await cli(folder, "run", ...args.split(" "))).toMatchObject({
    status: 2,
    output: expect.stringContaining("would overwrite"),
  });
  expect(contents()).toEqual(before);
});

test("a report replaces a report, and --output the notebook that it is meant to", async () => {
  const folder = folderWith(USERS_FILES);
  for (const args of ["b.ipynb --output a.ipynb --junit r.xml", "--junit r.xml --output a.ipynb b.ipynb"]) {
    expect((await cli(folder, "run", ...args.split(" "))).status).toBe(0);
  }
  expect(JSON.parse(read(folder, "a.ipynb")).cells[0].source).toBe("B");
});

test("--param sets values, and --output stores the result elsewhere", async () => {
  const folder = folderWith({
    "n.ipynb": notebookOf(code("const n = 1, list = [1]", "parameters"), "n === 1 ? 0 : n * list.length"),
  });
  const before = read(folder);
  const { status } = await cli(
    folder,
    "run",
    "n.ipynb",
    "--param",
    "n=5",
    "--param",
    "list=[1,2]",
    "--output",
    "out/o.ipynb",
  );
  expect(status).toBe(0);
  expect(JSON.parse(read(folder, "out/o.ipynb")).cells[2].outputs[0].data["text/plain"]).toEqual(["10"]);
  expect(read(folder)).toBe(before);
});

test("nbformat 4.0 for tslab, with CRLF, raw and empty cells, in UTF-16 under an accented path, runs and stays 4.0", async () => {
  const cells = [
    { cell_type: "raw", source: "throw 1", metadata: {} },
    code(" \n"),
    code([]),
    code(["const s = `a\r\n", "b`\r\n", "s.length"]),
  ];
  const old = { cells, metadata: { kernelspec: { name: "tslab" } }, nbformat: 4, nbformat_minor: 0 };
  const name = "cours d'été/à faire.ipynb";
  const folder = folderWith({ [name]: Buffer.from(`\uFEFF${JSON.stringify(old)}`, "utf16le") });
  expect((await cli(folder, "run", name, "--write")).status).toBe(0);
  const stored = JSON.parse(read(folder, name));
  expect(stored.nbformat_minor).toBe(0);
  expect(stored.cells.slice(0, 3)).toEqual(cells.slice(0, 3));
  expect(stored.cells[3].outputs[0].data["text/plain"]).toEqual(["3"]);
});

test("--jobs runs notebooks side by side: each of these waits for the other", async () => {
  const meet = (mine, theirs) =>
    notebookOf(`import fs from "fs"; fs.writeFileSync("${mine}", "")
      while (!fs.existsSync("${theirs}")) await new Promise((done) => setTimeout(done, 20))`);
  const folder = folderWith({ "a.ipynb": meet("a", "b"), "b.ipynb": meet("b", "a") });
  expect(await cli(folder, "run", ".", "--jobs", "2", "--timeout", "60")).toMatchObject({
    status: 0,
    output: expect.stringContaining("2 passed, 0 failed"),
  });
});

test("--write keeps every digit of an id, and drops what an earlier run has left", async () => {
  const old = { papermill: { status: "failed" }, execution: { "iopub.status.busy": "2020-01-01" } };
  const notebook = notebookOf(...["A", "B"].map((id) => ({ ...code("1"), metadata: { ...old, id } })));
  Object.assign(notebook.metadata, { papermill: { exception: true } });
  const ids = ["12345678901234567891", "12345678901234567892"];
  const folder = folderWith({ "n.ipynb": JSON.stringify(notebook).replace('"A"', ids[0]).replace('"B"', ids[1]) });
  expect((await cli(folder, "run", ".", "--write")).status).toBe(0);
  expect(read(folder).match(/(?<="id": )\d+/g)).toEqual(ids);
  expect(read(folder)).not.toMatch(/papermill|2020/);
});

test("a type error says how to run the notebook all the same, and that works", async () => {
  const folder = folderWith({ "n.ipynb": notebookOf("const gains = {}; gains.a = 1") });
  const { status, output } = await cli(folder, "run", ".");
  expect(status).toBe(1);
  expect((await cli(folder, "run", ".", /add (--\S+),/.exec(output)[1])).status).toBe(0);
});

posixTest("a reader that leaves early changes neither the run nor its exit code", async () => {
  const folder = folderWith({ "n.ipynb": notebookOf("6 * 7") });
  const script = '{ "$0" "$1" run . --write; echo "status $?" >&2; } | head -1';
  const { output } = await start("sh", ["-c", script, process.execPath, CLI], folder).done;
  expect(output).toBe("run   n.ipynb (1 code cell)\nstatus 0\n");
  expect(read(folder)).toContain('"42"');
});

test("--baseline checks today's source, with its parameters, against what --output stored", async () => {
  const version = (formula) => JSON.stringify(notebookOf(code("let rail = 8", "parameters"), formula));
  const folder = folderWith({ "n.ipynb": version("2 * rail") });
  const run = (rail, ...flags) => cli(folder, "run", "n.ipynb", "--param", `rail=${rail}`, ...flags);
  const check = (rail) => run(rail, "--check", "--baseline", "base.ipynb");
  await run(12, "--output", "base.ipynb");
  expect(await check(10)).toMatchObject({ status: 2, output: expect.stringContaining("other parameters: rail = 12") });
  expect((await check(12)).status).toBe(0);
  writeFileSync(path.join(folder, "n.ipynb"), version("3 * rail"));
  expect(await check(12)).toMatchObject({ status: 1, output: expect.stringMatching(/-24\n +\+36/) });
});

test("--figures writes each tagged figure under its name, and refuses a name that leaves the folder", async () => {
  const folder = folderWith({
    "n.ipynb": notebookOf(code(FIGURE, "figure:gain"), FIGURE, code(`[${FIGURE}, ${FIGURE}]`, "figure:pair")),
    "bad.ipynb": notebookOf(code(FIGURE, "figure:../up")),
  });
  const { status, output } = await cli(folder, "run", ".", "--figures", "out");
  expect([status, output]).toEqual([2, expect.stringContaining('"figure:../up" must give a name')]);
  expect(readdirSync(path.join(folder, "out"))).toEqual(["gain.svg", "pair-1.svg", "pair-2.svg"]);
  expect(read(folder, "out/gain.svg")).toMatch(/^<svg[^]*>mine</);
});
