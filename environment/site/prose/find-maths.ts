// Finds formulas by the rules of JupyterLab, which looks twice: in the Markdown, and then in the text that it became.

export interface Formula {
  /** As it was typed, with its delimiters. */
  source: string;
  tex: string;
  isDisplay: boolean;
}

const FENCE =
  /^[ \t>]*(?:(?:[-+*]|\d+[.)]) +)?(?<fence>`{3,}(?!.*`)|~{3,}).*[^]*?(?:^[ \t>]*\k<fence>[`~]*[ \t]*$|(?![^]))/;
const CODE_SPAN = /(?<!`)(?<ticks>`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\k<ticks>(?!`)/;
const CODE_TAG = /<(?<tag>code|pre)\b[^]*?<\/\k<tag>>|<!--[^]*?-->/;
export const CODE = [FENCE, CODE_SPAN, CODE_TAG].map(({ source }) => source).join("|");
const ENVIRONMENT = String.raw`\\begin\s*\{[a-zA-Z]+\*?\}`;

/** What may open a formula, and around it what hides an opening: code, and a backslash. */
const SYNTAX = {
  markdown: String.raw`${CODE}|(?<open>\$\$?|\\\\[([]|${ENVIRONMENT})|\\[$\x60]`,
  /** Markdown has turned `\\(` into `\(`, and each dollar that is left is only a dollar. */
  rendered: String.raw`(?<open>\\[([]|\\(?:eq)?ref\{)`,
  latex: String.raw`(?<open>\$\$?|\\[([]|${ENVIRONMENT})|\\[$\\]`,
};

/** The text with each formula replaced. */
export function replaceMaths(text: string, syntax: keyof typeof SYNTAX, replace: (formula: Formula) => string): string {
  const openings = new RegExp(SYNTAX[syntax], "gm");
  let result = "";
  let done = 0;
  for (let match; (match = openings.exec(text));) {
    const open = match.groups?.open;
    if (!open) continue;
    const close = closerOf(open);
    const end = findEnd(text, openings.lastIndex, close, syntax === "markdown");
    if (end < 0) continue;
    const source = text.slice(match.index, end);
    const isCommand = /^\\[a-z]/.test(open);
    let tex = isCommand ? source : source.slice(open.length, -close.length);
    const isQuoted = /^ *>/.test(text.slice(text.lastIndexOf("\n", match.index) + 1, match.index));
    if (isQuoted) tex = tex.replace(/\n( *>)+/g, "\n");
    result += text.slice(done, match.index) + replace({ source, tex, isDisplay: /^\$\$|\[$|^\\begin/.test(open) });
    done = openings.lastIndex = end;
  }
  return result + text.slice(done);
}

function closerOf(open: string): string {
  if (open.endsWith("{")) return "}";
  return open
    .replace(/^\\begin\s*/, "\\end")
    .replace("(", ")")
    .replace("[", "]");
}

/** Where a formula ends, or -1. Inside braces it cannot end, and in Markdown it must end within its paragraph. */
function findEnd(text: string, start: number, close: string, isMarkdown: boolean): number {
  const barrier = new RegExp(String.raw`\n[ \t]*\n|${CODE_SPAN.source}`, "y");
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (depth === 0 && text.startsWith(close, at)) return at + close.length;
    barrier.lastIndex = at;
    const obstacle = isMarkdown && barrier.exec(text)?.[0];
    if (obstacle && (obstacle.startsWith("\n") || obstacle.includes(close))) return -1;
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && depth > 0) depth--;
  }
  return -1;
}
