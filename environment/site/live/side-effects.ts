// When an answer cannot change what any other cell gives. What is not listed here as safe counts as a change.
import type { AnyNode, Program } from "acorn";
import { Bindings } from "../../cells/syntax/bindings";
import { namesIn, parseCell, placesIn } from "../../cells/syntax/syntax";
import { attempt } from "../../runner/errors";
import { toJavaScript } from "../worker/typescript";
import type { Step } from "./run-order";

/** A name from outside the cell. `text` goes on through its members, as in "Math.cos". */
interface Use {
  name: string;
  text: string;
  how: "read" | "assigned" | "other";
}

interface Names {
  declared: string[];
  /** Those that hold no state: the library's functions, which also leave their arguments alone, and its checkers. */
  stateless: string[];
  uses: Use[];
  /** It can reach shared state other than by a variable's name. */
  hasIndirectAccess?: boolean;
}

const STATELESS = /^(undefined|NaN|Infinity|display|console\.log|Number|Array|(Math|Number|Array|JSON)\.\w+)$/;
const INDIRECT_ACCESS =
  /^(this|require|eval|Function|self|globalThis)$|^import\b\s*\(|\.(constructor|prototype|__proto__)$/;
/** None of a cell that does not compile will run. */
const UNCOMPILED: Names = { declared: [], stateless: [], uses: [] };
const parsed = new Map<string, Names>();

/** Whether a cell declares no name that the rest of the run has, and does no more than arithmetic with their variables. */
export function hasNoSideEffects(step: Step, run: readonly Step[]): boolean {
  const { declared, uses } = namesOf(step);
  const isSafe = ({ name, text, how }: Use): boolean => {
    if (how !== "other") return how === "read";
    const owners = run.map(namesOf).filter((names) => names.declared.includes(name));
    if (owners.length > 0) return owners.every(({ stateless }) => stateless.includes(name));
    // A name that nothing has made, as while it is being typed, only throws.
    return STATELESS.test(text) || !(name in globalThis);
  };
  const clashes = (other: Names): boolean =>
    declared.some((name) => other.declared.includes(name) || other.uses.some((use) => use.name === name));
  const others = run.filter((other) => other !== step).map(namesOf);
  return uses.every(isSafe) && !others.some(clashes) && !run.some((each) => namesOf(each).hasIndirectAccess);
}

function namesOf({ source }: Step): Names {
  const names = parsed.get(source) ?? attempt(() => findNames(toJavaScript(source).code)) ?? UNCOMPILED;
  parsed.set(source, names);
  return names;
}

function findNames(javascript: string): Names {
  const program = parseCell(javascript);
  const places = placesIn(program);
  const bindings = new Bindings(program, places);
  const textOf = ({ start, end }: AnyNode): string => javascript.slice(start, end);
  const uses = places.flatMap(({ node, around }): Use[] => {
    if (node.type !== "Identifier" || bindings.localScope(node.name, around)) return [];
    if ((bindings.topLevel.get(node.name) ?? "import") !== "import") return [];
    const end = around.findIndex((outer) => outer.type !== "MemberExpression" || outer.start !== node.start);
    const whole = around[end - 1] ?? node;
    return [{ name: node.name, text: textOf(whole), how: howUsed(whole, around[end], textOf) }];
  });
  const hasIndirectAccess = places.some(({ node }) => INDIRECT_ACCESS.test(textOf(node)));
  return { declared: [...bindings.topLevel.keys()], stateless: statelessIn(program), uses, hasIndirectAccess };
}

function howUsed(node: AnyNode, parent: AnyNode, textOf: (node: AnyNode) => string): Use["how"] {
  if (parent.type === "UnaryExpression") return parent.operator === "delete" ? "assigned" : "read";
  if (parent.type === "BinaryExpression" || parent.type === "ExpressionStatement") return "read";
  if (parent.type === "CallExpression" && parent.callee !== node && /^Math\.\w+$/.test(textOf(parent.callee))) {
    return "read";
  }
  const mayBeTarget =
    /Pattern|Rest|Update|Parenthesized/.test(parent.type) || ("left" in parent && parent.left === node);
  return mayBeTarget ? "assigned" : "other";
}

function statelessIn({ body }: Program): string[] {
  return body.flatMap((node) => {
    if (node.type === "ImportDeclaration" && node.source.value === "movable-antenna") {
      return node.specifiers.map(({ local }) => local.name);
    }
    if (node.type !== "VariableDeclaration" || node.kind !== "const") return [];
    return node.declarations.flatMap(({ id, init }) =>
      init?.type === "CallExpression" && "name" in init.callee && init.callee.name === "exercise" ? namesIn(id) : [],
    );
  });
}
