import MarkdownIt from "markdown-it";

const parser = new MarkdownIt({ html: true });

/** Markdown without its HTML comments. One that a reader sees, as in code, stays. */
export function withoutComments(source: string): string {
  if (!source.includes("<!--")) return source;
  // Each opening is marked with its offset, and the parser escapes those that are text.
  const html = parser.render(source.replace(/<!--/g, (_, offset: number) => `<!--\uE000${offset}\uE000`));
  const shown = new Set([...html.matchAll(/&lt;!--\uE000(\d+)/g)].map(([, offset]) => Number(offset)));
  let [kept, done] = ["", 0];
  for (const { index } of source.matchAll(/<!--/g)) {
    if (index < done || shown.has(index)) continue;
    const end = source.indexOf("-->", index + "<!".length);
    kept += source.slice(done, index);
    done = end < 0 ? source.length : end + "-->".length;
  }
  return kept + source.slice(done);
}
