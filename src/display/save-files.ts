import { describe, requireObject } from "../numerics/guards";
import { type Displayable, displayable, escapeMarkup } from "./displayable";

/**
 * Writes files that belong together, one for each ending, and says so. It never replaces a file: if one of that name
 * holds anything else, it throws and writes none. An ending with no text gets no file, and may not have an old one.
 * It needs Node, or a page of the site, which offers the files for download.
 * @param saveAs the files' name without its ending, or null to write nothing
 * @example saveFiles(null, { csv: table([1, 2]).toCsv(), txt: "Two rows" }) // "runs" would write runs.csv and runs.txt
 */
export function saveFiles(saveAs: string | null, texts: Record<string, string | null | undefined>): Displayable {
  requireObject("texts", texts, '{ csv: "1,2" }');
  if (!saveAs) return say("No file is written until saveAs has a name.");
  const files = Object.entries(texts).map(([ending, text]) => ({ path: `${saveAs}.${ending}`, text: text ?? null }));
  // A name such as 2024 comes from a command line as a number.
  const wrong = [Number.isFinite(saveAs) ? "" : saveAs, ...Object.values(texts)].find(
    (x) => typeof (x ?? "") !== "string",
  );
  if (wrong !== undefined) throw new TypeError(`saveAs and each file's content must be text; got ${describe(wrong)}.`);
  if (typeof process === "undefined") throw new Error("saveFiles needs Node: a browser has no disk to write to.");

  // Not imported, so that the library still loads in a browser.
  const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
  const taken = files.filter(({ path, text }) => existsSync(path) && readFileSync(path, "utf8") !== text);
  if (taken.length > 0) {
    throw new Error(
      `Nothing was saved, because other work is in ${listed(taken)}. Change saveAs, or delete those files.`,
    );
  }
  const wanted = files.filter((file): file is { path: string; text: string } => file.text !== null);
  for (const { path, text } of wanted) if (!existsSync(path)) writeFileSync(path, text, { flag: "wx" });
  // A page's disk keeps nothing.
  const isKept = wanted.every(({ path }) => existsSync(path));
  return say(
    isKept ? `Saved in ${listed(wanted) || "no file"}.` : `Download ${listed(wanted)}: this page keeps no files.`,
  );
}

const listed = (files: { path: string }[]): string => files.map(({ path }) => path).join(", ");
const say = (text: string): Displayable => displayable(text, `<p>${escapeMarkup(text)}</p>`);
