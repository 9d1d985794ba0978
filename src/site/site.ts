import path from "node:path";
import { escapeUTF8 as escape } from "entities";
import { InputError, messageOf } from "../runner/errors";
import { joinText, type Notebook } from "../runner/notebook";
import { readNotebook, writeWhole } from "../runner/notebook-file";
import { ASSET_TAGS, writeAssets } from "./assets";
import { renderCell } from "./cells";
import { renderMarkdown } from "./markdown";

interface Page {
  file: string;
  notebook: Notebook;
  /** The page's file name in the site. */
  name: string;
  title: string;
  /** The first paragraph, as Markdown. */
  lead: string;
}

const SITE_TITLE = "Movable-antenna beamforming";

/** Writes notebooks, with their stored outputs, as static pages and an index. Nothing is run. */
export function writeSite(files: readonly string[], folder: string): void {
  const taken = new Set(["index.html"]);
  const pages = files.map((file) => readPage(file, taken));
  writeAssets(folder);

  pages.forEach((page, i) => {
    const linkTo = (url: string): string => {
      const target = pages.find(({ file }) => {
        const relative = path.relative(path.dirname(page.file), file).replaceAll(path.sep, "/");
        return encodeURI(relative) === path.posix.normalize(url.split("#")[0]);
      });
      return target ? encodeURIComponent(target.name) : url;
    };
    const links = [
      pages[i - 1] && link(pages[i - 1], "← "),
      '<a href="index.html">Contents</a>',
      pages[i + 1] && link(pages[i + 1], "", " →"),
    ];
    const nav = `<nav>${links.map((anchor) => anchor || "<span></span>").join("")}</nav>`;
    const cells = page.notebook.cells.map((cell) => renderCell(cell, linkTo)).join("\n");
    writeWhole(path.join(folder, page.name), documentOf(page.title, `${nav}\n<main>\n${cells}\n</main>\n${nav}`));
  });

  const entries = pages.map((page) => `<li>${link(page)}${renderMarkdown(page.lead)}</li>`).join("\n");
  const index = `<main>\n<h1>${SITE_TITLE}</h1>\n<ul class="contents">\n${entries}\n</ul>\n</main>`;
  writeWhole(path.join(folder, "index.html"), documentOf(SITE_TITLE, index));
}

function readPage(file: string, taken: Set<string>): Page {
  let notebook: Notebook;
  try {
    notebook = readNotebook(file);
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
  const stem = path.parse(file).name;
  let name = `${stem}.html`;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}.html`;
  taken.add(name.toLowerCase());

  const opening = joinText(notebook.cells.find((cell) => cell.cell_type === "markdown")?.source);
  const [, title = stem, lead = ""] = /^# +(.+)\n*((?:.+\n?)*)/m.exec(opening) ?? [];
  return { file, notebook, name, title, lead };
}

function link({ name, title }: Page, before = "", after = ""): string {
  return `<a href="${escape(encodeURIComponent(name))}">${before}${escape(title)}${after}</a>`;
}

function documentOf(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
${ASSET_TAGS}
</head>
<body>
${body}
</body>
</html>
`;
}
