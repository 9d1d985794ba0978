import type { AnyNode, Program } from "acorn";
import { Bindings } from "./bindings";
import { Edits } from "./edits";
import { parseCell, type Place, placesIn } from "./syntax";

/** The name by which a linked cell reaches what `start` returns. */
export const RUNTIME = "__cell";
/** The name of the object that holds the variables of all cells. */
export const VARIABLES = "__variables";

/** A cell's JavaScript, parsed, with the edits that will link it to the other cells. */
export class CellTree {
  readonly program: Program;
  readonly places: Place[];
  readonly bindings: Bindings;
  readonly edits: Edits;

  constructor(
    readonly javascript: string,
    private readonly isFromEarlierCell: (name: string) => boolean,
  ) {
    this.program = parseCell(javascript);
    this.places = placesIn(this.program);
    this.bindings = new Bindings(this.program, this.places);
    this.edits = new Edits(javascript);
  }

  /** Whether a name, at some place, means a variable that all cells share. */
  isShared(name: string, around: AnyNode[]): boolean {
    const isKnown = this.bindings.topLevel.has(name) || this.isFromEarlierCell(name);
    return isKnown && !this.bindings.localScope(name, around);
  }

  /** Code that reads a variable at some place. */
  read(name: string, around: AnyNode[]): string {
    return this.isShared(name, around) ? `${VARIABLES}.${name}` : name;
  }

  textOf({ start, end }: AnyNode): string {
    return this.javascript.slice(start, end);
  }
}
