// `^` for a power, and arithmetic on what is no number. Types cannot tell the latter: mathjs's are often `any`, and
// it declares that `dot` gives a number.
import type { AnyNode } from "acorn";
import { type CellTree, RUNTIME } from "../syntax/cell-tree";
import { type Place, withoutParentheses } from "../syntax/syntax";
import { NEGATIVE_INDEX, type Operand, operandAdvice, POWER } from "./advice";
import { type Operation, probe, probePair } from "./probes";

/** Looks at a value that is no plain number, or at two operands, and gives advice if they show a mistake. */
type OperandCheck = (value: unknown, other?: unknown) => string | undefined;

interface Findings {
  /** Mistakes that the syntax shows. */
  reports: { node: AnyNode; advice: string }[];
  /** Those that only values can show. The cell's code refers to each by its index. */
  sites: { node: AnyNode; check: OperandCheck }[];
}

const ARITHMETIC = /^([-+*/%]|\*\*)=?$/;
const BITWISE = /^([&|~]|<<|>>>?)=?$/;

export function watchOperators(cell: CellTree, source: string): Findings {
  const findings: Findings = { reports: [], sites: [] };
  const statementsOnBits = new Set(cell.places.filter(worksOnBits).map(({ around }) => around.at(-2)));

  for (const { node, around } of cell.places) {
    const watch = (operand: AnyNode, check: OperandCheck): void =>
      probe(cell, { node: operand, around }, findings.sites.push({ node: operand, check }) - 1);
    if (node.type === "UnaryExpression" && node.operator === "-" && !isNumber(node.argument)) {
      watch(node.argument, checkFor("-"));
    } else if (node.type === "MemberExpression" && /^-\d+$/.test(cell.textOf(node.property))) {
      const isPlain = node.object.type !== "Super" && !around.some(({ type }) => /^(Chain|New)Expression/.test(type));
      if (isPlain) watch(node.object, (value) => (Array.isArray(value) ? NEGATIVE_INDEX : undefined));
    } else if (node.type === "BinaryExpression" || node.type === "AssignmentExpression") {
      if (ARITHMETIC.test(node.operator)) watchArithmetic(cell, { node, around }, findings);
      const mayBePower = node.operator.startsWith("^") && !statementsOnBits.has(around.at(-2));
      if (mayBePower && !/xor\b|\bxor/i.test(source)) watchXor(cell, node, source, findings);
    }
  }
  return findings;
}

function watchXor(cell: CellTree, node: Operation, source: string, findings: Findings): void {
  if (looksLikePower(cell, node, source)) findings.reports.push({ node, advice: POWER });
  for (const side of node.type === "BinaryExpression" ? [node.left, node.right] : [node.right]) {
    const check: OperandCheck = (value) => (typeof value === "number" && value % 1 ? POWER : checkFor("^")(value));
    cell.edits.wrap(side, `${RUNTIME}.anyValue(`, `, ${findings.sites.push({ node: side, check }) - 1})`);
  }
}

function watchArithmetic(cell: CellTree, { node, around }: Place<Operation>, findings: Findings): void {
  const { left, right, operator } = node;
  const adds = operator.startsWith("+");
  const check = checkFor(operator);
  if (adds && (isText(left) || isText(right))) return;
  if (node.type === "BinaryExpression" && (!adds || isNumber(left) || isNumber(right))) {
    for (const side of [left, right].filter((operand) => !isNumber(operand))) {
      probe(cell, { node: side, around }, findings.sites.push({ node: side, check }) - 1);
    }
    return;
  }
  // Whether `+` joins text depends on both operands.
  const checkPair: OperandCheck = (b, a) =>
    adds && (typeof a === "string" || typeof b === "string") ? undefined : (check(a) ?? check(b));
  probePair(cell, { node, around }, findings.sites.push({ node, check: checkPair }) - 1);
}

function checkFor(operator: string): OperandCheck {
  return (value) => {
    const kind = kindOf(value);
    if (!kind) return undefined;
    // Text such as "2", and a complex number of mathjs that is real, turn into the right number.
    const isReal = kind === "text" ? !Number.isNaN(Number(value)) : kind === "complex" && isRealOfMathjs(value);
    return isReal && !operator.startsWith("+") ? undefined : operandAdvice(operator, kind);
  };
}

function isRealOfMathjs(value: unknown): boolean {
  const { isComplex, im } = value as { isComplex?: boolean; im: number };
  return isComplex === true && im === 0;
}

function kindOf(value: unknown): Operand | undefined {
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
