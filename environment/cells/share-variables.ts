// Moves a cell's top-level variables into boxes that all cells share, and points every use of them there. So a function sees the
// latest value of a name, whichever cell has declared or assigned it since.
import type { AnyNode, Identifier, ImportDeclaration, VariableDeclaration } from "acorn";
import { BOX, type CellTree, RUNTIME } from "./syntax/cell-tree";
import { identifiersIn, isFunction, lastExpression, type Place, targetOf, withoutParentheses } from "./syntax/syntax";
import { isConstant } from "./variables";

/** For each name that an import declares, the export that it stands for, or null for the whole module. */
export type ImportedNames = Record<string, string | null>;

/** A declaration assigns to a property of this. */
const DECLARED = `${RUNTIME}.declared.`;

/** The last of a cell's edits. Returns the code that must run before the cell's own. */
export function shareVariables(cell: CellTree, isTypeChecked: boolean): string {
  const { edits, program, bindings } = cell;
  const last = lastExpression(program);
  if (last) edits.wrap(last, `${RUNTIME}.show((`, "))");

  const functions = [...bindings.topLevel].filter(([, kind]) => kind === "function");
  const hoisted = functions.map(([name]) => `${DECLARED}${name} = ${name};`);
  /** What goes before those uses of a name that cannot go straight to its box. */
  const holders = new Map<AnyNode, string>();
  for (const place of cell.places) {
    const { node, around } = place;
    if (node.type === "ImportExpression") edits.wrap(node, `${RUNTIME}.`);
    else if (node.type.startsWith("Export")) dropExport(cell, node);
    else if (node.type === "ImportDeclaration" && around[0] === program) {
      // A function, so that it can run first and still fail at its own line.
      edits.replace(node, `function __import${node.start}() { ${importCall(node)} }`);
      hoisted.push(`__import${node.start}();`);
    } else if (node.type === "VariableDeclaration" && bindings.scopeOf(place) === program) {
      for (const target of assignInstead(cell, { node, around })) holders.set(target, DECLARED);
    } else if (node.type === "ClassDeclaration" && node.id && bindings.scopeOf(place) === program) {
      edits.wrap(node, `${DECLARED}${node.id.name} = `, ";");
    } else if (node.type === "FunctionDeclaration" && node.id && bindings.leavingBlocks.has(node)) {
      edits.wrap(node, "", `${cell.boxOf(node.id.name)}${node.id.name} = ${node.id.name};`);
    } else if (!isTypeChecked) {
      for (const target of targetsToCheck(cell, place)) holders.set(target, `${RUNTIME}.checked.`);
    }
  }
  for (const { node, around } of cell.places) {
    if (node.type !== "Identifier" || (around[0].type === "FunctionDeclaration" && around[0].id === node)) continue;
    const holder = holders.get(node) ?? (cell.isShared(node.name, around) && cell.boxOf(node.name));
    if (holder) redirect(holder, cell, { node, around });
  }
  const boxes = [...cell.boxed].map((name) => `const ${BOX}${name} = ${RUNTIME}.boxOf("${name}");`);
  return [...boxes, ...hoisted].join("");
}

/** The constants and unknown names that a node assigns to, and what it deletes. A type checker refuses these. */
function targetsToCheck(cell: CellTree, { node, around }: Place): Identifier[] {
  const deleted = node.type === "UnaryExpression" && node.operator === "delete" && node.argument;
  return identifiersIn(deleted || targetOf(node)).filter(({ name }) => {
    const kind = cell.kindOf(name);
    return !cell.bindings.localScope(name, around) && (deleted || !kind || isConstant(kind));
  });
}

