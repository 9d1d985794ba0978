import { decodeHTML } from "entities";
import hljs from "highlight.js/lib/common";
import MarkdownIt from "markdown-it";
import { CODE, type Formula, replaceMaths } from "./find-maths";
import { escape } from "./html";
import { type Resolve, sanitise } from "./sanitise";
import { replaceSvgs } from "./svg";
import { createTypesetter } from "./typeset";

export function highlight(code: string, language: string): string {
  return hljs.highlight(code, { language: hljs.getLanguage(language) ? language : "plaintext" }).value;
}

const parser = new MarkdownIt({ html: true, linkify: true, highlight });
const titleParser = new MarkdownIt();
// Only what starts with a scheme or with www is a link, so that a file such as design.py is none.
parser.linkify.set({ fuzzyLink: false }).add("www.", {
  validate: /^\w[^\s<]*[^\s<.,:;!?)*_]/,
  normalize: (match) => void (match.url = `http://${match.url}`),
});

/** A formula of so few characters stays on one line, with the punctuation that follows it. */
const LONGEST_UNBROKEN = 30;
const TASK = /(<li>\s*(?:<p>)?)\[([ xX])\](?= )/g;
/** Code, a tag, or the text between tags. */
const PIECES = /<(code|pre)\b[^]*?<\/\1>|<[a-zA-Z/][^>]*>|<?[^<]*/g;
/** A blank line would end the HTML of a drawing. */
const DRAWING = new RegExp(`${CODE}|^ {0,3}<svg\\b[^]*?</svg>`, "gm");

/** Tags around a text, or the code that they may stand in. */
const PAIRED_TAGS = /(`+).*?\1|<(\w+)[^>]*>.*?<\/\2>/g;

/** Turns the Markdown and TeX of one page into safe HTML. Macros last from one call to the next. */
export class Prose {
  private readonly typeset: (formula: Formula) => string;
  private readonly ids = new Set<string>();
  /** The levels of the headings that are open. The title of the page is one. */
  private outline = [1];
  private readonly formulas: Formula[] = [];
  // Markdown would spoil a formula, and the sanitiser KaTeX's markup, so a placeholder stands in for each until the end.
  private readonly mark = `maths${Math.random().toString().slice(2)}n`;
  private readonly marks = new RegExp(`${this.mark}(\\d+)x([.,:;!?)]*)`, "g");

  /** @param onFault hears of each formula that cannot be typeset, and each tag that cannot be kept */
  constructor(private readonly onFault: (message: string) => void = () => {}) {
    this.typeset = createTypesetter(onFault);
  }

  markdown(source: string, resolve?: Resolve): string {
    const joined = source.replace(DRAWING, (text) => (/^ *<svg/.test(text) ? text.replace(/\n\s*\n/g, "\n") : text));
    const html = parser
      .render(this.hide(joined, "markdown"))
      .replace(TASK, (_, start: string, tick: string) => `${start}${tick === " " ? "☐" : "☑"}`);
    const drawn = replaceSvgs(html, (svg) => this.asTyped(svg, String));
    const marked = drawn.replace(PIECES, (piece) => (/^<[a-zA-Z/]/.test(piece) ? this.asTyped(piece) : piece));
    return this.finish(this.withHeadingIds(sanitise(marked, resolve, this.onFault)));
  }

  /** One line of Markdown, without links, in which a lone tag is text. */
  title(source: string): string {
    const untagged = source.replace(PAIRED_TAGS, (whole) =>
      whole.startsWith("<") ? whole.replace(/^<[^>]*>|<[^>]*>$/g, "") : whole,
    );
    return this.finish(titleParser.renderInline(this.hide(untagged, "markdown")).replace(/<\/?(a|img)\b[^>]*>/g, ""));
  }

  latex(source: string): string {
    return `<p>${this.finish(escape(this.hide(source, "latex")))}</p>`;
  }

  private hide(text: string, syntax: Parameters<typeof replaceMaths>[1]): string {
    return replaceMaths(text, syntax, (formula) => `${this.mark}${this.formulas.push(formula) - 1}x`);
  }

  private asTyped(html: string, encode = escape): string {
    return html.replace(
      this.marks,
      (_, i: string, punctuation: string) => encode(this.formulas[Number(i)].source) + punctuation,
    );
  }

  /** Typesets in text only: inside a tag's attribute a formula's quotes would break out. */
  private finish(html: string): string {
    return html.replace(PIECES, (piece) => {
      if (piece.startsWith("<")) return piece;
      const text = escape(this.hide(decodeHTML(piece), "rendered")).replaceAll("\\$", "$");
      return text.replace(this.marks, (_, i: string, punctuation: string) => {
        const formula = this.formulas[Number(i)];
        const typeset = this.typeset(formula) + punctuation;
        const isShort = !formula.isDisplay && formula.tex.length <= LONGEST_UNBROKEN;
        return isShort ? `<span class="unbroken">${typeset}</span>` : typeset;
      });
    });
  }

  /** JupyterLab's id is the heading's text, maths as typed, with hyphens for spaces. A repeat gets a number too. */
  private withHeadingIds(html: string): string {
    return html.replace(/<(h[1-6])([^>]*)>([^]*?)<\/\1>/g, (_, tag: string, attributes: string, content: string) => {
      const text = textOf(this.asTyped(content)).replace(/\\(\\[()[\]])/g, "$1");
      const base = text.replaceAll(" ", "-");
      let id = base;
      for (let copy = 1; this.ids.has(id); copy++) id = `${base}-${copy}`;
      this.ids.add(id);
      const [ownId = ""] = / id="[^"]*"/.exec(attributes) ?? [];
      const anchor = ownId && ownId !== ` id="${escape(id)}"` ? `<span${ownId}></span>` : "";
      return `<${tag} id="${escape(id)}"${this.levelOf(Number(tag[1]))}${attributes.replace(ownId, "")}>${anchor}${content}</${tag}>`;
    });
  }

  /** Screen readers are told of no level that is skipped. */
  private levelOf(level: number): string {
    this.outline = [...this.outline.filter((open) => open < level), level];
    return this.outline.length === level ? "" : ` aria-level="${this.outline.length}"`;
  }
}

/** What a reader sees of safe HTML. */
export function textOf(html: string): string {
  return decodeHTML(html.replace(/<math\b[^]*?<\/math>|<[^>]*>/g, ""));
}

/** The first top-level heading and the paragraph under it, as Markdown. */
export function openingOf(source: string): { title?: string; lead?: string } {
  const tokens = parser.parse(source, {});
  const at = tokens.findIndex(({ tag }) => tag === "h1");
  if (at < 0) return {};
  const [, title, , next, lead] = tokens.slice(at);
  return { title: title.content, lead: next?.type === "paragraph_open" ? lead.content : undefined };
}
