// A flag of `run` replaces only a file of its own kind. In `--junit *.ipynb`, the shell hands it a notebook.
import { realpathSync } from "node:fs";
import path from "node:path";
import { attempt, InputError } from "../runner/errors";
import { hasTag, joinText, type Notebook } from "../runner/notebook";
import { readNotebook } from "../runner/notebook-file";
import { INJECTED } from "../runner/parameters";
import { readIfFile } from "../runner/write-whole";

/** @throws InputError if the report would replace anything but a report */
export function checkReportFile(junit: string, output?: string): void {
  const old = readIfFile(junit)?.toString() ?? "";
  const isReport = /^\s*(<\?xml[^>]*>\s*)?(<testsuite|$)/.test(old);
  if (isReport && !/\.ipynb$/i.test(junit) && !isSameFile(junit, output)) return;
  throw new InputError(`--junit would overwrite ${junit}, which is no report. Name one, as in --junit report.xml.`);
}

/** @throws InputError if the stored run of `notebook` would replace a file that was not meant for it */
export function checkOutputFile(output: string, notebook: string, baseline?: string): void {
  const refusal = (why: string): Error => new InputError(`--output would overwrite ${output}, which is ${why}`);
  if (isSameFile(output, baseline)) throw refusal("the baseline. To store a new one, leave out --baseline.");
  if (!readIfFile(output)?.length) return;
  const [old, given] = [output, notebook].map((file) => attempt(() => readNotebook(file)));
  if (!old && !/\.ipynb$/i.test(output)) throw refusal("no notebook. Choose another name.");
  // The shell makes `--output a.ipynb b.ipynb` of `--output *.ipynb`. Then only a stored run of b may be replaced.
  const mayBePattern =
    process.argv[process.argv.indexOf(output) + 1] === notebook && path.dirname(output) === path.dirname(notebook);
  if (mayBePattern && sourcesOf(old) !== sourcesOf(given)) {
    throw refusal(`another notebook. If you mean that, put ${notebook} before --output.`);
  }
}

/** The text of a notebook's cells, without the one that `--param` adds. */
function sourcesOf(notebook?: Notebook): string {
  const cells = notebook?.cells.filter((cell) => !hasTag(cell, INJECTED));
  return JSON.stringify(cells?.map(({ source }) => joinText(source)));
}

function isSameFile(first: string, second?: string): boolean {
  const resolve = (file: string): string => attempt(() => realpathSync.native(file)) ?? path.resolve(file);
  return second !== undefined && resolve(first) === resolve(second);
}
