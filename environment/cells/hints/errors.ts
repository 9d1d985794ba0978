// Hints on a cell that has failed, whether a compiler, a parser or the engine has objected.
import type { CellError } from "../output/cell-error";
import type { Parser } from "../syntax/tokens";
import { hintLine } from "./advice";
import { adviceOnMessage, adviceOnName, adviceOnSyntax } from "./python";
import { missingSemicolons } from "./semicolons";

/** As TypeScript, Safari and the other engines say it. */
const UNKNOWN_NAME =
  /(?:Cannot find name '|No value exists in scope .*?'|Can't find variable: |^ReferenceError: (?=\S+ is not defined))([\p{ID_Continue}$#]+)/u;

/** An error of this cell with hints in its traceback. */
export function explainError(error: CellError, source: string, parse: Parser): CellError {
  // The kernel's first complaint may be of another kind, and JSON.parse throws a SyntaxError from a sound cell.
  const isSyntax = error.ename === "SyntaxError" || error.traceback.some((line) => /\(TS1\d+\)$/.test(line));
  const isBroken = isSyntax && !parse(source);
  const habit = adviceOnSyntax(source, isBroken);
  const semicolons = habit ? [] : missingSemicolons(source, parse).slice(0, 1);
  const advice = habit ?? adviceOnError(error, source, isBroken);
  const hints = semicolons.map((found) => hintLine(found.advice, `line ${found.line}`));
  return { ...error, traceback: [...error.traceback, ...hints, ...(advice ? [hintLine(advice)] : [])] };
}

/** @param isBroken whether the syntax is. That makes unknown names of its own, which no earlier cell has to do with. */
export function adviceOnError({ evalue, traceback }: CellError, source: string, isBroken = false): string | undefined {
  const pointedAt = traceback.find((line) => line.startsWith("  in cell"))?.split("\n")[1];
  const unknown = traceback
    .filter((line) => !line.startsWith("  "))
    .map((line) => UNKNOWN_NAME.exec(line)?.[1])
    .find(Boolean);
  const onName = unknown && (isBroken ? adviceOnName(unknown) : adviceOnUnknown(unknown, pointedAt ?? source));
  return onName ?? adviceOnMessage(evalue, pointedAt ?? source);
}

function adviceOnUnknown(name: string, code: string): string {
  const assigned = `(?<![\\w$.])${name.replaceAll("$", "\\$")}\\s*=(?![=>])`;
  const notRun =
    `No cell that has run defines ${name}. If an earlier cell defines or imports it, run that cell first, or all the cells ` +
    "above this one; after a restart they must all run again. Otherwise check its spelling, or import it.";
  if (new RegExp(`\\b(?!(for|if|while)\\()\\w+\\(([^()]*,)?\\s*${assigned}`).test(code)) {
    return `Arguments have no names here. Pass an object, as in f({ ${name}: 8 }).`;
  }
  if (new RegExp(assigned).test(code)) return `A new variable needs const or let, as in const ${name} = …. ${notRun}`;
  const habit = adviceOnName(name);
  return habit ? `${habit} If an earlier cell defines ${name}, run that cell first.` : notRun;
}
