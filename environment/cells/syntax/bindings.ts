import type { AnyNode, Identifier, Pattern, Program, VariableDeclaration } from "acorn";
import { isFunction, namesIn, type Place, saysUseStrict } from "./syntax";

export type Kind = VariableDeclaration["kind"] | "function" | "class" | "import";

const BLOCK = /^(Program|BlockStatement|StaticBlock|SwitchStatement|For(In|Of)?Statement)$/;

/** Which names a cell declares, and for which part of it. */
export class Bindings {
  private readonly scopes = new Map<AnyNode, Map<string, Kind>>();
  /** The functions in blocks that also set a top-level `var` of their name. */
  readonly leavingBlocks = new Set<AnyNode>();

  constructor(
    private readonly program: Program,
    places: Place[],
    private readonly earlierKindOf: (name: string) => Kind | undefined = () => undefined,
  ) {
    for (const place of places) this.note(place);
    for (const place of places) this.hoistFromBlock(place);
  }

  /** The names that outlive the cell. */
  get topLevel(): ReadonlyMap<string, Kind> {
    return this.namesOf(this.program);
  }

  /** The function or block that declares a name, if that is not the cell as a whole. */
  localScope(name: Identifier["name"], around: AnyNode[]): AnyNode | undefined {
    const holds = (node: AnyNode, i: number): boolean =>
      node.type === "SwitchStatement" ? around[i - 1]?.type === "SwitchCase" : node !== this.program;
    return around.find((node, i) => holds(node, i) && this.scopes.get(node)?.has(name));
  }

  /** The node that a declaration's names belong to. A `var` ignores blocks. */
  scopeOf({ node, around }: Place, isVar = node.type === "VariableDeclaration" && node.kind === "var"): AnyNode {
    const holds = ({ type }: AnyNode, i: number): boolean =>
      isVar ? type === "Program" || type === "StaticBlock" || isFunction(around[i + 1]) : BLOCK.test(type);
    return around.find(holds) ?? this.program;
  }

  private note(place: Place): void {
    const { node } = place;
    const declare = (scope: AnyNode, pattern: Pattern | null | undefined, kind: Kind): void => {
      const known = this.namesOf(scope);
      // A function is there from the start, whatever `var` has its name.
      for (const name of namesIn(pattern)) if (known.get(name) !== "function") known.set(name, kind);
    };
    if (isFunction(node)) for (const parameter of node.params) declare(node, parameter, "let");
    switch (node.type) {
      case "VariableDeclaration":
        return node.declarations.forEach(({ id }) => declare(this.scopeOf(place), id, node.kind));
      case "FunctionDeclaration":
        return declare(this.scopeOf(place), node.id, "function");
      case "ClassDeclaration":
        declare(this.scopeOf(place), node.id, "class");
        return declare(node, node.id, "const");
      case "ClassExpression":
      case "FunctionExpression":
        return declare(node, node.id, "const");
      case "CatchClause":
        return declare(node, node.param, "let");
      case "ImportDeclaration":
        return node.specifiers.forEach(({ local }) => declare(this.program, local, "import"));
    }
  }

  /** In code that is not strict, a function in a block is also a `var`, unless that would clash with another name. */
  private hoistFromBlock(place: Place): void {
    const { node, around } = place;
    if (node.type !== "FunctionDeclaration" || !node.id || node.async || node.generator) return;
    const { name } = node.id;
    const [block, outer] = [this.scopeOf(place), this.scopeOf(place, true)];
    const between = around.slice(around.indexOf(block) + 1, around.indexOf(outer) + 1);
    const kinds = between.map((scope) => this.scopes.get(scope)?.get(name));
    const kind = kinds.pop() ?? (outer === this.program ? this.earlierKindOf(name) : undefined) ?? "var";
    if (block === outer || kinds.some(Boolean) || !/var|function/.test(kind) || around.some(saysUseStrict)) return;
    if (!this.namesOf(outer).has(name)) this.namesOf(outer).set(name, "var");
    if (outer === this.program) this.leavingBlocks.add(node);
  }

  private namesOf(scope: AnyNode): Map<string, Kind> {
    const names = this.scopes.get(scope) ?? new Map<string, Kind>();
    this.scopes.set(scope, names);
    return names;
  }
}
