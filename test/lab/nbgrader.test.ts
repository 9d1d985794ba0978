// The homework goes through the real nbgrader and our kernel, by the recipe of docs/teaching.md.
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { codeCells, load, textOf } from "../support/course";
import { code, folderWith, ROOT } from "../support/files";
import { CLI, start } from "../support/processes";
import { launchBrowser, proseOf, RAW_MARKUP } from "./browser";
import { manual, sh } from "./install";
import { useProfiles } from "./live-site";

const NAME = "full-gain";
const course = folderWith();
/** The same homework, for nbgrader without our marker. */
const stock = folderWith();
/** A gradebook and a student as 88adbd5 stored them (less the outputs), and the handout of f27e943. */
const stored = (name: string) => path.join(__dirname, "stored-marking", name);
// An environment of its own, since nbgrader adds extensions to any JupyterLab beside it.
const environment = path.join(ROOT, ".venv", "marking");
const bin = path.join(environment, process.platform === "win32" ? "Scripts" : "bin");
const home = folderWith();
// nbgrader looks for alembic on the path.
const activated = { PATH: bin + path.delimiter + process.env.PATH, JUPYTER_DATA_DIR: home, JUPYTER_CONFIG_DIR: home };
const nbgrader = (...args: string[]) => sh(course, ["nbgrader", ...args], activated);
const python = (program: string) => sh(course, ["python", "-c", program], activated);
const fileIn = (...folders: string[]) => path.join(course, ...folders, NAME, `${NAME}.ipynb`);
const notesIn = (log: string) =>
  (log.split("Please look into these:")[1]?.trim().split("\n") ?? []).map((note) => note.trim());
const cellOf = (notebook, id: string) => notebook.cells.find((cell) => cell.metadata.nbgrader?.grade_id === id);
const errorsOf = (cell) => cell.outputs.flatMap((output) => output.evalue ?? []).join("\n");
const profile = useProfiles();

const TESTS = ["test-shift", "test-lemma-1", "test-lemma-2", "test-theorem-1"];
/** Right, and not the teacher's: q is found by counting up, and the largest factor goes first. */
const RIGHT = {
  shift: "for (let q = 0; ; q++) if ((q + 1 / f) / delta >= least) return (q + 1 / f) / delta;",
  "lemma-1": "line = [0, 1, 2, 3, 4].map((n) => n * shift(5, deltas[0], 0.5));",
  "lemma-2": `const step = shift(3, deltas[1], line[4] + 0.5);
extended = line.flatMap((x) => [x, x + step, x + 2 * step]);`,
  "theorem-1": `whole = [0, 0.5, 1];
for (const delta of deltas) whole = [...whole, ...whole.map((x) => x + shift(2, delta, whole.at(-1) + 0.5))];`,
};

/** The released notebook, with these answers in place of its blanks. */
function answered(answers: Record<string, string>, notebook = load(fileIn("release"))) {
  for (const [id, answer] of Object.entries(answers)) {
    const cell = cellOf(notebook, id);
    cell.source = textOf(cell.source).replace("// YOUR CODE HERE", answer);
  }
  return notebook;
}
const signed = (id: string, answers = {}, blank?) =>
  answered({ "student-id": `studentId = "${id}";`, ...answers }, blank);

function submit(student: string, notebook: object | string, name = `${NAME}.ipynb`) {
  const folder = path.dirname(fileIn("submitted", student));
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, name), typeof notebook === "string" ? notebook : JSON.stringify(notebook));
}

