import { type Cell, hasTag, joinText, PLOTLY_TYPE } from "../runner/notebook";
import { isAnswer } from "./live/cell-roles";
import type { FigureFiles } from "./figures/markup";
import { imageUrl, renderOutput } from "./outputs/outputs";
import { escape } from "./prose/html";
import { highlight, type Prose } from "./prose/markdown";
import { type Resolve, sanitise } from "./prose/sanitise";
import { asksTo, rawFormatOf } from "./removal";

/** What the cells of one page share. */
export interface CellContext {
  language: string;
  isLive: boolean;
  warn: (message: string) => void;
  prose: Prose;
  resolve: Resolve;
  storeFigure: (bundle: Record<string, unknown>) => Promise<FigureFiles>;
}

/** The page's scripts find a cell by `data-cell`, its index, which a notebook's own HTML cannot set. */
export async function renderCell(cell: Cell, index: number, context: CellContext): Promise<string> {
  const source = joinText(cell.source);
  const slide = (cell.metadata?.slideshow as { slide_type?: unknown } | undefined)?.slide_type;
  const slideAttribute = typeof slide === "string" ? ` data-slide="${escape(slide)}"` : "";
  let content: string;
  if (cell.cell_type === "code") content = await renderCode(cell, source, context);
  else if (cell.cell_type === "markdown") content = renderText(cell, source, context);
  else content = source.trim() && renderRaw(cell, source, context);
  const isStored = cell.cell_type === "code" && (!context.isLive || asksTo(cell, "remove", "input"));
  return `<div class="cell ${isStored ? "stored" : cell.cell_type}${isAnswer(cell) ? " answer" : ""}" data-cell="${index}"${slideAttribute}>${content}</div>`;
}

/** A raw cell that names a format is meant for that format alone. */
function renderRaw(cell: Cell, source: string, { resolve, warn }: CellContext): string {
  const format = rawFormatOf(cell);
  if (!format) return `<pre>${escape(source)}</pre>`;
  if (/^(text\/)?html$/i.test(format)) return sanitise(source, resolve, warn);
  warn(`Its raw cell for ${format} is left out.`);
  return "";
}

function renderText(cell: Cell, source: string, { prose, resolve }: CellContext): string {
  const attached = new Map(
    Object.entries(cell.attachments ?? {}).flatMap(([name, data]) =>
      [name, encodeURI(name)].map((n) => [`attachment:${n}`, data]),
    ),
  );
  const html = prose.markdown(source, (url, use) => imageUrl(attached.get(url) ?? {}) ?? resolve(url, use));
  // JupyterLab shows the first line of a collapsed cell.
  return hidesSource(cell)
    ? fold("folded-text", prose.title(/[^#\s].*/.exec(source)?.[0] ?? "") || "Text", html)
    : html;
}

async function renderCode(cell: Cell, source: string, context: CellContext): Promise<string> {
  const rendered = [];
  for (const output of cell.outputs ?? []) {
    const figureFiles = output.data?.[PLOTLY_TYPE] ? await context.storeFigure(output.data) : undefined;
    rendered.push(renderOutput(output, { ...context, figureFiles }));
  }
  let outputs = `<div class="outputs">${rendered.join("\n")}</div>`;
  if (hidesOutputs(cell) && rendered.length > 0) outputs = fold("folded-outputs", "Output", outputs);
  if (asksTo(cell, "remove", "input")) return outputs;

  const code = listing(source, context.language);
  if (hasTag(cell, "solution")) return fold("solution", "Solution", code + outputs);
  if (!hidesSource(cell)) return code + outputs;
  return fold("folded", escape(/^\/\/ *(\S.*)/.exec(source)?.[1] ?? "Code"), code) + outputs;
}

export function listing(source: string, language: string): string {
  return `<div class="source"><pre class="code"><code>${highlight(source, language)}</code></pre></div>`;
}

function fold(kind: string, summary: string, content: string): string {
  return `<details class="${kind}"><summary>${summary}</summary>${content}</details>`;
}

function hidesSource(cell: Cell): boolean {
  return cell.metadata?.jupyter?.source_hidden || asksTo(cell, "hide", "input") || asksTo(cell, "hide", "cell");
}

export function hidesOutputs(cell: Cell): boolean {
  const isCollapsed = cell.metadata?.jupyter?.outputs_hidden === true || cell.metadata?.collapsed === true;
  return isCollapsed || asksTo(cell, "hide", "output") || asksTo(cell, "hide", "cell");
}
