// The folder that a site is exported into. An export replaces and deletes only what an export wrote.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { decodeHTML } from "entities";
import { isRunning } from "../kernel/parent-watch";
import { attempt, InputError } from "../runner/errors";
import { readIfFile, writeWhole } from "../runner/write-whole";

/** By their paths from the site's folder. */
export type SiteFiles = Map<string, Buffer>;

/** Has a line for each exported file. */
const MANIFEST = "assets/movable-antenna-files.txt";
const PAGE_HEAD = /href="assets\/katex\.css">[^]*src="assets\/(page|figures)\.js"><\/script>\s*<\/head>/;
const PAGE_ASSET = /^assets\/(content\/[\da-f]{16}\.\w+|src-[\w-]+\.ts\.html)$/;
const LOCK = /^\.export-(\d+)\.lock$/;
const LOCK_SECONDS = 60;

/** @throws InputError, with nothing changed, if a file of the user's is in the way */
export async function replaceSite(folder: string, files: SiteFiles): Promise<void> {
  const lock = await lockFolder(folder);
  try {
    const old = exportedFiles(folder, files);
    // An export that is cut short leaves files of both sites.
    writeWhole(path.join(folder, MANIFEST), [...old, ...files].map(manifestLine).join(""));
    for (const name of old.keys()) if (!files.has(name)) rmSync(path.join(folder, name));
    for (const [name, content] of files) {
      if (!readIfFile(path.join(folder, name))?.equals(content)) writeWhole(path.join(folder, name), content);
    }
    writeWhole(path.join(folder, MANIFEST), [...files].map(manifestLine).join(""));
  } finally {
    rmSync(lock, { force: true });
  }
}

/** What earlier exports have left in the folder. */
function exportedFiles(folder: string, fresh: SiteFiles): SiteFiles {
  const read = (name: string): Buffer | undefined => readIfFile(path.join(folder, name));
  const list = (part: string): string[] =>
    attempt(() => readdirSync(path.join(folder, part)).map((name) => path.posix.join(part, name))) ?? [];
  const pages = list("").filter((name) => name.endsWith(".html") && isPage(name, String(read(name))));
  const assets = ["assets", "assets/content", "assets/fonts"].flatMap(list);
  const manifest = read(MANIFEST)?.toString().replaceAll("\r", "");
  const lines = new Set(manifest?.split(/(?<=\n)/));

  const exported: SiteFiles = new Map();
  const inTheWay: string[] = [];
  for (const name of new Set([...pages, ...assets, ...fresh.keys()])) {
    if (!existsSync(path.join(folder, name))) continue;
    const content = read(name) ?? Buffer.of();
    // A site that has no manifest is known by its pages.
    const looksExported =
      pages.includes(name) || (name.startsWith("assets/") && (fresh.has(name) || PAGE_ASSET.test(name)));
    const isExported = manifest ? lines.has(manifestLine([name, content])) : pages.length > 0 && looksExported;
    if (isExported || fresh.get(name)?.equals(content)) exported.set(name, content);
    // A withdrawn page that has been edited may neither be deleted nor stay public.
    else if (fresh.has(name) || (pages.includes(name) && manifest?.includes(` ${name.normalize().toLowerCase()}\n`))) {
      inTheWay.push(path.join(folder, name));
    }
  }
  if (inTheWay.length === 0) return exported;
  throw new InputError(
    `Nothing was exported, as it would replace or delete what you have written or changed: ${inTheWay.join(", ")}. ` +
      "Move that away, or choose another --output.",
  );
}

/** Whether this is a page of an export, and not the user's copy of one under another name. */
function isPage(name: string, html: string): boolean {
  if (!PAGE_HEAD.test(html)) return false;
  const [, notebook] = /<main data-file="([^"]*)"/.exec(html) ?? [];
  // The index, a redirect to another page, or a page that does not name its notebook.
  if (!notebook) return name === "index.html" || /<body class="moved">|<a href="index.html">Contents</.test(html);
  const ending = `${path.parse(decodeHTML(notebook)).name}.html`;
  return name.endsWith(ending) || name.replace(/-\d+\.html$/, ".html").endsWith(ending);
}

/** It is the same after git has changed the ends of lines, or a disk the case of the name. */
function manifestLine([name, content]: [string, Buffer]): string {
  const hash = createHash("sha256").update(content.toString("latin1").replaceAll("\r\n", "\n"));
  return `${hash.digest("hex").slice(0, 16)} ${name.normalize().toLowerCase()}\n`;
}

/** Waits until no other export is writing to the folder, and returns the file that keeps the others waiting. */
async function lockFolder(folder: string): Promise<string> {
  const lockOf = (pid: number): string => path.join(folder, `.export-${pid}.lock`);
  mkdirSync(folder, { recursive: true });
  for (const started = Date.now(); ; await setTimeout(200 * Math.random())) {
    writeFileSync(lockOf(process.pid), "");
    const others = readdirSync(folder)
      .map((name) => Number(LOCK.exec(name)?.[1]))
      .filter((pid) => pid && pid !== process.pid);
    const writer = others.find(isRunning);
    for (const pid of writer ? [process.pid] : others) rmSync(lockOf(pid), { force: true });
    if (!writer) return lockOf(process.pid);
    if (Date.now() - started > LOCK_SECONDS * 1000) {
      throw new InputError(`Another export is writing to ${folder}. If none is, delete ${lockOf(writer)}.`);
    }
  }
}