function redirect(holder: string, { edits }: CellTree, { node, around }: Place<Identifier>): void {
  const [parent] = around;
  const user = around.find(({ type }) => type !== "ParenthesizedExpression") ?? parent;
  const called = user.type === "CallExpression" ? user.callee : user.type === "TaggedTemplateExpression" && user.tag;
  if (called && withoutParentheses(called) === node) {
    // Or the box would be the function's `this`. A parenthesis must not start a statement, and join it to the last.
    const statement = around.find(({ type, start }) => type === "ExpressionStatement" && start === node.start);
    if (statement) edits.wrap(statement, "0, ");
    return edits.wrap(node, `(0, ${holder}`, ")");
  }

  const isAssigned = /^Assignment/.test(parent.type) && "left" in parent && parent.left === node;
  const owner = isAssigned && parent.type === "AssignmentPattern" ? around[1] : parent;
  const properties: AnyNode[] = owner.type === "ObjectPattern" ? owner.properties : [owner];
  const isShorthand = properties.some(
    (part) => part.type === "Property" && part.shorthand && part.start === node.start,
  );
  edits.wrap(node, isShorthand ? `${node.name}: ${holder}` : holder);

  // A function takes its name from a variable, but not from a property that it is assigned to.
  const value = isAssigned ? parent.right : parent.type === "VariableDeclarator" && parent.id === node && parent.init;
  const bare = value && withoutParentheses(value);
  if (bare && (isFunction(bare) || bare.type === "ClassExpression")) {
    edits.wrap(value, `{ ${node.name}: `, ` }.${node.name}`);
  }
}

/**
 * `const a = 1, b = 2` becomes `void (a = 1, b = 2)`, which may stand wherever the declaration did. Returns the names
 * that start anew there, as those of a `var` do not.
 */
function assignInstead(cell: CellTree, { node, around: [parent] }: Place<VariableDeclaration>): Identifier[] {
  const { edits } = cell;
  const keyword = { start: node.start, end: node.start + node.kind.length };
  const isLoopVariable = "left" in parent && parent.left === node;
  edits.replace(keyword, isLoopVariable ? "" : "void (");
  if (isLoopVariable) return [];

  const isInLoopHead = parent.type === "ForStatement" && parent.init === node;
  const { end } = node.declarations[node.declarations.length - 1];
  edits.wrap({ start: node.start, end }, "", isInLoopHead || end < node.end ? ")" : ");");
  if (node.kind === "var" && !opensEnum(cell, node)) return [];
  for (const declarator of node.declarations) if (!declarator.init) edits.wrap(declarator, "", " = undefined");
  return node.declarations.flatMap(({ id }) => identifiersIn(id));
}

/** An enum or a namespace compiles to `var E; (function (E) {…})(E || (E = {}));`, which would add to an earlier cell's. */
function opensEnum(cell: CellTree, node: VariableDeclaration): boolean {
  const name = cell.textOf(node.declarations[0]);
  const { body } = cell.program;
  const firstPart = body.findIndex((statement) => cell.textOf(statement).endsWith(`})(${name} || (${name} = {}));`));
  return body[firstPart - 1]?.end === node.end;
}

function importCall({ source, specifiers }: ImportDeclaration): string {
  const names: ImportedNames = {};
  for (const specifier of specifiers) {
    const { type, local } = specifier;
    if (type !== "ImportSpecifier") names[local.name] = type === "ImportDefaultSpecifier" ? "default" : null;
    else if (specifier.imported.type === "Identifier") names[local.name] = specifier.imported.name;
    else names[local.name] = String(specifier.imported.value);
  }
  return `${RUNTIME}.bind(${JSON.stringify(source.value)}, ${JSON.stringify(names)});`;
}

/** Every name of a cell is shared, so `export` adds nothing. */
function dropExport({ edits }: CellTree, node: AnyNode): void {
  const declaration = "declaration" in node && node.declaration;
  if (!declaration) return edits.replace(node, ";");
  const isNamed = node.type === "ExportNamedDeclaration" || ("id" in declaration && declaration.id);
  edits.replace({ start: node.start, end: declaration.start }, isNamed ? ";" : "void ");
}