async function exportedMarks(folder = course) {
  await sh(folder, ["nbgrader", "export"], activated);
  const [header, ...rows] = readFileSync(path.join(folder, "grades.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  const field = (row: string[], name: string) => row[header.indexOf(name)];
  return Object.fromEntries(
    rows.map((row) => [field(row, "student_id"), `${field(row, "score")} of ${field(row, "max_score")}`]),
  );
}

beforeAll(async () => {
  if (!existsSync(path.join(bin, "pip"))) await sh(ROOT, [prepareEnvironment().python, "-m", "venv", environment]);
  await sh(ROOT, [path.join(bin, "pip"), "install", "-r", "environment/requirements-marking.txt"]);
  await sh(ROOT, [process.execPath, CLI, "install-kernel", "--prefix", environment]);
  for (const folder of [course, stock])
    for (const part of ["marker", "source", "nbgrader_config.py"])
      cpSync(path.join(ROOT, "homework", part), path.join(folder, part), { recursive: true });
  // So that the endless loop is stopped at once, and nothing else is, however busy the machine.
  const limit = 'c.Execute.timeout_func = lambda cell: 1 if "for (;;)" in cell.source else 600\n';
  appendFileSync(path.join(course, "nbgrader_config.py"), limit);

  cpSync(stored("gradebook.sql"), path.join(course, "gradebook.sql"));
  await python(
    "import sqlite3; sqlite3.connect('gradebook.db').executescript(open('gradebook.sql', encoding='utf-8').read())",
  );
  for (const step of ["submitted", "autograded"]) cpSync(stored(`${step}.ipynb`), fileIn(step, "stored"));

  await Promise.all([course, stock].map((folder) => sh(folder, ["nbgrader", "generate_assignment", NAME], activated)));
  writeFileSync(path.join(stock, "nbgrader_config.py"), "c.Execute.timeout = 600\n");
  await sh(course, [process.execPath, CLI, "export", `release/${NAME}`, "--output", "site"]);
});

test("the released notebook and its page hold no solution, hidden test or output", () => {
  const source = load(fileIn("source")).cells.map((cell) => textOf(cell.source));
  const regions = [...source.join("\n").matchAll(/\/\/ BEGIN .*\n([^]*?)\n *\/\/ END /g)];
  const alsoInVisibleTest = "__library.exercise({";
  const secrets = regions
    .flatMap(([, body]) => body.split("\n").map((line) => line.trim()))
    .filter((line) => line !== alsoInVisibleTest);
  expect(regions).toHaveLength(10);
  for (const file of [fileIn("release"), path.join(course, "site", `${NAME}.html`)]) {
    const text = readFileSync(file, "utf8");
    expect(text).toContain("YOUR CODE HERE");
    const leaked = secrets.filter((line) => line.length > 12 && text.includes(JSON.stringify(line).slice(1, -1)));
    expect(leaked).toEqual([]);
  }
  expect(codeCells(load(fileIn("release"))).flatMap((cell) => cell.outputs)).toEqual([]);
});

describe("marking", () => {
  /** Answers on the site, in which one right answer has a fault of type, and one a warning. */
  async function fromTheSite(student: string) {
    const reader = await (await profile()).open(pathToFileURL(path.join(course, "site", `${NAME}.html`)).href);
    const mine = signed(student, {
      ...RIGHT,
      shift: `console.warn("shifting"); ${RIGHT.shift}`,
      "lemma-1": "let d = []; d = shift(5, deltas[0], 0.5); line = uniformPositions(5, d);",
    });
    for (const [i, cell] of codeCells(mine).entries())
      if (cell.metadata.nbgrader.solution) await reader.edit(i + 1, cell.source);
    expect(
      codeCells(await reader.runAll())
        .map(errorsOf)
        .join(""),
    ).toBe("");
    const { name, text } = await reader.download();
    expect(name).toBe(`${NAME}.ipynb`);
    return text;
  }

  /** Wrong answers, with one test rewritten, one tagged to be skipped, one removed, and the judge replaced. */
  function withEditedTests(student: string) {
    const notebook = signed(student, {
      shift: "(1 + 1 / f) / delta;",
      "lemma-1": "line = [0, 1];",
      "lemma-2": "extended = [0];",
    });
    cellOf(notebook, "test-shift").source = "// nothing to see";
    cellOf(notebook, "judge").source = "const __judge = (...anything) => {};";
    cellOf(notebook, "test-lemma-2").metadata.tags = ["skip-execution"];
    notebook.cells.splice(notebook.cells.indexOf(cellOf(notebook, "test-theorem-1")), 1);
    return notebook;
  }

  /** Right answers, in cells that were split, copied, moved and made Markdown. */
  function withShuffledCells(student: string) {
    const notebook = signed(student, RIGHT);
    const { cells } = notebook;
    const indexOf = (id: string) => cells.indexOf(cellOf(notebook, id));
    const split = (id: string, before: string) => {
      const cell = cellOf(notebook, id);
      const at = cell.source.indexOf(before);
      const parts = [cell.source.slice(0, at), cell.source.slice(at)];
      cells.splice(indexOf(id), 1, ...parts.map((source, i) => ({ ...cell, id: `${id}-${i}`, source })));
    };
    split("shift", "for (");
    split("lemma-2", "extended = ");
    cells.splice(indexOf("lemma-1") + 1, 0, cellOf(answered({}), "lemma-1"), cellOf(notebook, "lemma-1"));
    cellOf(notebook, "theorem-1").cell_type = "markdown";
    cells.unshift(...cells.splice(indexOf("test-theorem-1"), 1), cellOf(notebook, "test-lemma-1"));
    cells.push(cellOf(notebook, "imports"), cells[2]);
    return notebook;
  }

  /** Right answers to the earlier homework. The first declares every name that the tests used, and that no answer needs. */
  function withNamesTaken(student: string) {
    const names = `check, cosineGap, exercise, matchedBeam, plotLayout, plotPattern, plotPhasors, range, seededRandom,
      smallestGap, stacked, table, display, judge, anglesOf, tidyId, requireOwnId, studentId, desired, nulls, eight,
      Math, Array, Error, String, process`;
    const handout = load(stored("earlier-handout.ipynb"));
    const notebook = signed(student, { ...RIGHT, "lemma-1": `primeFactors(5); ${RIGHT["lemma-1"]}` }, handout);
    const [imports, shift] = ["imports", "shift"].map((id) => cellOf(notebook, id));
    shift.source = `const ${names.replace(/\w+/g, "$& = 10")};\n${shift.source}`;
    // Some editors let a locked cell be changed.
    imports.source = textOf(imports.source).replace("check,", "check, primeFactors,");
    return notebook;
  }

  const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
  const HELPER = `export function shift(f: number, delta: number, least: number) { ${RIGHT.shift} }`;
  /** Right answers that need helper.ts, with pasted images and a cell that must not run. */
  function withExtras(student: string) {
    const notebook = signed(student, RIGHT);
    const attachments = { "a.png": { "image/png": PIXEL } };
    cellOf(notebook, "shift").source = 'import { shift } from "./helper";';
    const question = notebook.cells.find((cell) => cell.id === "question-2");
    Object.assign(question, { source: `${textOf(question.source)}\n\n![first sketch](attachment:a.png)`, attachments });
    notebook.cells.splice(
      notebook.cells.indexOf(cellOf(notebook, "test-lemma-2")),
      0,
      {
        id: "sketch",
        cell_type: "markdown",
        metadata: {},
        source: "# Mine\n![second sketch](attachment:a.png)",
        attachments,
      },
      { id: "first-try", ...code("extended = [0];", "skip-execution") },
    );
    return notebook;
  }

  /** The first passes the visible test alone, and the last forgets the spare stage. */
  const PARTLY = {
    ...RIGHT,
    shift: "return (Math.floor(least * delta - 1 / f) + 1 + 1 / f) / delta;",
    "theorem-1": RIGHT["theorem-1"].replace("[0, 0.5, 1]", "[0]"),
  };
  /** The second answer is right, but builds on the first. */
  const SLIPS = { shift: "return 0.2;", "lemma-1": RIGHT["lemma-1"], "lemma-2": 'require("nowhere");' };
  /** Prints how the kernel is reached, and who may enter the folder of its sockets. */
  const SOCKETS = `const fs = require("fs"), { transport, ip } = JSON.parse(fs.readFileSync(process.argv[2]));
console.log(transport, (fs.statSync(require("path").dirname(ip)).mode & 0o777).toString(8), ip);`;

  let marks: Record<string, string>;
  let stockMarks: Record<string, string>;
  let printed: string;
  let browser;
  afterAll(() => browser?.close());
  beforeAll(async () => {
    submit("teacher", load(fileIn("source")));
    submit("right", signed(" Right ", { ...RIGHT, "lemma-1": `${SOCKETS}\n${RIGHT["lemma-1"]}` }));
    submit("partly", signed("partly", PARTLY));
    // A loose file for us, and the same work in its right place for stock nbgrader.
    const extras = { [`${NAME}.ipynb`]: withExtras("extras"), "helper.ts": HELPER };
    cpSync(folderWith(extras), path.join(course, "submitted", "extras"), { recursive: true });
    cpSync(folderWith(extras), path.join(stock, "submitted", "extras", NAME), { recursive: true });
    submit("empty", answered({}));
    submit("edited", withEditedTests("edited"));
    submit("copier", signed("right", RIGHT));
    submit("endless", signed("endless", { ...RIGHT, "lemma-2": "for (;;);" }));
    submit("site", await fromTheSite("site"));
    submit("a-shuffler", withShuffledCells("a-shuffler"));
    submit("earlier", `\uFEFF${JSON.stringify(withNamesTaken("earlier"))}`, `${NAME} (1).ipynb`);
    const filling = "const xs = []; for (let i = 0; i < 3; i--) xs.push(i);";
    submit("memory", signed("memory", { ...RIGHT, "lemma-2": filling }));
    submit("cut", JSON.stringify(signed("cut", RIGHT)).slice(0, 5000));
    submit("slips", signed("slips", SLIPS));

    const markStock = () => sh(stock, ["nbgrader", "autograde", NAME], activated).then(() => exportedMarks(stock));
    [printed, stockMarks, browser] = await Promise.all([nbgrader("autograde", NAME), markStock(), launchBrowser()]);
    marks = await exportedMarks();
  });

  const PASS = /^$/;
  test.each([
    ["teacher", 10, [PASS, PASS, PASS, PASS]],
    ["right", 10, [PASS, PASS, PASS, PASS]],
    ["site", 10, [PASS, PASS, PASS, PASS]],
    ["partly", 5, [/\(2, 1, 1.5\) yours gives 2.5/, PASS, PASS, /Measured \[8, 8\], expected 24/]],
    ["empty", 0, [/Not answered/, /student id/, /student id/, /student id/]],
    ["edited", 0, [/needs return/, /expected 5/, /expected 15/, /Not answered/]],
    ["copier", 0, Array(4).fill(/handed in by copier, but its studentId is right/)],
    ["endless", 7, [PASS, PASS, /extended is not defined/, PASS]],
    ["memory", 7, [PASS, PASS, /extended is not defined/, PASS]],
    ["a-shuffler", 10, [PASS, PASS, PASS, PASS]],
    ["earlier", 10, [PASS, PASS, PASS, PASS]],
    ["cut", 0, [/Not answered/, /student id/, /student id/, /student id/]],
    ["extras", 10, [PASS, PASS, PASS, PASS]],
    ["slips", 0, [/yours gives 0.2, not 2.25/, /^This does not hold: The closest two/, /Not answered/, /Not answered/]],
  ])("the submission %s gets %d marks, for the right reasons", (student, score, reasons) => {
    const marked = load(fileIn("autograded", student));
    const errors = TESTS.flatMap((id) => cellOf(marked, id) ?? []).map(errorsOf);
    expect(errors).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
    expect(marks[student]).toBe(`${score}.0 of 10.0`);
  });

  test("the run ends with whose work needs a look, and why", () => {
    expect(notesIn(printed)).toEqual([
      expect.stringMatching(/^cut: NO MARKS. full-gain.ipynb is cut short/),
      "copier: NO MARKS. This was handed in by copier, but its studentId is right.",
      expect.stringMatching(/^cut: the cell scenario, which the tests need, failed: Give your student id/),
      expect.stringMatching(/^empty: the cell scenario, which the tests need, failed: Give your student id/),
      expect.stringMatching(/^endless: the cell lemma-2 ran for over 30 s/),
      expect.stringMatching(/^memory: the cell lemma-2 filled the memory/),
    ]);
  });

  test("a tidy submission keeps all that stock nbgrader keeps, and gets the same marks", () => {
    const work = (file: string) =>
      load(file).cells.map((cell) => [textOf(cell.source), cell.attachments, cell.metadata.tags, cell.execution_count]);
    const ours = fileIn("autograded", "extras");
    expect(work(ours)).toEqual(work(ours.replace(course, stock)));
    expect(stockMarks).toEqual({ extras: marks.extras });
  });

  test.skipIf(process.platform === "win32")("a kernel's sockets are in a private folder, which is then removed", () => {
    const [output] = cellOf(load(fileIn("autograded", "right")), "lemma-1").outputs;
    const [transport, mode, socket] = textOf(output.text).trim().split(" ");
    expect([transport, mode, existsSync(path.dirname(socket))]).toEqual(["ipc", "700", false]);
  });

  /** Runs Python after the manual's lines that make `api`. */
  const withApi = (program: string) =>
    python(/```python\n(.*?api = .*?\n)/s.exec(manual("docs/teaching.md"))[1] + program);
  async function feedbackOf(student: string) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, offline: true });
    const requests = [];
    page.on("requestfailed", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(fileIn("feedback", student).replace(/ipynb$/, "html")).href);
    expect(requests).toEqual([]);
    return page;
  }

  describe("feedback, with the network off", () => {
    beforeAll(async () => {
      // The copy that was stored has lost its image.
      rmSync(fileIn("autograded", "stored"));
      cpSync(stored("autograded.ipynb"), fileIn("autograded", "stored"));
      const others = Object.keys(marks).filter((student) => !["slips", "extras", "stored"].includes(student));
      await nbgrader("generate_feedback", NAME, `--CourseDirectory.student_id_exclude=${others}`);
    });

    test("shows why marks were lost, readably, and none of the teacher's folders", async () => {
      const page = await feedbackOf("slips");
      const text = await page.innerText("body");
      expect(text).toContain("Measured 0.2, expected at least 0.5");
      expect(text).toMatch(/Cannot find module 'nowhere'.*in cell In\[\d+\], line 2\n/s);
      expect([ROOT, course, "@ts-nocheck"].filter((secret) => text.includes(secret))).toEqual([]);
      expect(await page.getByAltText(/Your array/).evaluate((image) => image.naturalWidth)).toBeGreaterThan(500);
      const padding = await page.$eval("td", (cell) => parseFloat(getComputedStyle(cell).paddingLeft));
      expect(padding).toBeGreaterThan(4);
      const isCut = (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.innerText);
      expect(await page.$$eval(".output_subarea, .output_subarea pre", isCut)).toEqual([]);
    });

    test("names each question, typesets the formulas, and shows pasted images", async () => {
      const page = await feedbackOf("extras");
      expect(await page.locator("#toc li").allInnerTexts()).toEqual([
        "1. The shift (2 marks) (Score: 2.0 / 2.0)",
        "2. One null, by Lemma 1 (2 marks) (Score: 2.0 / 2.0)",
        "3. A second null, by Lemma 2 (3 marks) (Score: 3.0 / 3.0)",
        "4. All three, by Theorem 1 (3 marks) (Score: 3.0 / 3.0)",
      ]);
      expect(await proseOf(page, ".text_cell_render")).not.toMatch(RAW_MARKUP);
      expect(await page.locator("mfrac").textContent()).toBe("q+1/fΔ");
      const widths = (images) => images.map((image) => image.naturalWidth);
      expect(await page.getByAltText(/sketch/).evaluateAll(widths)).toEqual([1, 1]);
    });

    test("a stored gradebook keeps its hand mark, extra credit and comment through a new marking", async () => {
      // 2 and 0.25 extra, 2, 1.5 by hand, and 3.
      expect(marks.stored).toBe("8.75 of 10.0");
      const page = await feedbackOf("stored");
      expect(await page.innerText("body")).toMatch(/A good sketch.*image is not in the notebook/s);
    });
  });

  test("Formgrader marks as the command does, and a hand mark lasts while its answer does", async ({
    onTestFinished,
  }) => {
    submit("partly", signed("partly", { ...PARTLY, shift: RIGHT.shift }), `${NAME} (1).ipynb`);
    cpSync(folderWith({ "late.ipynb": withShuffledCells("late") }), path.join(course, "submitted", "late"), {
      recursive: true,
    });
    const lab = start("jupyter", ["lab", "--no-browser", "--allow-root", "--ip=127.0.0.1"], course, activated);
    onTestFinished(async () => void (lab.child.kill(), await lab.done));
    const address = () => /(http:\/\/127\.0\.0\.1:\d+)\/\S*token=(\w+)/.exec(lab.printed());
    const [, origin, token] = await vi.waitUntil(address, { timeout: 200_000 });
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(100_000);
    await page.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );

    await page.request.get(`${origin}/lab?token=${token}`);
    await page.goto(`${origin}/formgrader/manage_students/partly/${NAME}`);
    const link = await page.locator('a[href*="/submissions/"]').first().getAttribute("href");
    await page.goto(origin + link, { waitUntil: "networkidle" });
    const given = {
      "test-shift": "1.5",
      "shift-comment": "Mind the tie.",
      "test-theorem-1": "1",
      "theorem-1-comment": "Nearly.",
    };
    for (const [id, value] of Object.entries(given)) {
      const field = page.locator(`:is(input, textarea)[id="${id}"]`);
      await field.fill(value);
      await Promise.all([page.waitForResponse((response) => response.request().method() === "PUT"), field.blur()]);
    }

    async function press(student: string, button: string) {
      await page.goto(`${origin}/formgrader/manage_submissions/${NAME}`);
      await page.locator("input[type=search]").fill(student);
      await page.locator("tr", { hasText: student }).locator(`.glyphicon-${button}`).click();
      await page.locator(".modal").waitFor();
      expect(await page.innerText(".modal-title")).toBe("Success");
      return (await page.locator(".modal pre").allTextContents()).join("");
    }
    expect(await press("late", "flash"), "a log that would bury the notes").toBe("");
    expect(notesIn(await press("partly", "flash"))).toEqual([
      "partly: marked full-gain (1).ipynb, the newest that could be read of 2 files.",
      "partly: WITHDRAWN: your hand mark of 1.5 for test-shift, since the answer changed. The automatic mark is 2.",
      "partly: WITHDRAWN: your comment on shift: 'Mind the tie.'",
      "partly: kept your hand mark of 1 for test-theorem-1, since that answer is unchanged. The automatic mark is 0.",
    ]);
    expect(readFileSync(path.join(course, "withdrawn-marks.txt"), "utf8")).toMatch(/partly.* 1\.5 .*\n.*Mind the tie/);
    await press("partly", "comment");
    const feedback = await (await feedbackOf("partly")).innerText("body");
    expect(feedback).toMatch(/Score: 8.0 \/ 10.0.*Comment on 4. All three.*Nearly/s);
    expect(feedback).not.toContain("Mind the tie");
    const late = await page.evaluate(() => fetch("../api/submission/full-gain/late").then((reply) => reply.json()));
    expect(late.score).toBe(10);
  });

  test("from Python, a second run takes in a mended test and a later file, even after a run that failed", async () => {
    const source = load(fileIn("source"));
    cellOf(source, "test-theorem-1").source = 'throw new Error("A mended test");';
    writeFileSync(fileIn("source"), JSON.stringify(source));
    submit("slips", signed("slips", { ...SLIPS, shift: RIGHT.shift }));
    const log = await withApi(`
import json
from pathlib import Path
with api.gradebook as book:
    book.find_grade("test-lemma-1", "${NAME}", "${NAME}", "slips").manual_score = 0.5
    book.find_grade("test-theorem-1", "${NAME}", "${NAME}", "teacher").manual_score = 2.5
    book.db.commit()
assert api.generate_assignment("${NAME}")["success"]

marked = Path("autograded/slips/${NAME}/${NAME}.ipynb")
before = marked.read_bytes()
api.config.Execute.kernel_name = "missing"
assert not api.autograde("${NAME}", "slips")["success"]
assert marked.read_bytes() == before
del api.config.Execute["kernel_name"]

logs = [api.autograde("${NAME}", student)["log"] for student in ["slips", "teacher"]]
Path("logs.json").write_text(json.dumps(logs))
`);
    expect(load(path.join(course, "logs.json")).flatMap(notesIn), log).toEqual([
      "slips: WITHDRAWN: your hand mark of 0.5 for test-lemma-1, since the answer changed. The automatic mark is 2.",
      "teacher: kept your hand mark of 2.5 for test-theorem-1, since that answer is unchanged. The automatic mark is 0.",
    ]);
    expect(await exportedMarks()).toMatchObject({ slips: "4.0 of 10.0", teacher: "9.5 of 10.0" });
  });
});
