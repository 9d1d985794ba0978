import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";

export const ROOT = path.resolve(__dirname, "..", "..");

/** A new folder outside the checkout, with these files in it. */
export function folderWith(files: Record<string, string | Buffer | object> = {}) {
  const folder = mkdtempSync(path.join(inject("scratch"), "f"));
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
  return folder;
}

export function code(source: string | string[], ...tags: string[]) {
  return { cell_type: "code", source, metadata: { tags }, execution_count: null, outputs: [] };
}

/** A notebook of these cells; a string is a code cell. */
export function notebookOf(...cells: (string | object)[]) {
  return {
    cells: cells.map((cell, i) => ({ id: `c${i}`, ...(typeof cell === "string" ? code(cell) : cell) })),
    metadata: { kernelspec: { name: "movable-antenna", display_name: "TypeScript", language: "typescript" } },
    nbformat: 4,
    nbformat_minor: 5,
  };
}
