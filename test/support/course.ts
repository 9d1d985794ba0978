import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export const COURSE = path.resolve(__dirname, "..", "..", "notebooks");
/** The lessons, which are numbered. The sheet of symbols is not. */
export const NAMES = readdirSync(COURSE).filter((name) => /^\d.*\.ipynb$/.test(name));

export const load = (name: string) => JSON.parse(readFileSync(path.resolve(COURSE, name), "utf8"));
export const textOf = (stored) => [stored ?? []].flat().join("");
export const codeCells = (notebook) => notebook.cells.filter((cell) => cell.cell_type === "code");
export const tagged = (notebook, tag) => notebook.cells.filter((cell) => cell.metadata.tags?.includes(tag));
export const plotlyOf = (output) => output.data?.["application/vnd.plotly.v1+json"];
export const widgetOf = (output) => output.data?.["application/vnd.movable-antenna.widget+json"];
/** Plots and explorers. */
export const figuresOf = (notebook) =>
  codeCells(notebook).flatMap((cell) => cell.outputs.filter((output) => plotlyOf(output) || widgetOf(output)));
export const plainText = (cell) =>
  cell.outputs.map((output) => textOf(output.text ?? output.data?.["text/plain"])).join("\n");
/** Without its stored outputs, so that none of them can pass for a result. */
export const bare = (notebook) => ({
  ...notebook,
  cells: notebook.cells.map((cell) => (cell.outputs ? { ...cell, outputs: [], execution_count: null } : cell)),
});
