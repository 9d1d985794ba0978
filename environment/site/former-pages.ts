// Release 0.2 named pages without their folders, and numbered equal names in order. Those addresses lead on.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { joinText } from "../runner/notebook";
import { numbered } from "./addresses";
import type { Claims } from "./browser/former-address";
import { documentOf } from "./document";
import { hrefOf, type Page } from "./page";
import { jsonTag, scriptSafeJson } from "./prose/html";
import { textOf } from "./prose/markdown";

export interface FormerPage {
  name: string;
  /** The pages whose notebooks have this file name. */
  twins: Page[];
  /** None if it has been withdrawn. */
  owner?: Page;
}

export function formerPages(pages: Page[], folder: string): FormerPage[] {
  const stems = pages.map(({ file }) => path.parse(file).name);
  return numbered(stems).flatMap((name, i) => {
    const twins = pages.filter((_, j) => stems[j].toLowerCase() === stems[i].toLowerCase());
    const present = pages.find((page) => page.name.toLowerCase() === name.toLowerCase());
    if (present) return twins.length > 1 && twins.includes(present) ? [{ name, twins, owner: present }] : [];
    const file = path.join(folder, name);
    const owner = existsSync(file) ? shownBy(readFileSync(file, "utf8"), [pages[i], ...twins]) : pages[i];
    return [{ name, twins, owner }];
  });
}

/** The page that an earlier export's file leads to or, if it holds a notebook, the first with most of its cells. */
function shownBy(html: string, candidates: Page[]): Page | undefined {
  const [, href] = /<link rel="canonical" href="([^"]*)">/.exec(html) ?? [];
  if (href) return candidates.find((page) => hrefOf(page) === href);
  const shared = ({ notebook }: Page): number =>
    notebook.cells.filter(({ source }) => html.includes(scriptSafeJson(joinText(source)))).length;
  return candidates.reduce((best, page) => (shared(page) > shared(best) ? page : best));
}

export function redirectTo(page: Page): string {
  const body = `<main><p>This page has moved: <a href="${hrefOf(page)}">${page.title}</a></p></main>`;
  return documentOf(textOf(page.title), "moved", body, `<link rel="canonical" href="${hrefOf(page)}">`);
}

/** Tells a page which of the work that was saved at former addresses is its own. */
export function claimsTag(page: Page, formers: FormerPage[]): string {
  const own = formers.filter(({ name, twins }) => twins.includes(page) && name !== page.name);
  if (own.length === 0) return "";
  const contexts = own[0].twins.map(({ notebook: { cells } }) =>
    cells.flatMap((cell, i) => (cell.cell_type === "code" ? [joinText(cells[i - 1]?.source).slice(0, 200)] : [])),
  );
  const claims: Claims = {
    addresses: own.map((former) => [hrefOf(former), former.owner === page]),
    contexts: contexts.flatMap((texts, i) =>
      texts
        .filter((text) => contexts.every((others) => others === texts || !others.includes(text)))
        .map((text): [string, boolean] => [text, own[0].twins[i] === page]),
    ),
  };
  return `<div hidden data-claims>${jsonTag(claims)}</div>`;
}
