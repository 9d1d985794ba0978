// Where the compiler refuses a mistake, the cell never runs to give its own hint. Types then tell which one it would be.
import { MISSING_RETURN, type Operand, operandAdvice } from "../cells/hints/advice";
import { type Diagnostic, ts, type TypeScript } from "./tslab";

export interface CheckedCell {
  /** The cell, after one line of tslab's. */
  file: TypeScript.SourceFile;
  checker: TypeScript.TypeChecker;
}

const BAD_OPERAND = [2362, 2363, 2365];
const MUST_RETURN = 2355;
/** A function, or what `map` makes of one. A plain void may come from `forEach` or `console.log`. */
const GIVES_NOTHING = /\btype '(void\[\]|\(.*\) => void)' is not assignable to .*'(number|\(.*\) => number)/i;

export function adviceFromTypes(faults: Diagnostic[], cell: CheckedCell): string | undefined {
  for (const fault of faults.filter(({ fileName }) => !fileName)) {
    if (fault.code === MUST_RETURN || GIVES_NOTHING.test(fault.messageText)) return MISSING_RETURN;
    const advice = BAD_OPERAND.includes(fault.code) && adviceOnOperands(fault, cell);
    if (advice) return advice;
  }
  return undefined;
}

function adviceOnOperands({ code, start, end }: Diagnostic, { file, checker }: CheckedCell): string | undefined {
  const shift = file.text.indexOf("\n") + 1;
  const isFault = (node: TypeScript.Node): boolean =>
    node.getStart(file) === start.offset + shift && node.end === end.offset + shift;
  const find = (node: TypeScript.Node): TypeScript.BinaryExpression | undefined =>
    ts.isBinaryExpression(node) && (code === 2365 ? [node] : [node.left, node.right]).some(isFault)
      ? node
      : ts.forEachChild(node, find);
  const operation = find(file);
  if (!operation) return undefined;
  const types = [operation.left, operation.right].map((operand) => checker.getTypeAtLocation(operand));
  if (types.some(({ flags }) => flags & ts.TypeFlags.Void)) return MISSING_RETURN;
  const kinds = types.flatMap((type) => (type.isUnion() ? type.types : [type]).map(kindOf));
  const kind = (["complex", "list", "text"] as const).find((wanted) => kinds.includes(wanted));
  return kind && operandAdvice(operation.operatorToken.getText(file), kind);
}

function kindOf(type: TypeScript.Type): Operand | undefined {
  if (type.flags & ts.TypeFlags.StringLike) return "text";
  if (type.getProperty("re") && type.getProperty("im")) return "complex";
  return type.getProperty("map") ? "list" : undefined;
}
