import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { textOf } from "./support/course";
import { ROOT } from "./support/files";

const filesIn = (folder, ending) =>
  readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending) && !name.includes(".ipynb_checkpoints"))
    .map((name) => path.join(folder, name));
const PAGES = ["README.md", "CHANGELOG.md", ...filesIn("docs", ".md")];
const NOTEBOOKS = [...filesIn("notebooks", ".ipynb"), ...filesIn("homework", ".ipynb")];

function proseOf(file) {
  const text = readFileSync(path.join(ROOT, file), "utf8");
  if (file.endsWith(".md")) return text;
  const cells = JSON.parse(text).cells.filter((cell) => cell.cell_type === "markdown");
  return cells.map(({ source }) => textOf(source)).join("\n\n");
}

const COMMAND = /^(npm|npx|pnpm|node|pip|nbgrader|movable-antenna|--param) /;
const FAULTS = {
  "zsh expands [ and ?, and PowerShell splits at a comma": /[[?,]/,
  "only POSIX shells continue a line with \\": /\\$/,
  "zsh takes a pasted # for an argument": / #/,
  "PowerShell drops an unquoted --": / -- -/,
  "Windows PowerShell has no &&": /&&/,
};

function faultsOf(prose) {
  const blocks = [...prose.matchAll(/```(?:sh|bash)?\n(.*?)```/gs)].flatMap(([, block]) => block.split("\n"));
  const spans = [...prose.matchAll(/`([^`\n]+)`/g)].map(([, span]) => span);
  return [...blocks, ...spans]
    .filter((line) => COMMAND.test(line.trim()))
    .flatMap((line) => {
      const unquoted = line.replace(/"[^"]*"/g, "TEXT");
      return Object.entries(FAULTS).flatMap(([why, pattern]) => (pattern.test(unquoted) ? [`${line}: ${why}`] : []));
    });
}

test("a command that one shell would misread is found", () => {
  expect(faultsOf("```sh\nnpm run notebooks -- --param nulls=[30,82] \\\n```")).toHaveLength(3);
});

test.each([...PAGES, ...NOTEBOOKS])("the commands in %s paste into bash, zsh and PowerShell", (file) => {
  expect(faultsOf(proseOf(file))).toEqual([]);
});

test.each(PAGES)("the links in %s lead to files and headings that exist", (page) => {
  const anchorsOf = (file) =>
    [...proseOf(file).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const prose = proseOf(page).replace(/```.*?```|`[^`\n]+`/gs, "code");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, target, anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    return !existsSync(path.join(ROOT, file)) || (anchor && file.endsWith(".md") && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
