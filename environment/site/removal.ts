// What is kept from readers: comments, and what Jupyter Book's tags remove. It goes before anything else sees the notebook.
import { type Cell, hasTag, isExecuted, joinText, type Notebook } from "../runner/notebook";
import { withoutComments } from "./prose/comments";

/** Jupyter Book also takes these tags with an underscore. */
export function asksTo(cell: Cell, action: "remove" | "hide", part: "cell" | "input" | "output"): boolean {
  return [`${action}-${part}`, `${action}_${part}`].some((tag) => hasTag(cell, tag));
}

/** Jupyter writes it under either of two names. */
export function rawFormatOf({ metadata }: Cell): string {
  return joinText(metadata?.format) || joinText(metadata?.raw_mimetype);
}

function losesSource(cell: Cell): boolean {
  return asksTo(cell, "remove", "cell") || asksTo(cell, "remove", "input");
}

/** Whether code is removed that a run needs. Without it, other cells could give other results and no error. */
export function losesCode({ cells }: Notebook): boolean {
  return cells.some((cell) => losesSource(cell) && isExecuted(cell) && joinText(cell.source).trim() !== "");
}

export function withoutRemoved(notebook: Notebook): Notebook {
  const quotesRemoved = notebook.cells.some((cell) => cell.cell_type === "code" && losesSource(cell));
  const cells = notebook.cells.flatMap((cell): Cell[] => {
    if (cell.cell_type !== "code") return losesSource(cell) ? [] : [uncommented(cell)];
    if (asksTo(cell, "remove", "cell")) return [];
    const kept = asksTo(cell, "remove", "output") ? [] : (cell.outputs ?? []);
    // A traceback quotes lines of code, also from other cells.
    const outputs = kept.map((output) => (quotesRemoved && output.traceback ? { ...output, traceback: [] } : output));
    return [{ ...cell, source: losesSource(cell) ? "" : cell.source, outputs }];
  });
  // Jupyter's widgets keep a copy of their outputs here.
  const hasRemoved = notebook.cells.some((cell) => losesSource(cell) || asksTo(cell, "remove", "output"));
  return { ...notebook, cells, ...(hasRemoved && { metadata: { ...notebook.metadata, widgets: undefined } }) };
}

/** A picture that only a comment shows goes with it. */
function uncommented(cell: Cell): Cell {
  const whole = joinText(cell.source);
  const rawSource = /html$/i.test(rawFormatOf(cell)) ? whole.replace(/<!--[^]*?(-->|$)/g, "") : whole;
  const source = cell.cell_type === "markdown" ? withoutComments(whole) : rawSource;
  if (source === whole) return cell;
  const isShown = (name: string): boolean => [name, encodeURI(name)].some((n) => source.includes(`attachment:${n}`));
  const attached = Object.entries(cell.attachments ?? {}).filter(([name]) => isShown(name));
  return { ...cell, source, attachments: cell.attachments && Object.fromEntries(attached) };
}
