// Notebooks are written for MathJax. This puts its dialect to KaTeX, which needs no script in the page.
import katex from "katex";
import "katex/contrib/mhchem";
import type { Formula } from "./find-maths";

const { raw } = String;

const MACROS = {
  "\\mbox": raw`\text{#1}`,
  "\\DeclareMathOperator": raw`\@ifstar\operator@limits\operator@plain`,
  "\\operator@limits": raw`\gdef#1{\operatorname*{#2}}`,
  "\\operator@plain": raw`\gdef#1{\operatorname{#2}}`,
};

/** The nearest that KaTeX has. JupyterLab numbers no equation without a \tag, so they are all starred. */
const ENVIRONMENTS = new Map([
  ["align", "align*"],
  ["alignat", "alignat*"],
  ["flalign", "align*"],
  ["equation", "equation*"],
  ["displaymath", "equation*"],
  ["gather", "gather*"],
  ["multline", "gather*"],
  ["multlined", "gathered"],
  ["split", "aligned"],
  ["eqnarray", "darray"],
]);

const ARGUMENTS = raw`\s*(?:\[(\d)\]\s*(?:\[([^\]]*)\])?)?\s*`;
const NEW_COMMAND = new RegExp(
  raw`\\(?:re)?newcommand\*?\s*\{?\s*(\\[a-zA-Z]+|\\.)\s*\}?${ARGUMENTS}(\\[a-zA-Z]+)?`,
  "g",
);

/** On a phone a displayed formula may break at a relation or a wide space, but not in the middle of a sum. */
const BREAK_AFTER_OPERATOR =
  /(<span class="mbin">[^<]*<\/span><span class="mspace"[^>]*><\/span>)<\/span><span class="base">/g;

/** Gives a function from a formula to HTML. What one formula defines, the later ones can use. */
export function createTypesetter(): (formula: Formula) => string {
  const macros = { ...MACROS };
  const tags = new Map<string, string>();

  return ({ tex, isDisplay }) => {
    for (const row of tex.split("\\\\")) {
      const [label, tag] = [/\\label\{([^}]*)\}/, /\\tag\*?\{([^}]*)\}/].map((pattern) => pattern.exec(row)?.[1]);
      if (label && tag) tags.set(label, tag);
    }
    const translated = tex
      .replace(/\\(label|require)\{[^}]*\}|\\bbox(\[[^\]]*\])?/g, "")
      .replace(/\\(eq)?ref\{([^}]*)\}/g, (_, eq: string | undefined, label: string) => {
        const tag = tags.get(label) ?? "???";
        return raw`\text{${eq ? `(${tag})` : tag}}`;
      })
      .replace(/\\q?quad\b/g, raw`$&\allowbreak `)
      .replace(NEW_COMMAND, definition)
      .replace(/\\(begin|end)\s*\{([a-zA-Z]+)\*?\}/g, (whole, side: string, name: string) => {
        const nearest = ENVIRONMENTS.get(name);
        if (!nearest) return whole;
        return `\\${side}{${nearest}}${side === "begin" && name === "eqnarray" ? "{rcl}" : ""}`;
      });
    const displayMode = isDisplay || /\\tag\b|\\begin\{(align|alignat|equation|gather)\*/.test(translated);
    const html = katex.renderToString(translated, {
      displayMode,
      macros,
      globalGroup: true,
      throwOnError: false,
      strict: false,
    });
    return displayMode ? html.replace(BREAK_AFTER_OPERATOR, "$1") : html;
  };
}

/** The start of a \newcommand as a \gdef, which may replace any command and can be given an optional argument. */
function definition(_: string, name: string, count = "0", fallback?: string, bareBody?: string): string {
  const parameters = Array.from({ length: Number(count) }, (_, i) => `#${i + 1}`);
  const body = bareBody ? `{${bareBody}}` : "";
  if (fallback === undefined) return raw`\gdef${name}${parameters.join("")}${body}`;
  const inner = `${name}@optional`;
  return raw`\gdef${name}{\@ifnextchar[{${inner}}{${inner}[${fallback}]}}\gdef${inner}[#1]${parameters.slice(1).join("")}${body}`;
}
