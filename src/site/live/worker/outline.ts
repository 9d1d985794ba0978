// What a cell declares, uses and assigns.
import type { AnyNode } from "acorn";
import { Bindings } from "../../../cells/bindings";
import { isFunction, namesIn, parseCell, placesIn } from "../../../cells/syntax";

export interface Declaration {
  name: string;
  /** The names in the statement that declares it. */
  uses: string[];
  /** An import, a function or a primitive: using it does not change it. */
  isInert: boolean;
  /** A `var` that is not reached keeps the value from an earlier cell. */
  isVar: boolean;
}

/** Local names are left out. */
export interface Outline {
  declarations: Declaration[];
  uses: string[];
  /** As x is in `x = 1` and in `x.y[0]++`. */
  assigns: string[];
}

const PRIMITIVE = ["UnaryExpression", "BinaryExpression", "TemplateLiteral"];

export function outlineOf(javascript: string): Outline {
  const program = parseCell(javascript);
  const places = placesIn(program);
  const bindings = new Bindings(program, places);
  const mentions = places.flatMap(({ node, around }) => {
    const isImport = /^Import\w*Specifier$/.test(node.type) && "local" in node;
    const name = isImport ? "name" in node.local && node.local.name : node.type === "Identifier" && node.name;
    return name && !bindings.localScope(name, around) ? [{ name, path: [node, ...around] }] : [];
  });

  const declarations = [...bindings.topLevel].map(([name, kind]) => {
    const sites = mentions.filter((each) => each.name === name && declares(each.path, name));
    // A class's name is local to it, so it has no site, and may use anything.
    const statements = sites.length > 0 ? sites.map(({ path }) => path.at(-2)) : (program.body as AnyNode[]);
    const uses = mentions.filter(({ path }) => statements.includes(path.at(-2))).map((each) => each.name);
    return { name, uses, isInert: sites.length === 1 && isInert(sites[0].path), isVar: kind === "var" };
  });
  const assigns = mentions.filter(({ path }) => isAssigned(path)).map(({ name }) => name);
  return { declarations, uses: mentions.map(({ name }) => name), assigns };
}

// A path holds a node and those around it, innermost first.

function declares([node, ...around]: AnyNode[], name: string): boolean {
  const inName = (outer: AnyNode): boolean =>
    "id" in outer && namesIn(outer.id).includes(name) && node.end <= (outer.id?.end ?? 0);
  return node.type !== "Identifier" || around.some(inName);
}

function isInert([node, parent]: AnyNode[]): boolean {
  if (parent.type !== "VariableDeclarator") return node.type === "ImportSpecifier" || isFunction(parent);
  const { init } = parent;
  return !!init && (init.type === "Literal" ? !init.regex : isFunction(init) || PRIMITIVE.includes(init.type));
}

function isAssigned([node, ...around]: AnyNode[]): boolean {
  const [parent] = around;
  switch (parent.type) {
    case "MemberExpression":
      return parent.object === node && isAssigned(around);
    case "AssignmentPattern":
      return parent.left === node && isAssigned(around);
    case "ObjectPattern":
    case "ArrayPattern":
    case "RestElement":
    case "ParenthesizedExpression":
      return isAssigned(around);
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === node;
    default:
      return parent.type === "UpdateExpression" || (parent.type === "UnaryExpression" && parent.operator === "delete");
  }
}
