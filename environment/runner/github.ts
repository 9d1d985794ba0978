// What a run says to GitHub Actions: https://docs.github.com/actions/reference/workflows-and-actions/workflow-commands
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Result } from "./run-notebook";

/** One `::error` command for each problem, which GitHub shows at that line of the notebook's file. */
export function annotations({ file, problems }: Result, workspace = process.env.GITHUB_WORKSPACE || "."): string[] {
  const name = escaped(path.relative(workspace, file).replaceAll(path.sep, "/"), /[%\r\n:,]/g);
  return problems.map(
    ({ text, line = 1 }) => `::error file=${name},line=${line}::${escaped(stripVTControlCharacters(text), /[%\r\n]/g)}`,
  );
}

/** Keeps GitHub from taking what a notebook says for a command. */
export function withoutCommands(text: string): string {
  return text.replace(/^(\s*):(?=:)/gm, "$1: ").replaceAll("##[", "## [");
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
