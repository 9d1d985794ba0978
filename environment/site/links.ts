import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { unescape } from "node:querystring";
import { PACKAGE_ROOT } from "../kernel/package-info";
import type { Assets } from "./assets";
import { listing } from "./cells";
import { documentOf } from "./document";
import { hrefOf, type Page } from "./page";
import type { Resolve } from "./prose/sanitise";

const PICTURE = /\.(png|jpe?g|gif|svg|webp|avif)$/i;
const RECORDING = /\.(mp3|wav|og[gav]|opus|flac|aac|m4[av]|mp4|webm|mov)$/i;
/** How the course's notebooks name a file of the package's source, wherever they have been copied. */
const SOURCE = /^\.\.\/(src\/[\w/-]+\.ts)$/;

/**
 * Sends a page's links to notebooks to their pages, and copies in its pictures and the recordings that it plays. No
 * other file of the user's is published, so a link to one is reported.
 */
export function resolverFor(page: Page, pages: Page[], assets: Assets, warn: (message: string) => void): Resolve {
  return (url, use) => {
    if (/^((?!attachment:)[a-z][a-z\d+.-]*:|[/#?]|$)/i.test(url)) return url;
    const [, address, fragment = ""] = /^([^?#]*)[^#]*(#.*)?$/s.exec(url) ?? [];
    const file = path.resolve(path.dirname(page.file), unescape(address));
    const target = pages.find((other) => path.resolve(other.file) === file);
    if (target) return hrefOf(target) + fragment;
    const isShown = PICTURE.test(file) || (use === "embedded" && RECORDING.test(file));
    if (isShown && isFile(file)) return assets.add(readFileSync(file), path.extname(file).toLowerCase());
    const [, source] = SOURCE.exec(address) ?? [];
    if (source && isOurs(source, file)) return assets.write(`${source.replaceAll("/", "-")}.html`, sourcePage(source));
    warn(`It refers to ${unescape(address)}, which is not in the site.`);
    return url;
  };
}

function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile();
}

/** Whether the package has this source, and the user no other file where the link points. */
function isOurs(source: string, linked: string): boolean {
  const ours = path.join(PACKAGE_ROOT, source);
  return isFile(ours) && (!isFile(linked) || readFileSync(linked).equals(readFileSync(ours)));
}

function sourcePage(source: string): string {
  const code = listing(readFileSync(path.join(PACKAGE_ROOT, source), "utf8"), "typescript");
  const body = `<header class="top"><nav aria-label="Site"><a href="index.html">Contents</a></nav></header>
<main><h1>${source}</h1>${code}</main>`;
  return documentOf(source, "listing", body, '<base href="..">');
}
