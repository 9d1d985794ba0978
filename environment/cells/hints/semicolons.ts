import { withObjectShown } from "../syntax/object-literal";
import { AFTER_OPERAND, insertedBefore, type Parser, tokensOf } from "../syntax/tokens";
import { semicolonAdvice } from "./advice";

/** The lines that start with a bracket and so continue the statement before them, although they look like new ones. */
export function missingSemicolons(source: string, parse: Parser): { line: number; advice: string }[] {
  if (!/^\s*[[(`]/m.test(source)) return [];
  return tokensOf(source).flatMap((token) => {
    if (!token.followsOpenLine || !/^[[(`]$/.test(token.text)) return [];
    // Whoever means to continue a line indents the rest.
    const lines = source.slice(0, token.start).split("\n");
    const continued = lines.filter((line) => /^\s*[^\s[(`/]/.test(line)).at(-1) ?? "";
    if (lines[lines.length - 1].length > continued.search(/\S|$/)) return [];
    const isContinued = parse(withObjectShown(insertedBefore(token, AFTER_OPERAND, source), parse).code);
    return isContinued ? [{ line: lines.length, advice: semicolonAdvice(token.text) }] : [];
  });
}
