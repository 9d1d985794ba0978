// Completion, Shift-Tab help and "is this cell complete?". Jupyter counts code points; the compiler, UTF-16 units.
import { withObjectShown } from "../cells/syntax/object-literal";
import type { Compiler } from "./compiler";
import { parse, parseFile } from "./parser";
import type { TypeScript } from "./tslab";

export interface CursorRequest {
  code: string;
  cursor_pos: number;
}

const UNTERMINATED_STRING = 1002;

const toUnits = ({ code, cursor_pos: cursor }: CursorRequest): number => [...code].slice(0, cursor).join("").length;
const toCodePoints = (code: string, units: number): number => [...code.slice(0, units)].length;

export function complete({ converter, declarations, loadNodeTypes }: Compiler, request: CursorRequest): object {
  loadNodeTypes();
  const { candidates, original, ...range } = converter.complete(declarations, request.code, toUnits(request));
  const [start, end] = [range.start, range.end].map((units) => toCodePoints(request.code, units));
  const kinds = new Map(original?.entries.map(({ name, kind }) => [name, kind]));
  const types = candidates.map((text) => ({ start, end, text, type: kinds.get(text) ?? "" }));
  return {
    matches: candidates,
    cursor_start: start,
    cursor_end: end,
    metadata: { _jupyter_types_experimental: types },
  };
}

/** Help on the name at the cursor or, failing that, on the function whose brackets the cursor is in. */
export function inspectAt(
  { converter, declarations, loadDocs, loadNodeTypes }: Compiler,
  request: CursorRequest,
): object {
  loadDocs();
  loadNodeTypes();
  const { code } = request;
  const cursor = toUnits(request);
  const places = /[\p{ID_Continue}$]/u.test(code[cursor] ?? "") ? [cursor] : [];
  if (/[\p{ID_Continue}$]/u.test(code[cursor - 1] ?? "")) places.push(cursor - 1);
  for (const place of [...places, openBracketBefore(code, cursor) - 1]) {
    const info = place >= 0 ? converter.inspect(declarations, code, place) : undefined;
    if (info) return { found: true, data: { "text/plain": helpText(info) }, metadata: {} };
  }
  return { found: false, data: {}, metadata: {} };
}

export function isComplete(code: string): object {
  if (parse(withObjectShown(code, parse).code)) return { status: "complete" };
  const stopsShort = (text: string): boolean => {
    const { parseDiagnostics, endOfFileToken } = parseFile(text);
    // A string in quotes cannot go on in the next line.
    return parseDiagnostics.every(({ start, code }) => start >= endOfFileToken.pos && code !== UNTERMINATED_STRING);
  };
  // An empty line is how a console's user gives up, and asks for the error.
  const mayGoOn = !/\n\s*\n\s*$/.test(code) && (stopsShort(code) || (/^\s*\{/.test(code) && stopsShort(`(${code}`)));
  if (!mayGoOn) return { status: "invalid" };
  const line = code.slice(code.lastIndexOf("\n") + 1);
  return { status: "incomplete", indent: line.replace(/\S.*/, "") + (/[([{]\s*$/.test(line) ? "  " : "") };
}

function openBracketBefore(code: string, cursor: number): number {
  for (let i = cursor - 1, depth = 0; i >= 0; i--) {
    if (code[i] === ")") depth++;
    if (code[i] === "(" && depth-- === 0) return i;
  }
  return -1;
}

function helpText({ displayParts, documentation, tags = [] }: TypeScript.QuickInfo): string {
  const join = (parts: { text: string }[] = []): string => parts.map(({ text }) => text).join("");
  const signature = join(displayParts).replace(/^\(alias\) |\nimport \S+$/g, "");
  const tagLines = tags.map(({ name, text }) => `@${name} ${join(text)}`).join("\n");
  return [signature, join(documentation), tagLines].filter(Boolean).join("\n\n");
}
