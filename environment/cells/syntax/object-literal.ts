import { type Edited, Edits } from "./edits";
import { type Parser, tokensOf } from "./tokens";

/** Puts a cell's closing `{ gain: 8 }` in parentheses. JavaScript would take it for a block. */
export function withObjectShown(source: string, parse: Parser): Edited {
  const edits = new Edits(source);
  const tokens = source.includes("}") ? tokensOf(source) : [];
  const close = tokens.at(tokens.at(-1)?.text === ";" ? -2 : -1);
  if (close?.text !== "}" || close.opener === undefined) return edits.apply();

  const [open, , second] = tokens.slice(close.opener);
  const braces = source.slice(open.start, close.end);
  // `{ if (a) {…} }` and `{ a = 1 }` could pass for a method and a pattern.
  const isStatement = (second?.text === "(" || second?.text === "=") && parse(braces);
  // Other braces are the body of what comes before them.
  if (!isStatement && parse(`(${braces})`) && parse(`${source.slice(0, open.start)}{}`)?.endsWithBlock) {
    edits.replace(open, ";({");
    edits.replace(close, "})");
  }
  return edits.apply();
}
