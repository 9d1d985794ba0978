// One rendering of a cell's outputs, for the export and for cells that run in the page.
import type { MimeBundle } from "../../cells/output/mime-bundles";
import { overprinted } from "../../cells/output/stream-text";
import { attempt } from "../../runner/errors";
import { joinText, PLOTLY_TYPE, SVG_TYPE, WIDGET_TYPE } from "../../runner/mime";
import type { Output } from "../../runner/notebook";
import { escape, jsonTag } from "../prose/html";
import type { Prose } from "../prose/markdown";
import { type Resolve, sanitise } from "../prose/sanitise";
import { svgUrl } from "../prose/svg";
import { type FigureFiles, renderFigure } from "../figures/markup";

interface Surroundings {
  /** Without it, Markdown and LaTeX give way to another format. */
  prose?: Prose;
  resolve?: Resolve;
  warn?: (message: string) => void;
  figureFiles?: FigureFiles;
}

// eslint-disable-next-line no-control-regex -- a terminal's colour codes
const TERMINAL_CODES = /\x1b\[[\d;?]*[a-zA-Z]/g;

export function renderOutput(output: Output, surroundings: Surroundings): string {
  const { data = {}, name, text, traceback, ename, evalue } = output;
  const error = ename === undefined ? undefined : `${ename}: ${evalue}`;
  const written = traceback?.join("\n") || (error ?? joinText(text ?? data["text/plain"]));
  const plain = overprinted(written.replace(TERMINAL_CODES, ""));
  const kind = output.output_type === "error" ? ' class="error"' : name === "stderr" ? ' class="stderr"' : "";
  const content =
    renderBundle(output, plain, surroundings) ?? (plain.trim() ? undefined : placeholder(data, surroundings));
  return `<div class="output">${content ?? `<pre${kind}>\n${escape(plain)}</pre>`}</div>`;
}

/** Stands for an output that has no form which a page can show, not even as text. */
function placeholder(data: MimeBundle, { warn }: Surroundings): string | undefined {
  const types = Object.keys(data).filter((type) => type !== "text/plain");
  if (types.length === 0) return undefined;
  const text = `An output of the type ${types.join(" or ")} cannot be shown on the page.`;
  warn?.(text);
  return `<p class="note">${escape(text)} Open the notebook to see it.</p>`;
}

function renderBundle(
  { data = {}, metadata }: Output,
  plain: string,
  { prose, resolve, warn, figureFiles }: Surroundings,
): string | undefined {
  // If it is no figure that Plotly could draw, another format takes its place.
  const figure = attempt(() => (data[PLOTLY_TYPE] ? renderFigure(data[PLOTLY_TYPE], plain, figureFiles) : undefined));
  if (figure) return figure;
  const url = imageUrl(data);
  const image = url && `<img src="${escape(url)}" alt="${escape(plain)}"${sizeOf(data, metadata)}>`;
  if (data[WIDGET_TYPE]) {
    return `<div class="widget" data-widget>${image ?? escape(plain)}${jsonTag(data[WIDGET_TYPE])}</div>`;
  }
  const html = sanitise(joinText(data["text/html"]), resolve, warn);
  // HTML that was all script has nothing left to show.
  if (/<(img|hr|audio|video|input|textarea|progress|meter)|(^|>)\s*[^<\s]/.test(html)) return html;
  if (prose && data["text/markdown"]) return prose.markdown(joinText(data["text/markdown"]), resolve);
  if (prose && data["text/latex"]) return prose.latex(joinText(data["text/latex"]));
  const json = data["application/json"];
  return image ?? (json === undefined ? undefined : `<pre>${escape(JSON.stringify(json, null, 2))}</pre>`);
}

function imageType(data: MimeBundle): string | undefined {
  return [SVG_TYPE, "image/png", "image/jpeg", "image/gif", "image/webp"].find((type) => data[type]);
}

/** The attributes for the size that an output's metadata gives its picture. */
function sizeOf(data: MimeBundle, metadata: unknown): string {
  const size = (metadata as Record<string, Record<string, unknown> | null> | null)?.[imageType(data) ?? ""];
  const [width, height] = [size?.width, size?.height].map((pixels) => Math.max(0, parseFloat(String(pixels))));
  // The style sheet leaves heights free, so that a picture can shrink with a narrow screen.
  if (width && height) return ` width="${width}" height="${height}" style="aspect-ratio:${width / height}"`;
  if (height) return ` height="${height}" style="height:${height}px;object-fit:contain"`;
  return width ? ` width="${width}"` : "";
}

/** The bundle's picture as a data URL. */
export function imageUrl(data: MimeBundle): string | undefined {
  const type = imageType(data);
  if (!type) return undefined;
  const content = joinText(data[type]).trim();
  return content.startsWith("<") ? svgUrl(content) : `data:${type};base64,${content}`;
}
