import type { AnyNode, Program } from "acorn";
import { Bindings, type Kind } from "./bindings";
import { Edits, OURS } from "./edits";
import { isFunction, parseCell, type Place, placesIn } from "./syntax";

/** The name by which a linked cell reaches what `start` returns. */
export const RUNTIME = `__cell_${OURS}`;
/** With a variable's name after it, the name of the box that holds that variable for all cells. */
export const BOX = `__box_${OURS}_`;

/** A cell's JavaScript, parsed, with the edits that will link it to the other cells. */
export class CellTree {
  readonly program: Program;
  readonly places: Place[];
  readonly bindings: Bindings;
  readonly edits: Edits;
  /** The variables whose boxes the edits refer to. */
  readonly boxed = new Set<string>();

  constructor(
    readonly javascript: string,
    private readonly earlierKindOf: (name: string) => Kind | undefined,
  ) {
    this.program = parseCell(javascript);
    this.places = placesIn(this.program);
    this.bindings = new Bindings(this.program, this.places, earlierKindOf);
    this.edits = new Edits(javascript);
  }

  kindOf(name: string): Kind | undefined {
    return this.bindings.topLevel.get(name) ?? this.earlierKindOf(name);
  }

  /** Whether a name, at some place, means a variable that all cells share. */
  isShared(name: string, around: AnyNode[]): boolean {
    return this.kindOf(name) !== undefined && !this.bindings.localScope(name, around);
  }

  /** The outer names that a later cell may yet declare, before the code that uses them runs. */
  unknownInFunctions(): string[] {
    return this.places.flatMap(({ node, around }) => {
      const runsLater = around.some((outer) => isFunction(outer) || outer.type === "ClassBody");
      const isUnknown =
        node.type === "Identifier" && !this.kindOf(node.name) && !this.bindings.localScope(node.name, around);
      return runsLater && isUnknown ? [node.name] : [];
    });
  }

  /** Code that reads a variable at some place. */
  read(name: string, around: AnyNode[]): string {
    return this.isShared(name, around) ? this.boxOf(name) + name : name;
  }

  /** What goes before the name of a shared variable. */
  boxOf(name: string): string {
    this.boxed.add(name);
    return `${BOX}${name}.`;
  }

  textOf({ start, end }: AnyNode): string {
    return this.javascript.slice(start, end);
  }
}
