import path from "node:path";
import { isExecuted, joinText, type Notebook } from "../runner/notebook";
import { isLocked } from "./live/cell-roles";
import { type CellContext, renderCell } from "./cells";
import { hrefOf, type Page, settingOf } from "./page";
import { escape, jsonTag } from "./prose/html";
import { textOf } from "./prose/markdown";

const HEADING = /<h([1-3]) id="([^"]+)"[^>]*>([^]*?)<\/h\1>/g;

// What the bar at the top says. It holds room for the buttons that the page's script adds.
const LIVE = "Edit any code, and run it with Shift-Enter. It runs in your browser, where types are not checked.";
const LOCKED =
  "Run code with Shift-Enter, in your browser, where types are not checked. Locked cells run, but cannot be edited. " +
  "Put any import that you need at the top of your answer.";
const NOT_LIVE =
  "The author has left some code out of this page and its download, so its cells cannot be run here. " +
  "The results are from the author's run.";
const CODE_SWITCH = `<input type="checkbox" role="switch" name="code" autocomplete="off" data-code-switch> Hide code`;

/** The controls of a presentation: see browser/presentation.ts. */
const DECK = `<nav class="deck" aria-label="Slides" tabindex="-1" data-deck>
<button class="button" name="back" aria-label="Previous step" title="Previous step (←)">←</button>
<button class="button" name="forward" aria-label="Next step" title="Next step (→)">→</button>
<output name="place" aria-label="Slide"></output>
<select class="button" name="jump" aria-label="Go to slide" autocomplete="off"></select>
<label title="Key: N"><input type="checkbox" role="switch" name="notes" autocomplete="off"> Notes</label>
<label title="Key: C">${CODE_SWITCH}</label>
<button class="button" name="screen" title="Key: F">Full screen</button>
<button class="button" name="leave" title="Key: Esc">Exit</button>
</nav>`;

/** A notebook's page: its cells, its table of contents, and the way to the other pages. */
export async function lessonBody(page: Page, pages: Page[], siteTitle: string, context: CellContext): Promise<string> {
  const cells = [];
  for (const [index, cell] of page.notebook.cells.entries()) cells.push(await renderCell(cell, index, context));
  if (!cells.some((cell) => cell.includes("<h1"))) cells.unshift(`<h1>${page.title}</h1>`);
  const withoutNotes = cells.filter((cell) => !/^<div [^>]*data-slide="notes"/.test(cell));
  cells.splice(cells.findIndex((cell) => cell.includes("<h1")) + 1, 0, tableOfContents(withoutNotes.join("")));

  const at = pages.indexOf(page);
  const group = settingOf(page, "group");
  const canRun = context.language === "typescript";
  return `<header class="top">
<nav aria-label="Site"><a href="index.html">${escape(siteTitle)}</a>${group && `<span>${escape(group)}</span>`}</nav>
<div class="tools"><label title="Answers to exercises stay">${CODE_SWITCH}</label><button class="button" type="button" data-present>Present</button></div>
</header>
<main data-file="${escape(path.basename(page.file))}">
${barOf(page, canRun)}
${cells.join("\n")}
</main>
<footer>
<nav class="pager" aria-label="Other pages">${step(pages[at - 1], "prev")}${step(pages[at + 1], "next")}<a href="index.html">Contents</a></nav>
</footer>
${DECK}
${canRun ? notebookTag(page.notebook) : ""}`;
}

function barOf({ lacksCode, notebook }: Page, canRun: boolean): string {
  const code = notebook.cells.filter((cell) => cell.cell_type === "code");
  if (!lacksCode && !(canRun && code.length > 0)) return "";
  const text = lacksCode ? NOT_LIVE : code.some(isLocked) ? LOCKED : LIVE;
  return `<div class="live-bar${lacksCode ? "" : " screen-only"}"><p>${text}</p><div class="live-tools"></div></div>`;
}

/** Gives the page's script its notebook, without the outputs that a run makes. */
function notebookTag(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    source: joinText(cell.source),
    ...(isExecuted(cell) && { execution_count: null, outputs: [] }),
  }));
  return `<div hidden data-notebook>${jsonTag({ ...notebook, cells })}</div>`;
}

function tableOfContents(html: string): string {
  const all = [...html.matchAll(HEADING)];
  // The page's title is no section, unless it is all there is.
  const sections = all.length > 1 && all[0][1] === "1" ? all.slice(1) : all;
  if (sections.length === 0) return "";
  const topLevel = Math.min(...sections.map(([, level]) => Number(level)));
  const entries = sections.map(([, level, id, content]) => {
    const href = escape(encodeURIComponent(textOf(id)));
    const label = content.replace(/<\/?a\b[^>]*>| id="[^"]*"/g, "");
    return `<li${Number(level) > topLevel ? ' class="minor"' : ""}><a href="#${href}">${label}</a></li>`;
  });
  const list = `<details><summary>On this page</summary><ol>${entries.join("")}</ol></details>`;
  return `<nav class="toc" aria-label="Table of contents">${list}</nav>`;
}

function step(page: Page | undefined, rel: "prev" | "next"): string {
  if (!page) return "";
  return `<a rel="${rel}" href="${hrefOf(page)}"><small>${rel === "prev" ? "Previous" : "Next"}</small> ${page.title}</a>`;
}
