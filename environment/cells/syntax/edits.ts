import { LEAST_UPPER_BOUND, originalPositionFor, type SourceMapInput, TraceMap } from "@jridgewell/trace-mapping";
import MagicString from "magic-string";

interface Range {
  start: number;
  end: number;
}

export interface Edited {
  code: string;
  /** The place in the text before the edits of a place in `code`. */
  originalOffset: (offset: number) => number;
}

/** It is in every name and mark that we add to a cell, so that taking them out again touches nothing of the user's. */
export const OURS = "k7q2x";

// Comments around what is added inside functions, so that it can be taken out again. The space parts them from a `/`.
const mark = (text: string): string => (text === "" ? "" : ` /*<${OURS}*/${text}/*${OURS}>*/`);
const MARKED = new RegExp(` /\\*<${OURS}\\*/.*?(/\\*${OURS}>\\*/|$)`, "g");

/** Code as it was before `wrap` added to it. */
export function unwrapped(code: string): string {
  return code.replace(MARKED, "");
}

/** Changes to a text. Wrappers nest, in whatever order they are given. */
export class Edits {
  private readonly text: MagicString;
  private readonly wrappers: (Range & { before: string; after: string })[] = [];

  constructor(text: string) {
    this.text = new MagicString(text);
  }

  /** Of two wrappers around one range, the earlier goes outside. */
  wrap({ start, end }: Range, before: string, after = ""): void {
    this.wrappers.push({ start, end, before, after });
  }

  replace({ start, end }: Range, text: string): void {
    this.text.update(start, end, text);
  }

  apply(): Edited {
    const { text } = this;
    const innermostFirst = this.wrappers.reverse().sort((a, b) => a.end - a.start - (b.end - b.start));
    for (const { start, end, before, after } of innermostFirst) {
      text.prependRight(start, mark(before)).appendLeft(end, mark(after));
    }
    return mapped(text.original, text.toString(), () => text.generateMap({ hires: true }).toString());
  }
}

/** @param sourceMap is asked for only when a message needs a place */
export function mapped(original: string, code: string, sourceMap: () => SourceMapInput): Edited {
  let map: TraceMap | undefined;
  const originalOffset = (offset: number): number => {
    if (code === original) return offset;
    map ??= new TraceMap(sourceMap());
    const lines = code.slice(0, offset).split("\n");
    const place = { line: lines.length, column: lines[lines.length - 1].length };
    const before = originalPositionFor(map, place);
    const found = before.line === null ? originalPositionFor(map, { ...place, bias: LEAST_UPPER_BOUND }) : before;
    return found.line === null ? original.length : offsetOf(original, found.line, found.column);
  };
  return { code, originalOffset };
}

/** Lines count from 1, and columns from 0. */
export function offsetOf(text: string, line: number, column: number): number {
  return text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column);
}
