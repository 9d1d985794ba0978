import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { replaceSite } from "../../../environment/site/site-folder";
import { folderWith, notebookOf } from "../../support/files";
import { posixTest } from "../../support/posix";
import { cli, start } from "../../support/processes";

const HEAD = '<link rel="stylesheet" href="assets/katex.css">\n<script defer src="assets/page.js"></script>\n</head>\n';
const pageOf = (notebook: string) => `${HEAD}<main data-file="${notebook}.ipynb">`;
const FIGURE = "assets/content/0123456789abcdef.svg";
const FIRST = { "assets/page.js": "1", [FIGURE]: "<svg/>", "solutions.html": pageOf("solutions"), "index.html": HEAD };
const SECOND = { "assets/page.js": "2", "index.html": `${HEAD}2` };
const USERS = { CNAME: "mine", "about.html": `${HEAD}mine`, "assets/content/logo.png": "mine", "old/index.html": HEAD };

const put = (folder: string, files: Record<string, string>) =>
  replaceSite(folder, new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const contentsOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.name !== "movable-antenna-files.txt")
      .map((entry) => path.join(entry.parentPath, entry.name))
      .map((file) => [path.relative(folder, file).replaceAll(path.sep, "/"), readFileSync(file, "utf8")]),
  );

test("a withdrawn page goes with its assets, and the user's files stay, even a copy of it", async () => {
  const folder = folderWith(USERS);
  await put(folder, FIRST);
  copyFileSync(path.join(folder, "solutions.html"), path.join(folder, "my-solutions.html"));
  await put(folder, SECOND);
  expect(contentsOf(folder)).toEqual({ ...USERS, ...SECOND, "my-solutions.html": FIRST["solutions.html"] });
});

test("so too in an exported folder that has no manifest", async () => {
  const users = { ...USERS, "backup.html": pageOf("solutions") };
  const stale = {
    "week2--quiz-2.html": pageOf("quiz"),
    "quiz.html": `${HEAD}<body class="moved">`,
    "plain.html": `${HEAD.replace("page.js", "figures.js")}<a href="index.html">Contents</a>`,
  };
  const folder = folderWith({ ...FIRST, ...stale, ...users });
  await put(folder, SECOND);
  expect(contentsOf(folder)).toEqual({ ...users, ...SECOND });
});

test.each(["index.html", "assets/page.js", "solutions.html/inside"])("the user's %s stops an export", async (name) => {
  const folder = folderWith({ [name]: "mine" });
  await expect(put(folder, FIRST)).rejects.toThrow(path.join(folder, name.replace("/inside", "")));
  expect(contentsOf(folder)).toEqual({ [name]: "mine" });
});

test.each(["index.html", "solutions.html"])("so does an edit to %s, but not git's line ends", async (name) => {
  const folder = folderWith();
  await put(folder, FIRST);
  writeFileSync(path.join(folder, name), `${FIRST[name]} edited`);
  await expect(put(folder, SECOND)).rejects.toThrow(name);
  expect(contentsOf(folder)).toEqual({ ...FIRST, [name]: `${FIRST[name]} edited` });
  writeFileSync(path.join(folder, name), FIRST[name].replaceAll("\n", "\r\n"));
  await put(folder, SECOND);
  expect(contentsOf(folder)).toEqual(SECOND);
});

test("an export that failed halfway leaves nothing to the next", async () => {
  const folder = folderWith({ blocked: "a file, where a folder is needed" });
  await expect(put(folder, { ...FIRST, "blocked/a": "" })).rejects.toThrow("Cannot write");
  rmSync(path.join(folder, "blocked"));
  await put(folder, SECOND);
  expect(contentsOf(folder)).toEqual(SECOND);
});

posixTest("an export waits for one that is writing, until that is killed", async () => {
  const { child, done } = start("sleep", ["600"]);
  const folder = folderWith({ [`.export-${child.pid}.lock`]: "" });
  const waiting = put(folder, SECOND);
  const hasWritten = await vi.waitUntil(() => existsSync(path.join(folder, "index.html")), 300).catch(() => false);
  child.kill();
  await Promise.all([done, waiting]);
  expect([hasWritten, contentsOf(folder)]).toEqual([false, SECOND]);
});

test("of two exports at once, one site is left, whole", async () => {
  const course = (name: string) => ({
    [`${name}/${name}.ipynb`]: notebookOf({ cell_type: "markdown", source: "![](p.svg)" }),
    [`${name}/p.svg`]: name,
  });
  const folder = folderWith({ ...course("a"), ...course("b"), "www/index.html": "mine" });
  expect(await cli(folder, "export", "a", "--output", "www")).toMatchObject({
    status: 2,
    output: expect.stringContaining(path.join("www", "index.html")),
  });
  const runs = await Promise.all(["a", "b"].map((name) => cli(folder, "export", name)));
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  const site = contentsOf(path.join(folder, "site"));
  const [page, ...others] = ["a.html", "b.html"].filter((name) => name in site);
  expect([site[/assets\/content\/\w+\.svg/.exec(site[page])[0]], others]).toEqual([page[0], []]);
  expect(site["index.html"]).toContain(page);
});
