// `^` for a power, and arithmetic on what is no number. Types cannot tell the latter: mathjs's are often `any`, and
// it declares that `dot` gives a number.
import type { AnyNode, AssignmentExpression, BinaryExpression } from "acorn";
import { type CellTree, RUNTIME } from "../cell-tree";
import { type Place, withoutParentheses } from "../syntax";
import { NEGATIVE_INDEX, type Operand, operandAdvice, POWER } from "./advice";
import type { Findings, Judge } from "./hints";

type Operation = BinaryExpression | AssignmentExpression;

const ARITHMETIC = /^([-+*/%]|\*\*)=?$/;
const BITWISE = /^([&|~]|<<|>>>?)=?$/;

export function watchOperators(cell: CellTree, source: string, findings: Findings): void {
  const watch = (node: AnyNode, judge: Judge, watcher = "operand"): void =>
    cell.edits.wrap(node, `${RUNTIME}.${watcher}(`, `, ${findings.suspect(node, judge)})`);
  const statementsOnBits = new Set(cell.places.filter(worksOnBits).map(({ around }) => around.at(-2)));

  for (const { node, around } of cell.places) {
    if (node.type === "UnaryExpression" && node.operator === "-" && !isNumber(node.argument)) {
      watch(node.argument, judgeOf("-", node.argument));
    } else if (node.type === "MemberExpression" && /^-\d+$/.test(cell.textOf(node.property))) {
      const isPlain = node.object.type !== "Super" && !around.some(({ type }) => type === "ChainExpression");
      if (isPlain && around[0].type !== "NewExpression") {
        watch(node.object, (value) => (Array.isArray(value) ? NEGATIVE_INDEX : undefined));
      }
    } else if (node.type !== "BinaryExpression" && node.type !== "AssignmentExpression") {
      continue;
    } else if (node.operator.startsWith("^")) {
      if (statementsOnBits.has(around.at(-2)) || /xor\b|\bxor/i.test(source)) continue;
      if (looksLikePower(cell, node, source)) findings.report(node, POWER);
      for (const side of node.type === "BinaryExpression" ? [node.left, node.right] : [node.right]) {
        const judge = judgeOf("^", side);
        watch(side, (value) => (typeof value === "number" && value % 1 !== 0 ? POWER : judge(value)), "anyValue");
      }
    } else if (ARITHMETIC.test(node.operator)) {
      const isAlone =
        node.type === "BinaryExpression" && (node.operator !== "+" || [node.left, node.right].some(isNumber));
      if (isText(node.left) || isText(node.right)) {
        if (node.operator === "*") watch(isText(node.left) ? node.left : node.right, judgeOf("*", node));
      } else if (isAlone) {
        for (const side of [node.left, node.right]) if (!isNumber(side)) watch(side, judgeOf(node.operator, side));
      } else watchPair(cell, { node, around }, findings);
    }
  }
}

/** Whether `+` joins text depends on both operands, and the target of `+=` cannot be wrapped. */
function watchPair(cell: CellTree, { node, around }: Place<Operation>, findings: Findings): void {
  const { left, right, operator } = node;
  let first = readAgain(cell, left, around);
  if (!first && node.type === "BinaryExpression") {
    cell.edits.wrap(left, `${RUNTIME}.hold(`, ")");
    first = `${RUNTIME}.held.value`;
  }
  const [judgeLeft, judgeRight] = [judgeOf(operator, left), judgeOf(operator, right)];
  const site = findings.suspect(node, (b, a) => {
    // A target that cannot be read again may hold text, to which a list is fairly added.
    const joinsText = typeof a === "string" || typeof b === "string" || (!first && kindOf(b) === "list");
    return operator.startsWith("+") && joinsText ? undefined : (judgeLeft(a) ?? judgeRight(b));
  });
  cell.edits.wrap(right, `${RUNTIME}.secondOperand(${first ?? 0}, `, `, ${site})`);
}

/** Code that gives the value of `x` or `list[i]` once more, with no side effect. */
function readAgain(cell: CellTree, node: AnyNode, around: AnyNode[]): string | undefined {
  if (node.type === "Identifier") return cell.read(node.name, around);
  if (node.type === "Literal" && typeof node.value === "number") return node.raw;
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const [list, index] = [node.object, node.property].map((part) => readAgain(cell, part, around));
  return list && index && `${RUNTIME}.entry(${list}, ${index})`;
}

function judgeOf(operator: string, operand: AnyNode): Judge {
  // Elsewhere undefined may be meant, as in `counts[key] + 1 || 1`.
  const isResult = operand.type === "CallExpression" && operand.callee.type === "Identifier";
  const adds = operator.startsWith("+");
  return (value) => {
    const kind = kindOf(value);
    if (!kind || (kind === "undefined" && !isResult)) return undefined;
    // Text such as "2", and a complex number of mathjs that is real, turn into the right number.
    const isReal = kind === "text" ? !Number.isNaN(Number(value)) : kind === "complex" && isRealOfMathjs(value);
    return isReal && !adds ? undefined : operandAdvice(operator, kind);
  };
}

function isRealOfMathjs(value: unknown): boolean {
  const { isComplex, im } = value as { isComplex?: boolean; im: number };
  return isComplex === true && im === 0;
}

export function kindOf(value: unknown): Operand | undefined {
  if (value === undefined) return "undefined";
  if (typeof value === "string") return "text";
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value) || ArrayBuffer.isView(value) || "isMatrix" in value) return "list";
  return "re" in value && "im" in value ? "complex" : undefined;
}

/** Whether the syntax alone shows that an expression gives a number. */
function isNumber(expression: AnyNode): boolean {
  const node = withoutParentheses(expression);
  if (node.type === "Literal") return typeof node.value === "number";
  if (node.type === "UnaryExpression") return node.operator !== "typeof";
  if (node.type !== "BinaryExpression") return false;
  return node.operator !== "+" || (isNumber(node.right) && isNumber(node.left));
}

function isText(expression: AnyNode): boolean {
  const node = withoutParentheses(expression);
  if (node.type === "BinaryExpression") return node.operator === "+" && (isText(node.right) || isText(node.left));
  return node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string");
}

function worksOnBits({ node }: Place): boolean {
  if (node.type === "Literal") return /^0[box]/i.test(node.raw ?? "");
  return "operator" in node && BITWISE.test(node.operator);
}

/** `x^2`, `10 ^ n`, `(-1) ^ n` and `a^b`, but not `a ^ b` or `flag ^ 1`. */
function looksLikePower(cell: CellTree, { left, right, operator }: Operation, source: string): boolean {
  const [base, exponent] = [cell.textOf(left), cell.textOf(right)];
  if (/^-?(?![01](?![\d.]))[\d.]+(?![\dn])/.test(exponent) || /(?<![\w.])(2|10|\(-1\))$/.test(base)) return true;
  const [last, first] = [/[\w$]*.$/su.exec(base), /^.[\w$]*/su.exec(exponent)];
  return operator === "^" && !/^[01]$/.test(exponent) && source.includes(`${last?.[0]}^${first?.[0]}`);
}
