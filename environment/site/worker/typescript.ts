// Strips a cell's types without checking them. The compiler that checks them is twenty times the size.
import type { AnyNode } from "acorn";
import { type Options, transform } from "sucrase";
import { type Edited, Edits, mapped } from "../../cells/syntax/edits";
import { withObjectShown } from "../../cells/syntax/object-literal";
import { parseCell, placesIn } from "../../cells/syntax/syntax";
import { AFTER_OPERAND, insertedBefore, type Parser, tokensOf } from "../../cells/syntax/tokens";
import { attempt } from "../../runner/errors";

const OPTIONS: Options = { transforms: ["typescript"], disableESTransforms: true, keepUnusedImports: true };
const MAPPED: Options = { ...OPTIONS, filePath: "cell.ts", sourceMapOptions: { compiledFilename: "cell.js" } };
const NAMESPACE = /^(global|\w+ +(?!(as|satisfies|of|in|extends)\b)[\p{ID_Continue}$.]+)\s*\{/u;

const strip = (code: string): string => transform(code, OPTIONS).code;

export const parse: Parser = (code) =>
  attempt(() => {
    const javascript = strip(separated(code).code);
    const last = parseCell(javascript).body.at(-1);
    return { endsWithBlock: last?.type === "BlockStatement" && last.end === javascript.length };
  });

/** @throws SyntaxError whose `pos` is an offset in the source */
export function toJavaScript(source: string): Edited {
  refuseNamespaces(source);
  const whole = andThen(withObjectShown(source, parse), separated);
  return andThen(whole, (typescript) => {
    const stripped = mapped(typescript, strip(typescript), () =>
      JSON.stringify(transform(typescript, MAPPED).sourceMap),
    );
    return andThen(stripped, () => withTextEnums(typescript, stripped));
  });
}

function andThen(edited: Edited, edit: (code: string) => Edited): Edited {
  const { code, originalOffset } = pointingAtSource(edited, () => edit(edited.code));
  return { code, originalOffset: (offset) => edited.originalOffset(originalOffset(offset)) };
}

/** Runs a parser on edited code, and moves the place of its SyntaxError back to the text before the edits. */
export function pointingAtSource<Result>(edited: Edited, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    const message = error.message.replace(/ \(\d+:\d+\)$/, "");
    throw Object.assign(new SyntaxError(message), { pos: edited.originalOffset(Number(error.pos)) });
  }
}

/** Writes out the semicolons that are implied by types, since the lines around a stripped type could join. */
function separated(source: string): Edited {
  const edits = new Edits(source);
  // Stripping keeps each line where it is.
  const strippedLines = strip(source).split("\n");
  const tokens = tokensOf(source);
  for (const [index, token] of tokens.entries()) {
    if (!token.followsOpenLine) continue;
    const allows = (text: string): boolean => attempt(() => strip(insertedBefore(token, text, source))) !== undefined;
    const lines = source.slice(0, token.end).split("\n");
    const isStripped = /^\w/.test(token.text) && !strippedLines[lines.length - 1].startsWith(lines[lines.length - 1]);
    // In `x as T`, the bracket on the next line cannot continue the T, but would continue the x.
    const followsCast = /^[[(`]$/.test(token.text) && !allows(AFTER_OPERAND) && allows("== 0;");
    if (followsCast || (isStripped && allows(";"))) edits.replace(token, `;${token.text}`);
    // `return <T>` does not end at a line break, but a bare `return` does.
    const { text, end } = tokens[index - 1];
    const keyword = text === ">" ? tokensOf(strippedLines[lines.length - 2] ?? "").at(-1)?.text : undefined;
    if (/^(return|throw|yield)$/.test(keyword ?? "")) edits.replace({ start: end, end: token.start }, " ");
  }
  return edits.apply();
}

/**
 * Only a number may lead back to its member's name. Stripping takes any computed value for one, and writes
 * `E[E["A"] = A] = "A"`. The reader's own code may look the same, but then it stands so in the source.
 */
function withTextEnums(source: string, { code, originalOffset }: Edited): Edited {
  const edits = new Edits(code);
  const program = tokensOf(source).some(({ text }) => text === "enum") ? attempt(() => parseCell(code)) : undefined;
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end);
  for (const { node } of program ? placesIn(program) : []) {
    if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression") continue;
    const { object, property: forward } = node.left;
    if (forward.type !== "AssignmentExpression" || forward.right.type !== "Identifier") continue;
    const written = tokensOf(source.slice(originalOffset(node.start))).slice(0, 2);
    if (written[0]?.start === 0 && written.map(({ text }) => text).join("") === `${textOf(object)}[`) continue;
    const value = forward.right.name;
    const back = `${textOf(object)}[${value}] = ${textOf(node.right)}`;
    edits.replace(node, `${textOf(forward)}, typeof ${value} === "string" || (${back})`);
  }
  return edits.apply();
}

/** Stripping takes a namespace out whole, which is right only if it holds nothing but types. */
function refuseNamespaces(source: string): void {
  const tokens = tokensOf(source);
  let declaredUntil = 0;
  for (const [index, { text, start }] of tokens.entries()) {
    const isDeclared = tokens[index - 1]?.text === "declare";
    const head = /^(namespace|module|global)$/.test(text) && NAMESPACE.exec(source.slice(start));
    const open = head ? tokens.findIndex(({ end }) => end === start + head[0].length) : -1;
    const close = head && tokens.find(({ text, opener }) => text === "}" && opener === open);
    if (close && isDeclared) declaredUntil = close.end;
    if (!close || start < declaredUntil || text === "global") continue;
    const rest = tokensOf(attempt(() => strip(source.slice(tokens[open].end, close.start))) ?? "");
    if (rest.every(({ text }) => text === ";")) continue;
    const message = "A namespace with values cannot run on this page. Use a plain object, or run it in JupyterLab.";
    throw Object.assign(new SyntaxError(message), { pos: start });
  }
}
