// A failure as Jupyter shows it.
import { BOX, RUNTIME } from "../syntax/cell-tree";
import type { Inspect } from "./mime-bundles";

export interface CellCode {
  /** The same for every run of one cell, if the front end tells cells apart. */
  id?: string;
  /** How the user knows it, as in "In[3]" or "3". */
  label: string;
  source: string;
}

export type CellPlace = CellCode & { offset: number };

/** The content of an `error` message. */
export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

const MAX_FRAMES = 8;
/** What linking has added to the code that an engine quotes in a message. */
const OUR_CALL = new RegExp(`\\(0 ?, ${BOX}[^.]+\\.([^)]+)\\)`, "g");
const OUR_NAMES = new RegExp(`${BOX}[^.]+\\.|${RUNTIME}\\.\\w+(?=\\(\\.\\.\\.\\))`, "g");

export function plainError(ename: string, evalue: string, details: string[] = []): CellError {
  return { ename, evalue, traceback: [`${ename}: ${evalue}`, ...details] };
}

/** @param describeFrame gives what to show for a line of the stack, or nothing if that is not the user's code */
export function thrownError(
  thrown: unknown,
  inspect: Inspect,
  describeFrame: (frame: string) => string | undefined,
): CellError {
  // The second test finds an error from another realm.
  if (!(thrown instanceof Error) && Object.prototype.toString.call(thrown) !== "[object Error]") {
    return plainError("Error", typeof thrown === "string" ? thrown : inspect(thrown));
  }
  const { name, message, stack, cause, constructor } = thrown as Error;
  // Chromium and Node indent their frames, and the other browsers write them with an @.
  const lines = String(stack)
    .replace(`: ${message}`, "")
    .split("\n")
    .filter((line) => /^ {4}at |@.*:\d+$/.test(line))
    .slice(0, 4 * MAX_FRAMES);
  // A recursion repeats its frames, and locating one can be slow.
  const frames = [...new Set(lines)].map(describeFrame).filter((frame) => frame !== undefined);
  const causes = cause instanceof Error ? [`Caused by ${cause.name}: ${withoutOurNames(cause.message)}`] : [];
  const details = [...[...new Set(frames)].slice(0, MAX_FRAMES), ...causes];
  return plainError(String(name === "Error" ? constructor.name || name : name), withoutOurNames(message), details);
}

function withoutOurNames(message: unknown): string {
  return String(message).replace(OUR_CALL, "$1").replace(OUR_NAMES, "");
}

/** A frame of a traceback: a cell's line with a caret under an offset. */
export function pointAt({ label, source, offset }: CellPlace): string {
  const before = source.slice(0, Math.max(0, offset)).split("\n");
  const text = source.split("\n")[before.length - 1].trimEnd();
  // The frame of a call may point at the bracket after the name.
  const start = source[offset] === "(" ? before[before.length - 1].replace(/[\p{ID_Continue}$]+$/u, "") : before.at(-1);
  const indent = (start ?? "").replace(/[^\t]/g, " ");
  return `  in cell ${label}, line ${before.length}\n    ${text}\n    ${indent}^`;
}
