// A cell as the user wrote it. Tokens only find the places to ask about; the host's parser gives the answers.
import { tokenizer } from "acorn";

/** Parses TypeScript. Gives nothing if the code has a syntax error. */
export type Parser = (code: string) => { endsWithBlock: boolean } | undefined;

export interface Token {
  text: string;
  start: number;
  end: number;
  /** It starts a line, and the line before may have been left without its semicolon. */
  followsOpenLine: boolean;
  /** The index of the brace that is open here. For a closing brace, that is its partner. */
  opener?: number;
}

/** The tokens up to the first character that TypeScript does not know. */
export function tokensOf(source: string): Token[] {
  // JavaScript has no @, and would see a regular expression in `x! / 2`.
  const javascript = source.replace(/@|!(?=\s*\/)/g, "_");
  const tokens: Token[] = [];
  const open: number[] = [];
  try {
    for (const { type, start, end } of tokenizer(javascript, { ecmaVersion: "latest" })) {
      const text = type.label.endsWith("emplate") ? "" : source.slice(start, end);
      const previous = tokens.at(-1);
      const startsLine = previous !== undefined && source.slice(previous.end, start).includes("\n");
      const followsOpenLine = startsLine && !/^[,;([{]$/.test(previous.text);
      tokens.push({ text, start, end, followsOpenLine, opener: open.at(-1) });
      if (text === "{" || text === "${") open.push(tokens.length - 1);
      if (text === "}") open.pop();
    }
  } catch {
    // The compiler will say what is wrong there.
  }
  return tokens;
}

/** Blanks out `with { type: "json" }`, which TypeScript 5.0 does not know, and `assert {…}`, which acorn does not. */
export function withoutImportAttributes(source: string): string {
  const tokens = tokensOf(source);
  return tokens.reduce((code, { text, opener = 0, end }) => {
    const [from, id, keyword] = tokens.slice(Math.max(0, opener - 3), opener);
    const isClause =
      text === "}" && /^(with|assert)$/.test(keyword?.text) && /^(from|import)["']/.test(from.text + id.text);
    return isClause ? code.slice(0, id.end) + code.slice(id.end, end).replace(/./g, " ") + code.slice(end) : code;
  }, source);
}

/** Parses after whatever a bracket could index or call, and nowhere else. */
export const AFTER_OPERAND = "?.(0);";

export function insertedBefore({ start }: Token, text: string, source: string): string {
  return source.slice(0, start) + text + source.slice(start);
}
