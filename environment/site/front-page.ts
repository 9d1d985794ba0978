import { hasTag, WIDGET_TYPE } from "../runner/notebook";
import { hidesOutputs } from "./cells";
import { documentOf } from "./document";
import { renderOutput } from "./outputs/outputs";
import { hrefOf, type Page, settingOf } from "./page";
import { escape } from "./prose/html";

/** Renders Markdown as it would be on a page, with that page's macros and links. */
type RenderOn = (page: Page, markdown: string) => string;

/** The title that most of the notebooks ask for, so that one borrowed from another course does not name the site. */
export function siteTitleOf(pages: Page[]): string {
  const titles = pages.map((page) => settingOf(page, "title"));
  return titles.find((title) => 2 * titles.filter((other) => other === title).length > titles.length) || "Notebooks";
}

/** The index: every page with its first paragraph, in the groups that the notebooks name. */
export function frontPage(pages: Page[], renderOn: RenderOn): string {
  const title = siteTitleOf(pages);
  const firstOf = (candidates: Page[], name: "summary" | "groupSummary"): string => {
    const page = candidates.find((candidate) => settingOf(candidate, name));
    return page ? renderOn(page, settingOf(page, name)) : "";
  };
  const groups = [...new Set(pages.map((page) => settingOf(page, "group")))];
  const sections = groups.map((group) => {
    const members = pages.filter((page) => settingOf(page, "group") === group);
    const entries = members.map(
      (page) => `<li><a href="${hrefOf(page)}">${page.title}</a>${renderOn(page, page.lead)}</li>`,
    );
    const name = group || (groups.length > 1 ? "Other notebooks" : "");
    const heading = name && `<h2>${escape(name)}</h2>${firstOf(members, "groupSummary")}`;
    return `<section>${heading}<ul class="contents">\n${entries.join("\n")}\n</ul></section>`;
  });
  const summary = firstOf(
    pages.filter((page) => settingOf(page, "title") === title),
    "summary",
  );
  const start = `<a class="start" href="${hrefOf(pages[0])}">Start reading</a>`;
  const body = `<main>
<div class="welcome"><div><h1>${escape(title)}</h1>${summary}${summary && start}</div>${summary && coverOf(pages[0])}</div>
<div class="groups">${sections.join("\n")}</div>
</main>
<footer><p>Nothing to install: code runs in your browser, and each page can be presented as slides. <a href="assets/licences.txt">Licences</a></p></footer>`;
  return documentOf(title, "front", body);
}

/** The page's first widget that is in plain view, for the reader to try at once. */
function coverOf({ notebook }: Page): string {
  const outputs = notebook.cells.flatMap((cell) =>
    hasTag(cell, "solution") || hidesOutputs(cell) ? [] : (cell.outputs ?? []),
  );
  const widget = outputs.find(({ data }) => data?.[WIDGET_TYPE]);
  return widget ? renderOutput(widget, {}) : "";
}
