// A cell's JavaScript as a tree.
import { type AnyNode, type Identifier, parse, type Pattern, type Program } from "acorn";
import { fullAncestor } from "acorn-walk";

export type FunctionNode = Extract<AnyNode, { params: unknown }>;

/** A node and those around it, innermost first. */
export interface Place<Node extends AnyNode = AnyNode> {
  node: Node;
  around: AnyNode[];
}

export function parseCell(javascript: string): Program {
  return parse(javascript, {
    ecmaVersion: "latest",
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
    preserveParens: true,
  });
}

/** Every node, after those inside it. Names of properties and labels are left out. */
export function placesIn(root: AnyNode): Place[] {
  const places: Place[] = [];
  fullAncestor(root, (node, _, path) => {
    places.push({ node, around: path.slice(0, -1).reverse() });
  });
  return places;
}

export function isFunction(node: AnyNode): node is FunctionNode {
  return "params" in node;
}

export function isAwait(node: AnyNode): boolean {
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}

export function awaitsAtTop(places: Place[]): boolean {
  return places.some(({ node, around }) => isAwait(node) && !around.some(isFunction));
}

/** The bodies of the loops among these nodes, as far as the nearest function. */
export function loopBodiesAround(around: AnyNode[]): AnyNode[] {
  const end = around.findIndex(isFunction);
  return (end < 0 ? around : around.slice(0, end)).flatMap((node) =>
    /^(For|While|DoWhile)/.test(node.type) && "body" in node ? [node.body as AnyNode] : [],
  );
}

export function withoutParentheses(node: AnyNode): AnyNode {
  return node.type === "ParenthesizedExpression" ? withoutParentheses(node.expression) : node;
}

/** The variables that a pattern declares or assigns. */
export function identifiersIn(pattern: AnyNode | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersIn);
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => identifiersIn(part.type === "Property" ? part.value : part));
    case "AssignmentPattern":
      return identifiersIn(pattern.left);
    case "RestElement":
      return identifiersIn(pattern.argument);
    default:
      return [];
  }
}

export function namesIn(pattern: Pattern | null | undefined): string[] {
  return identifiersIn(pattern).map(({ name }) => name);
}

/** What a node assigns to, if it is an assignment of any kind. */
export function targetOf(node: AnyNode): Pattern | undefined {
  if (node.type === "UpdateExpression") return withoutParentheses(node.argument) as Pattern;
  const assigns = ["AssignmentExpression", "ForOfStatement", "ForInStatement"].includes(node.type);
  return assigns && "left" in node ? (withoutParentheses(node.left) as Pattern) : undefined;
}

/** The statement whose value the cell shows. */
export function lastExpression(program: Program): AnyNode | undefined {
  const last = program.body.filter((node) => node.type !== "EmptyStatement" && !isExportList(node)).at(-1);
  return last?.type === "ExpressionStatement" ? last.expression : undefined;
}

/** Whether a node makes the code inside it strict. */
export function saysUseStrict(node: AnyNode): boolean {
  const block = isFunction(node) ? node.body : node.type === "Program" && node;
  if (!block || (block.type !== "Program" && block.type !== "BlockStatement")) return node.type === "ClassBody";
  const texts = (block.body as AnyNode[])
    .filter((statement) => !isExportList(statement))
    .map((statement) => statement.type === "ExpressionStatement" && statement.expression)
    .map((expression) => expression && expression.type === "Literal" && expression.value);
  const index = texts.indexOf("use strict");
  return index >= 0 && texts.slice(0, index).every((text) => typeof text === "string");
}

/** The kernel's compiler adds these to every cell. */
const isExportList = (node: AnyNode): boolean => node.type === "ExportNamedDeclaration" && !node.declaration;
