// The parts of nbformat 4 that we rely on. Every other field is carried along untouched.
import { z } from "zod";
import { joinText } from "./mime";

export * from "./mime";

const text = z.union([z.string(), z.array(z.string())], { error: "expected a string or a list of strings" });

const outputSchema = z.looseObject({
  output_type: z.string(),
  name: z.string().optional(),
  text: text.optional(),
  data: z.record(z.string(), z.unknown()).optional(),
  ename: z.string().optional(),
  evalue: z.string().optional(),
  traceback: z.array(z.string()).optional(),
});

const cellSchema = z.looseObject({
  cell_type: z.enum(["code", "markdown", "raw"]),
  id: z.string().optional(),
  source: text,
  metadata: z
    .looseObject({
      tags: z.array(z.string()).optional(),
      jupyter: z.looseObject({ source_hidden: z.boolean().optional() }).optional(),
    })
    .optional(),
  attachments: z.record(z.string(), z.record(z.string(), z.unknown())).optional(),
  execution_count: z.number().nullish(),
  outputs: z.array(outputSchema).optional(),
});

export const notebookSchema = z.looseObject({
  nbformat: z.literal(4),
  nbformat_minor: z.number().optional(),
  metadata: z
    .looseObject({
      kernelspec: z.looseObject({ name: z.string().optional(), language: z.string().optional() }).optional(),
      language_info: z.looseObject({ name: z.string().optional() }).optional(),
    })
    .optional(),
  cells: z.array(cellSchema),
});

export type Output = z.infer<typeof outputSchema>;
export type Cell = z.infer<typeof cellSchema>;
export type Notebook = z.infer<typeof notebookSchema>;

export function splitLines(joined: string): string[] {
  return joined === "" ? [] : joined.split(/(?<=\n)/);
}

export function hasTag(cell: Cell, tag: string): boolean {
  return cell.metadata?.tags?.includes(tag) ?? false;
}

/** Whether a run gives this cell fresh outputs. */
export function isExecuted(cell: Cell): boolean {
  return cell.cell_type === "code" && !hasTag(cell, "skip-execution") && !hasTag(cell, "nbval-skip");
}

/** Names a cell for a message, by its place among all cells and its first line. */
export function nameCell(notebook: Notebook, index: number): string {
  const { id, source } = notebook.cells[index];
  const [firstLine] = joinText(source).trim().split("\n");
  const start = firstLine.length > 60 ? `${firstLine.slice(0, 60)}…` : firstLine;
  return `cell ${index + 1}${id ? ` (id ${id})` : ""}: ${start}`;
}
