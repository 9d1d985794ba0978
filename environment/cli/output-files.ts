// A flag of `run` replaces only a file of its own kind. In `--junit *.ipynb`, the shell hands it a notebook.
import { realpathSync } from "node:fs";
import path from "node:path";
import { attempt, InputError } from "../runner/errors";
import { joinText } from "../runner/notebook";
import { readNotebook } from "../runner/notebook-file";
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
  // This is what `--output *.ipynb` gives for two notebooks.
  const mayBePattern =
    process.argv[process.argv.indexOf(output) + 1] === notebook && path.dirname(output) === path.dirname(notebook);
  if (mayBePattern && joinText(old?.cells[0]?.source) !== joinText(given?.cells[0]?.source)) {
    throw refusal(`another notebook. If you mean that, put ${notebook} before --output.`);
  }
}

function isSameFile(first: string, second?: string): boolean {
  const resolve = (file: string): string => attempt(() => realpathSync.native(file)) ?? path.resolve(file);
  return second !== undefined && resolve(first) === resolve(second);
}
