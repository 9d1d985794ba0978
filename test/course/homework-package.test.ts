// A teacher may mark in the checkout's own homework folder. Nothing of the students' may leave it.
import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/files";

const LEFT_BY_MARKING = [
  "submitted/ab123/full-gain/full-gain.ipynb",
  "submitted/ab123/full-gain/helper.py",
  "autograded/ab123/full-gain/full-gain.ipynb",
  "tidied1234/ab123/full-gain/full-gain.ipynb",
  "feedback/ab123/full-gain/full-gain.html",
  "release/full-gain/full-gain.ipynb",
  "source/exam/exam.ipynb",
  "gradebook.db",
  "grades.csv",
  "withdrawn-marks.txt",
];

test("a package and a commit take the homework and its marker, and nothing that marking leaves", () => {
  const checkout = folderWith(Object.fromEntries(LEFT_BY_MARKING.map((file) => [`homework/${file}`, "private"])));
  const marker = readdirSync(path.join(ROOT, "homework", "marker")).filter((name) => name !== "__pycache__");
  const homework = [...marker.map((name) => `marker/${name}`), "nbgrader_config.py", "source/full-gain/full-gain.ipynb"]
    .map((file) => `homework/${file}`)
    .sort();
  for (const file of [...homework, ".gitignore"]) cpSync(path.join(ROOT, file), path.join(checkout, file));
  // Some versions of npm run `prepare` even with --ignore-scripts.
  const manifest = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
  writeFileSync(path.join(checkout, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const run = (command: string) => execSync(command, { cwd: checkout, encoding: "utf8", stdio: "pipe" });
  const inHomework = (files: string[]) => files.filter((file) => file.startsWith("homework/")).sort();

  const [{ files }] = Object.values(JSON.parse(run("npm pack --dry-run --json")));
  expect(inHomework(files.map((file) => file.path))).toEqual(homework);

  run("git init");
  expect(inHomework(run("git ls-files --others --exclude-standard").split("\n"))).toEqual(
    [...homework, "homework/source/exam/exam.ipynb"].sort(),
  );
});
