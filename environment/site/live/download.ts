import type { Cell, Notebook } from "../../runner/notebook";

const BLANK: Cell = { cell_type: "code", source: "", execution_count: null, outputs: [] };
const LEFT_OVER_HEADING =
  "## Your edits that have no cell\n\nThey are tagged `skip-execution`, so the runner passes over them.";

/** What the reader has made of the notebook's cell at `index`, or a cell of their own that follows it. */
export interface Work {
  index: number;
  isOwn: boolean;
  fields: Partial<Cell>;
}

/**
 * The notebook with the reader's work in it, valid under nbformat's schema even if the published one was lax.
 * @param leftOver edits that belong to no cell, which are added at the end
 */
export function withWork(notebook: Notebook, work: readonly Work[], leftOver: string[]): Notebook {
  const all = notebook.cells.flatMap((cell, index) => {
    const here = work.filter((each) => each.index === index);
    const own = here.filter(({ isOwn }) => isOwn).map(({ fields }) => ({ ...BLANK, ...fields }));
    return [{ ...cell, ...here.find(({ isOwn }) => !isOwn)?.fields }, ...own];
  });
  if (leftOver.length > 0) all.push({ cell_type: "markdown", source: LEFT_OVER_HEADING });
  all.push(...leftOver.map((source) => ({ ...BLANK, source, metadata: { tags: ["skip-execution"] } })));

  // Ids are required from nbformat 4.5 on, and forbidden before it. A new one must not take a later cell's.
  const ids = all.map(({ id }) => id ?? "");
  const cells = all.map((cell, index): Cell => {
    const isTaken = (id: string): boolean => ids.some((other, i) => other === id && (id !== cell.id || i < index));
    let id = ids[index];
    for (let n = index; !/^[\w-]{1,64}$/.test(id) || isTaken(id); n++) id = `cell-${n}`;
    ids[index] = id;
    return { metadata: {}, ...(cell.cell_type === "code" && BLANK), ...cell, id };
  });
  return { ...notebook, cells, metadata: notebook.metadata ?? {}, nbformat_minor: 5 };
}

export function download(name: string, content: BlobPart): void {
  // With a type that has an extension of its own, browsers would add that to the name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
