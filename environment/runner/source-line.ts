import { visit } from "jsonc-parser";

/**
 * Gives a function that finds the line of a notebook's JSON text which holds a line of a cell's source, or else the
 * start of that source. Cells count from 0, and lines from 1.
 */
export function sourceLines(json: string): (cellIndex: number, cellLine?: number) => number {
  const lines = new Map<string, number>();
  const note = (line: number, path: (string | number)[]): void => {
    if (path[0] === "cells" && path[2] === "source") lines.set(path.join(), line + 1);
  };
  visit(json, {
    onArrayBegin: (_offset, _length, line, _column, pathOf) => note(line, pathOf()),
    onLiteralValue: (_value, _offset, _length, line, _column, pathOf) => note(line, pathOf()),
  });
  return (cellIndex, cellLine = 1) =>
    lines.get(`cells,${cellIndex},source,${cellLine - 1}`) ?? lines.get(`cells,${cellIndex},source`) ?? 1;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
