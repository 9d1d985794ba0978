import { findNodeAtLocation, parseTree } from "jsonc-parser";

/**
 * The line of a notebook's JSON text that holds a line of a cell's source, or else the start of that source.
 * @param cellIndex from 0
 * @param cellLine from 1, as the result is
 */
export function sourceLine(json: string, cellIndex: number, cellLine = 1): number {
  const tree = parseTree(json);
  const source = tree && findNodeAtLocation(tree, ["cells", cellIndex, "source"]);
  return lineAt(json, (source?.children?.[cellLine - 1] ?? source)?.offset ?? 0);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
