// The homework goes through the real nbgrader and our kernel, by the recipe of docs/teaching.md.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { codeCells, load, textOf } from "../support/course";
import { folderWith, ROOT } from "../support/files";
import { CLI } from "../support/processes";
import { launchBrowser } from "./browser";
import { sh } from "./install";
import { useProfiles } from "./live-site";

const NAME = "full-gain";
const course = folderWith();
// An environment of its own, since nbgrader adds extensions to any JupyterLab beside it.
const environment = path.join(ROOT, ".venv", "marking");
const bin = path.join(environment, process.platform === "win32" ? "Scripts" : "bin");
const home = folderWith();
/** In the activated environment: nbgrader looks for alembic on the path. */
const nbgrader = (...args: string[]) =>
  sh(course, ["nbgrader", ...args], {
    PATH: bin + path.delimiter + process.env.PATH,
    JUPYTER_DATA_DIR: home,
    JUPYTER_CONFIG_DIR: home,
  });
const fileIn = (...folders: string[]) => path.join(course, ...folders, NAME, `${NAME}.ipynb`);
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

async function exportedMarks() {
  await nbgrader("export");
  const [header, ...rows] = readFileSync(path.join(course, "grades.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  const field = (row: string[], name: string) => row[header.indexOf(name)];
  return Object.fromEntries(
    rows.map((row) => [field(row, "student_id"), `${field(row, "score")} of ${field(row, "max_score")}`]),
  );
}

/** The students' copy of the homework in the third release. */
let released;

beforeAll(async () => {
  cpSync(path.join(ROOT, "homework"), course, { recursive: true });
  await sh(ROOT, [prepareEnvironment().python, "-m", "venv", environment]);
  await sh(ROOT, [path.join(bin, "pip"), "install", "-r", "environment/requirements-marking.txt"]);
  await sh(ROOT, [process.execPath, CLI, "install-kernel", "--prefix", environment]);
  const source = readFileSync(fileIn("source"));
  writeFileSync(fileIn("source"), await sh(ROOT, ["git", "show", `f27e943:homework/source/${NAME}/${NAME}.ipynb`]));
  await nbgrader("generate_assignment", NAME);
  released = load(fileIn("release"));
  writeFileSync(fileIn("source"), source);
  await nbgrader("generate_assignment", NAME);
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
    const notebook = signed(student, { shift: "return 1;", "lemma-1": "line = [0, 1];", "lemma-2": "extended = [0];" });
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
    const notebook = signed(student, { ...RIGHT, "lemma-1": `primeFactors(5); ${RIGHT["lemma-1"]}` }, released);
    const [imports, shift] = ["imports", "shift"].map((id) => cellOf(notebook, id));
    shift.source = `const ${names.replace(/\w+/g, "$& = 10")};\n${shift.source}`;
    // The site once let a locked cell be edited.
    imports.source = textOf(imports.source).replace("check,", "check, primeFactors,");
    return notebook;
  }

  let marks: Record<string, string>;
  let printed: string;
  beforeAll(async () => {
    submit("teacher", load(fileIn("source")));
    submit("right", signed(" Right ", RIGHT));
    // The first passes the visible test alone, and the last forgets the spare stage.
    const partly = {
      ...RIGHT,
      shift: "return (Math.floor(least * delta - 1 / f) + 1 + 1 / f) / delta;",
      "theorem-1": RIGHT["theorem-1"].replace("[0, 0.5, 1]", "[0]"),
    };
    submit("partly", signed("partly", partly));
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
    submit(
      "slips",
      signed("slips", {
        shift: "(1 + 1 / f) / delta;",
        "lemma-1": "line = [0, 0.2, 1, 2, 3];",
        "lemma-2": 'require("nowhere");',
      }),
    );

    printed = await nbgrader("autograde", NAME);
    marks = await exportedMarks();
  });

  const PASS = /^$/;
  test.each([
    ["teacher", 10, [PASS, PASS, PASS, PASS]],
    ["right", 10, [PASS, PASS, PASS, PASS]],
    ["site", 10, [PASS, PASS, PASS, PASS]],
    ["partly", 5, [/\(2, 1, 1.5\) yours gives 2.5/, PASS, PASS, /Measured \[8, 8\], expected 24/]],
    ["empty", 0, [/Not answered/, /student id/, /student id/, /student id/]],
    ["edited", 0, [/yours gives 1, not 2.25/, /expected 5/, /expected 15/, /Not answered/]],
    ["copier", 0, Array(4).fill(/handed in by copier, but its studentId is right/)],
    ["endless", 7, [PASS, PASS, /extended is not defined/, PASS]],
    ["memory", 7, [PASS, PASS, /extended is not defined/, PASS]],
    ["a-shuffler", 10, [PASS, PASS, PASS, PASS]],
    ["earlier", 10, [PASS, PASS, PASS, PASS]],
    ["cut", 0, [/Not answered/, /student id/, /student id/, /student id/]],
    ["slips", 0, [/needs return/, /^This does not hold: The closest two/, /Not answered/, /Not answered/]],
  ])("the submission %s gets %d marks, for the right reasons", (student, score, reasons) => {
    const marked = load(fileIn("autograded", student));
    const errors = TESTS.flatMap((id) => cellOf(marked, id) ?? []).map(errorsOf);
    expect(errors).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
    expect(marks[student]).toBe(`${score}.0 of 10.0`);
  });

  test("the run ends with whose work needs a look, and why", () => {
    expect(printed.split("Please look into these:")[1].trim().split("\n")).toEqual([
      expect.stringMatching(/cut: NO MARKS. full-gain.ipynb is cut short/),
      expect.stringMatching(/endless: the cell lemma-2 ran for over 30 s/),
      expect.stringMatching(/memory: the cell lemma-2 filled the memory/),
    ]);
  });

  const feedbackOf = (student: string) => fileIn("feedback", student).replace(/ipynb$/, "html");

  test("feedback shows why marks were lost, readably, and none of the teacher's folders", async () => {
    await nbgrader("generate_feedback", NAME, "--student", "slips");
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, offline: true });
    await page.goto(pathToFileURL(feedbackOf("slips")).href);
    const text = await page.innerText("body");
    expect(text).toContain("Measured 0.2, expected at least 0.5");
    expect([ROOT, course].filter((folder) => text.includes(folder))).toEqual([]);
    expect(await page.getByAltText(/Your array/).evaluate((image) => image.naturalWidth)).toBeGreaterThan(500);
    const padding = await page.$eval("td", (cell) => parseFloat(getComputedStyle(cell).paddingLeft));
    expect(padding).toBeGreaterThan(4);
    const isCut = (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.innerText);
    expect(await page.$$eval(".output_subarea, .output_subarea pre", isCut)).toEqual([]);
  });

  test("a second run takes in a mended test and a later download", async () => {
    const source = load(fileIn("source"));
    cellOf(source, "test-lemma-1").source = 'throw new Error("A mended test");';
    writeFileSync(fileIn("source"), JSON.stringify(source));
    submit("slips", signed("slips", RIGHT), `${NAME} (1).ipynb`);
    await nbgrader("generate_assignment", NAME);
    expect(await nbgrader("autograde", NAME, "--student", "slips")).toContain("slips: marked full-gain (1).ipynb");
    expect((await exportedMarks()).slips).toBe("8.0 of 10.0");
    await nbgrader("generate_feedback", NAME, "--student", "slips");
    expect(readFileSync(feedbackOf("slips"), "utf8")).toContain("Score: 8.0 / 10.0");
  });
});
