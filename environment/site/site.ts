import path from "node:path";
import { languageOf } from "../runner/notebook-file";
import { Assets } from "./assets";
import type { CellContext } from "./cells";
import { documentOf } from "./document";
import { figureStore } from "./figure-files";
import { frontPage, siteTitleOf } from "./front-page";
import { lessonBody } from "./lesson-page";
import { resolverFor } from "./links";
import { readPages } from "./page";
import { Prose, textOf } from "./prose/markdown";
import { replaceSite, type SiteFiles } from "./site-folder";

const LACKS_CODE =
  "A tag removes some of its code, so its cells cannot be run on the page. " +
  "If no other cell needs that code, tag it skip-execution too.";

/**
 * Writes notebooks, with their stored outputs, as static pages and an index. No cell is run.
 * @param root pages are named for their notebooks' paths from this folder
 * @returns warnings of all that a page cannot show as its notebook does
 */
export async function writeSite(files: readonly string[], folder: string, root = "."): Promise<string[]> {
  const pages = readPages(files, root);
  const assets = new Assets();
  const warnings = new Set<string>();
  const contexts = pages.map((page): CellContext => {
    const warn = (message: string): void => void warnings.add(`${page.file}: ${message}`);
    if (page.lacksCode) warn(LACKS_CODE);
    return {
      language: languageOf(page.notebook),
      isLive: !page.lacksCode,
      warn,
      prose: new Prose(warn),
      resolve: resolverFor(page, pages, assets, warn),
      storeFigure: figureStore(assets),
    };
  });

  const title = siteTitleOf(pages);
  const html: SiteFiles = new Map();
  for (const [i, page] of pages.entries()) {
    const body = await lessonBody(page, pages, title, contexts[i]);
    html.set(page.name, Buffer.from(documentOf(textOf(page.title), "lesson", body)));
  }
  const index = frontPage(pages, (page, markdown) => {
    const { prose, resolve } = contexts[pages.indexOf(page)];
    return prose.markdown(markdown, (url, use) =>
      resolve(url.startsWith("#") ? path.basename(page.file) + url : url, use),
    );
  });
  // In this order, no page is there before what it needs.
  await replaceSite(folder, new Map([...assets.files, ...html, ["index.html", Buffer.from(index)]]));
  return [...warnings];
}
