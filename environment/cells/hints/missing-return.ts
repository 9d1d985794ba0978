import type { AnyNode } from "acorn";
import type { CellTree } from "../syntax/cell-tree";
import { type FunctionNode, isFunction, lastExpression, namesIn, placesIn, targetOf } from "../syntax/syntax";

/** Methods that are called for what their callback returns. */
const NEEDS_RESULT = /^(map|flatMap|filter|reduce(Right)?|some|every|find(Last)?(Index)?|sort|toSorted|from)$/;
const ONLY_A_VALUE = /^(Binary|Array|Object)Expression$|^(Identifier|Literal|TemplateLiteral)$/;

/** Finds functions that return nothing, although they are there for a value. Any call might be there for its effect. */
export class MissingReturns {
  /** The names of the functions that return nothing, from all cells so far. */
  private readonly voidFunctions = new Set<string>();

  find(cell: CellTree, source: string): AnyNode[] {
    const found: AnyNode[] = [];
    // The types have been stripped, and may have said that nothing is to be returned.
    const mayBeMeant = /\b(void|never)\b/.test(source);
    for (const name of cell.bindings.topLevel.keys()) this.voidFunctions.delete(name);
    for (const { node, around } of cell.places) {
      if (!isFunction(node) || !returnsNothing(node)) continue;
      const [parent, outer] = around;
      const [name] = namesIn(parent.type === "VariableDeclarator" ? parent.id : node.id);
      if (name && cell.isShared(name, around) && !/let|var/.test(cell.kindOf(name) ?? "")) this.voidFunctions.add(name);
      const isUsed = outer?.type !== "ExpressionStatement" || parent === lastExpression(cell.program);
      const isResultNeeded = isUsed && NEEDS_RESULT.test(methodOf(parent));
      const hasNoResult = "kind" in parent && (parent.kind === "constructor" || parent.kind === "set");
      const isForValue = isResultNeeded || endsWithValue(node.body) || hasNoEffect(cell, node);
      if (isForValue && !hasNoResult && !mayBeMeant) found.push(node);
    }
    for (const { node, around } of cell.places) {
      if (node.type !== "CallExpression" || node.callee.type !== "Identifier") continue;
      const [parent] = around;
      const isOperand = parent.type === "BinaryExpression" && /^[-*/%]/.test(parent.operator);
      if (isOperand && this.voidFunctions.has(node.callee.name) && cell.isShared(node.callee.name, around))
        found.push(node);
    }
    return found;
  }
}

/** An empty body is a blank to fill in. */
function returnsNothing({ body, async, generator }: FunctionNode): boolean {
  if (async || generator || body.type !== "BlockStatement" || body.body.length === 0) return false;
  const own = placesIn(body).filter(({ around }) => !around.some(isFunction));
  const returns = own.some(({ node }) => node.type === "ReturnStatement" && node.argument);
  return !returns && body.body.at(-1)?.type !== "ThrowStatement";
}

/** Whether a function only works on variables of its own, and calls nothing that could have an effect. */
function hasNoEffect(cell: CellTree, owner: FunctionNode): boolean {
  const inside = placesIn(owner.body);
  const newLists = inside.flatMap(({ node }) =>
    node.type === "VariableDeclarator" && node.init?.type === "ArrayExpression" ? namesIn(node.id) : [],
  );
  const isInNewList = (node: AnyNode): boolean =>
    node.type === "MemberExpression" && newLists.includes(cell.textOf(node.object));
  return inside.every(({ node, around }) => {
    const target = targetOf(node);
    if (target?.type === "Identifier") return cell.bindings.localScope(target.name, [...around, owner]);
    if (target) return (target.type as string) === "VariableDeclaration" || isInNewList(target);
    if (node.type !== "CallExpression") return !/^(New|Tagged|Throw|Import|Try)/.test(node.type) && !isDelete(node);
    const hasOwnCallback = /^(map|flatMap|filter|reduce)$/.test(methodOf(node)) && node.arguments.some(isFunction);
    const isPure = hasOwnCallback || /^(Math\.\w+|Number)$/.test(cell.textOf(node.callee));
    return isPure || (methodOf(node) === "push" && isInNewList(node.callee));
  });
}

const isDelete = (node: AnyNode): boolean => node.type === "UnaryExpression" && node.operator === "delete";

/** `(x) => { gain: x }` ends with a labelled value. */
function endsWithValue(node: AnyNode | null | undefined): boolean {
  switch (node?.type) {
    case "BlockStatement":
      return endsWithValue(node.body.at(-1));
    case "LabeledStatement":
      return endsWithValue(node.body);
    case "ExpressionStatement":
    case "ParenthesizedExpression":
      return endsWithValue(node.expression);
    case "IfStatement":
      return [node.consequent, node.alternate].some(endsWithValue);
    case "CallExpression":
      return "object" in node.callee && "name" in node.callee.object && node.callee.object.name === "Math";
    default:
      return ONLY_A_VALUE.test(node?.type ?? "");
  }
}

function methodOf(node: AnyNode): string {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  return callee?.type === "MemberExpression" && callee.property.type === "Identifier" ? callee.property.name : "";
}
