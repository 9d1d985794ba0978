import { randomUUID } from "node:crypto";
import { tex } from "@mdit/plugin-tex";
import hljs from "highlight.js/lib/common";
import katex from "katex";
import MarkdownIt from "markdown-it";
import sanitizeHtml from "sanitize-html";

export function highlight(code: string, language: string): string {
  return hljs.highlight(code, { language: hljs.getLanguage(language) ? language : "plaintext" }).value;
}

/** Keeps formatting, and drops scripts and whatever else could act. `resolve` may redirect links and pictures. */
export function sanitise(html: string, resolve: (url: string) => string = (url) => url): string {
  const redirect =
    (attribute: string): sanitizeHtml.Transformer =>
    (tagName, attribs) => ({ tagName, attribs: { ...attribs, [attribute]: resolve(attribs[attribute] ?? "") } });
  return sanitizeHtml(html, {
    allowedTags: [...sanitizeHtml.defaults.allowedTags, "img", "details", "summary"],
    allowedAttributes: {
      "*": ["style", "class", "colspan", "rowspan"],
      a: ["href"],
      img: ["src", "alt", "width"],
      ol: ["start"],
    },
    allowedStyles: {
      "*": Object.fromEntries(["text-align", "border-left", "padding", "color"].map((key) => [key, [/^[\w\s#.%-]+$/]])),
    },
    allowedSchemesByTag: { img: ["data", "http", "https"] },
    // Shown as text, so that `Array<number>` in a sentence is not lost.
    disallowedTagsMode: "escape",
    transformTags: { a: redirect("href"), img: redirect("src") },
  });
}

/** Markdown with TeX between dollar signs, as safe HTML. */
export function renderMarkdown(source: string, resolve?: (url: string) => string): string {
  // KaTeX's markup is safe but would not survive sanitising, so it waits outside.
  const marker = randomUUID();
  const formulas: string[] = [];
  const render = (formula: string, displayMode: boolean): string =>
    `${marker}:${formulas.push(katex.renderToString(formula, { displayMode, throwOnError: false, strict: false })) - 1};`;
  // markdown-it's types for import and for require differ in name only.
  const plugin = tex as unknown as MarkdownIt.PluginWithOptions<{ render: typeof render }>;
  const markdown = new MarkdownIt({ html: true, linkify: true, highlight }).use(plugin, { render });
  // Only in text: inside a tag's attribute a formula's quotes would break out.
  const restore = (text: string): string =>
    text.replace(new RegExp(`${marker}:(\\d+);`, "g"), (_, i: string) => formulas[Number(i)]);
  return sanitise(markdown.render(source), resolve).replace(/(?<=^|>)[^<]+/g, restore);
}
