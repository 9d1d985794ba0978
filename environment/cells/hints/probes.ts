// A probe is code that is wrapped around an operand. It passes the value on unchanged, and has it checked if it is no number.
import type { AnyNode, AssignmentExpression, BinaryExpression } from "acorn";
import { type CellTree, RUNTIME } from "../syntax/cell-tree";
import { loopBodiesAround, type Place } from "../syntax/syntax";

export type Operation = BinaryExpression | AssignmentExpression;

/** What the probes call. Each hands its value on. */
export function watchers(look: (site: number, value: unknown, other?: unknown) => void): object {
  const held = { value: undefined as unknown };
  return {
    held,
    hold: (value: unknown) => (held.value = value),
    isArray: Array.isArray,
    operand(value: unknown, site: number) {
      if (typeof value !== "number") look(site, value);
      return value;
    },
    secondOperand(first: unknown, value: unknown, site: number) {
      if (typeof first !== "number" || typeof value !== "number") look(site, value, first);
      return value;
    },
    anyValue(value: unknown, site: number) {
      look(site, value);
      return value;
    },
  };
}

export function probe(cell: CellTree, { node, around }: Place, site: number): void {
  const value = temporary(cell, { node, around }, `__value${site}`);
  if (!value) return cell.edits.wrap(node, `${RUNTIME}.operand(`, `, ${site})`);
  cell.edits.wrap(node, `(typeof (${value} = `, `) === "number" ? ${value} : ${RUNTIME}.operand(${value}, ${site}))`);
}

/** Shows both operands at once. The target of an assignment cannot be wrapped, so it is read again if it can be. */
export function probePair(cell: CellTree, { node, around }: Place<Operation>, site: number): void {
  const { left, right } = node;
  let first = readAgain(cell, left, around);
  if (node.type === "BinaryExpression" && left.type !== "Identifier") {
    const held = temporary(cell, { node: left, around }, `__first${site}`);
    cell.edits.wrap(left, held ? `(${held} = ` : `${RUNTIME}.hold(`, ")");
    first = held ?? `${RUNTIME}.held.value`;
  }
  // A target that cannot be read may hold text, which anything can be added to.
  if (!first) return node.operator === "+=" ? undefined : probe(cell, { node: right, around }, site);
  // `held` must be read before the right operand runs, which may use it too.
  const value = !first.startsWith(RUNTIME) && temporary(cell, { node: right, around }, `__value${site}`);
  if (!value) return cell.edits.wrap(right, `${RUNTIME}.secondOperand(${first}, `, `, ${site})`);
  const slowly = `${RUNTIME}.secondOperand(${first}, ${value}, ${site})`;
  const areNumbers = `) === "number" && typeof ${first} === "number"`;
  cell.edits.wrap(right, `(typeof (${value} = `, `${areNumbers} ? ${value} : ${slowly})`);
}

/** Code that gives the value of `x` or `list[i]` once more, with no side effect. */
function readAgain(cell: CellTree, node: AnyNode, around: AnyNode[]): string | undefined {
  if (node.type === "Identifier") return cell.read(node.name, around);
  if (node.type === "Literal" && typeof node.value === "number") return node.raw;
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const [list, index] = [node.object, node.property].map((part) => readAgain(cell, part, around));
  return list && index && `(${RUNTIME}.isArray(${list}) ? ${list}[${index}] : "")`;
}

/** In a loop, declares a variable for a test in place. A call there would make arithmetic four times as slow. */
function temporary({ edits }: CellTree, { node, around }: Place, name: string): string | undefined {
  const [body] = loopBodiesAround(around) as (AnyNode | undefined)[];
  // A parenthesis would join a statement to the line before it.
  if (!body || around.some(({ type, start }) => type === "ExpressionStatement" && start === node.start))
    return undefined;
  edits.wrap(body, `{ var ${name};`, "}");
  return name;
}
