// What the kernel adds to the errors of cells: the compiler's complaints, and frames in the user's modules.
import path from "node:path";
import { hintLine } from "../cells/hints/advice";
import { type CellCode, type CellError, plainError, pointAt } from "../cells/output/cell-error";
import type { Refusal } from "./compiler";
import { PACKAGE_ROOT } from "./package-info";

/** What the compiler's own message leaves out, by its code. */
const NOTES = new Map([
  [6059, "A cell can import source files only from the notebook's folder and below."],
  [4023, "Later cells need this type by its name. Export it from its module, or give the variable a type of your own."],
]);

export function describeRefusal(
  { faults, sourceOffset = (offset) => offset, advice }: Refusal,
  cell: CellCode,
): CellError {
  const details = faults.flatMap(({ start, messageText, code, fileName }, i) => {
    const message = i === 0 ? [] : [`${messageText} (TS${code})`];
    // One fault can come as a chain of messages about the same place.
    if (start.offset === faults[i + 1]?.start.offset) return message;
    const file = fileName ?? faults.find((first) => first.start.offset === start.offset)?.fileName;
    return [
      ...message,
      file ? `  in ${file}, line ${start.line + 1}` : pointAt({ ...cell, offset: sourceOffset(start.offset) }),
    ];
  });
  const [{ messageText, code }] = faults;
  const note = NOTES.get(code);
  if (note) details.push(note);
  if (advice) details.push(hintLine(advice));
  // TypeScript numbers its syntax errors below 2000.
  return plainError(code < 2000 ? "SyntaxError" : "TypeError", `${messageText} (TS${code})`, details);
}

/** A frame of the user's own modules as it is, and nothing for the machinery. */
export function describeFrame(frame: string): string | undefined {
  const isOurs = frame.includes(path.join(PACKAGE_ROOT, "dist"));
  if (isOurs || /node:|node_modules|<anonymous>\)|\(index \d+\)/.test(frame)) return undefined;
  // Line numbers are those of the compiled module, so they are left out.
  return `  ${frame
    .trim()
    .replace(process.cwd() + path.sep, "")
    .replace(/:\d+:\d+/, "")}`;
}
