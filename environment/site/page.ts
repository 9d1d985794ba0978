// A notebook as a page of the site, before it is rendered.
import path from "node:path";
import { explained } from "../runner/errors";
import { joinText, type Notebook } from "../runner/notebook";
import { readNotebook } from "../runner/notebook-file";
import { numbered, routeOf } from "./addresses";
import { escape } from "./prose/html";
import { openingOf, Prose, textOf } from "./prose/markdown";
import { losesCode, withoutRemoved } from "./removal";

export interface Page {
  file: string;
  /** Without what its tags remove. */
  notebook: Notebook;
  /** Then no cell of it is live. */
  lacksCode: boolean;
  /** The page's file name in the site. */
  name: string;
  /** As HTML. */
  title: string;
  /** The paragraph under the title, as Markdown. */
  lead: string;
}

/** @throws InputError that names a file which cannot be read */
export function readPages(files: readonly string[], root: string): Page[] {
  const routes = files.map((file) => routeOf(file, files, root));
  const names = numbered(routes.map((route) => route.join("--")));
  const pages = files.map((file, i) => readPage(file, names[i]));
  const titles = pages.map(({ title }) => textOf(title));
  return pages.map((page, i) => {
    const isUnique = titles.indexOf(titles[i]) === titles.lastIndexOf(titles[i]);
    return isUnique ? page : { ...page, title: `${page.title} (${escape(routes[i].join("/"))})` };
  });
}

function readPage(file: string, name: string): Page {
  const whole = explained(`${file}:`, () => readNotebook(file));
  const notebook = withoutRemoved(whole);
  const texts = notebook.cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joinText(cell.source));
  const { title: heading, lead = "" } = texts.map(openingOf).find((opening) => opening.title) ?? {};
  const title = heading ? new Prose().title(heading) : escape(path.parse(file).name);
  return { file, notebook, lacksCode: losesCode(whole), name, title, lead };
}

export function hrefOf({ name }: { name: string }): string {
  return encodeURIComponent(name);
}

/** A field of the notebook's metadata for the site: see docs/site.md. */
export function settingOf({ notebook }: Page, name: "title" | "summary" | "group" | "groupSummary"): string {
  const value = (notebook.metadata?.site as Record<string, unknown> | undefined)?.[name];
  return typeof value === "string" ? value : "";
}
