import katex from "katex";
import "katex/contrib/mhchem";
import type { Formula } from "./find-maths";
import { createTranslator, MACROS } from "./mathjax-dialect";

/** On a phone a displayed formula may break at a relation or a wide space, but not in the middle of a sum. */
const BREAK_AFTER_OPERATOR =
  /(<span class="mbin">[^<]*<\/span><span class="mspace"[^>]*><\/span>)<\/span><span class="base">/g;

/** Gives a function from a formula to HTML that needs no script. What one formula defines, the later ones can use. */
export function createTypesetter(onFault: (message: string) => void): (formula: Formula) => string {
  const macros = { ...MACROS };
  const translate = createTranslator();
  return ({ source, tex, isDisplay }) => {
    // KaTeX gives a number to a displayed formula only.
    const displayMode = isDisplay || /\\tag\b/.test(tex);
    const translated = translate(tex, displayMode).replace(/(?<!\\)\\q?quad\b/g, "$&\\allowbreak ");
    const options = { displayMode, macros, globalGroup: true, strict: false, errorColor: "#a63a00" };
    try {
      const html = katex.renderToString(translated, options).replace(/<math\b[^]*<\/math>/, validMathml);
      return displayMode ? html.replace(BREAK_AFTER_OPERATOR, "$1") : html;
    } catch (error) {
      if (!(error instanceof katex.ParseError)) throw error;
      onFault(`${source.replace(/\s+/g, " ")} cannot be typeset. ${error.rawMessage}`);
      return katex.renderToString(translated, { ...options, throwOnError: false });
    }
  };
}

/** Mends the two ways in which KaTeX breaks the rules of MathML, which is what screen readers get. */
function validMathml(mathml: string): string {
  const openTags: string[] = [];
  return (
    mathml
      // A function's name and the unseen sign that applies it are one child, as of the subscript in d_{\min}.
      .replace(/(<mi[^>]*>[^<]*<\/mi>)?<mo>\u2061<\/mo>/g, (pair, name) => (name ? `<mrow>${pair}</mrow>` : ""))
      // A token holds only text, so one around other elements, as in \bmod or \overset, becomes a row.
      .replace(/<(\/?)(m[ion]|mtext)\b[^>]*>(?=(<m)?)/g, (tag, isEnd, name: string, hasChild) => {
        if (isEnd) return `</${openTags.pop()}>`;
        openTags.push(hasChild ? "mrow" : name);
        return hasChild ? "<mrow>" : tag;
      })
  );
}
