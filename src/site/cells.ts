import { stripVTControlCharacters } from "node:util";
import { escapeUTF8 as escape } from "entities";
import { type Cell, hasTag, joinText, type Output, PLOTLY_TYPE, SVG_TYPE } from "../runner/notebook";
import { highlight, renderMarkdown, sanitise } from "./markdown";

/** @param linkTo maps a link in the notebook to one that works in the site */
export function renderCell(cell: Cell, linkTo: (url: string) => string): string {
  const source = joinText(cell.source);
  if (source.trim() === "") return "";
  if (cell.cell_type === "raw") return `<pre>${escape(source)}</pre>`;
  if (cell.cell_type === "markdown") {
    const attached = new Map(
      Object.entries(cell.attachments ?? {}).map(([name, data]) => [`attachment:${encodeURI(name)}`, data]),
    );
    return renderMarkdown(source, (url) => imageUrl(attached.get(url) ?? {}) ?? linkTo(url));
  }
  const code = `<pre class="code"><code>${highlight(source, "typescript")}</code></pre>`;
  const outputs = (cell.outputs ?? []).map((output) => `<div class="output">${renderOutput(output)}</div>`).join("\n");
  if (hasTag(cell, "solution"))
    return `<details class="solution"><summary>Solution</summary>${code}${outputs}</details>`;
  if (!cell.metadata?.jupyter?.source_hidden) return code + outputs;
  return `<details><summary>${escape(/^\/\/ *(.+)/.exec(source)?.[1] ?? "Code")}</summary>${code}</details>${outputs}`;
}

function renderOutput({ data = {}, text, traceback }: Output): string {
  const plain = stripVTControlCharacters(traceback?.join("\n") ?? joinText(text ?? data["text/plain"]));
  if (data[PLOTLY_TYPE]) {
    const json = JSON.stringify(data[PLOTLY_TYPE]).replaceAll("<", "\\u003c");
    return `<figure aria-label="${escape(plain)}"><script type="application/json">${json}</script></figure>`;
  }
  if (data["text/html"]) return sanitise(joinText(data["text/html"]));
  const markdown = data["text/markdown"] ?? data["text/latex"];
  if (markdown) return renderMarkdown(joinText(markdown));
  const image = imageUrl(data);
  if (image) return `<img src="${escape(image)}" alt="${escape(plain)}">`;
  return `<pre${traceback ? ' class="error"' : ""}>${escape(plain)}</pre>`;
}

function imageUrl(data: Record<string, unknown>): string | undefined {
  const type = [SVG_TYPE, "image/png", "image/jpeg", "image/gif"].find((candidate) => data[candidate]);
  if (!type) return undefined;
  const content = joinText(data[type]).trim();
  return `data:${type};base64,${content.startsWith("<") ? Buffer.from(content).toString("base64") : content}`;
}
