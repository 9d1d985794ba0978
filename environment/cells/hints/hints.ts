// Hints on code that runs, but hardly as it was meant. They never change what it does.
import type { CellCode, CellError, CellPlace } from "../output/cell-error";
import type { CellTree } from "../syntax/cell-tree";
import type { Parser } from "../syntax/tokens";
import { hintLine, MISSING_RETURN } from "./advice";
import { adviceOnError } from "./errors";
import { MissingReturns } from "./missing-return";
import { watchOperators } from "./operators";
import { watchers } from "./probes";
import { missingSemicolons } from "./semicolons";

const MAX_HINTS = 5;

export class Hints {
  private readonly missingReturns = new MissingReturns();
  /** The advice given while the present cell has run. Once is enough. */
  private readonly given = new Set<string>();
  private present?: CellCode;

  constructor(
    private readonly warn: (text: string) => void,
    private readonly parse: Parser,
  ) {}

  /** Adds the watching code to a cell. The result gives the hints known before it runs, and what that code calls. */
  watch(cell: CellTree, code: CellCode, placeOf: (offset: number) => CellPlace): () => object {
    const { reports, sites } = watchOperators(cell, code.source);
    for (const node of this.missingReturns.find(cell, code.source)) reports.push({ node, advice: MISSING_RETURN });
    return () => {
      this.present = code;
      this.given.clear();
      for (const { line, advice } of missingSemicolons(code.source, this.parse))
        this.give(advice, () => `line ${line}`);
      for (const { node, advice } of reports) this.give(advice, () => this.nameOf(placeOf(node.start)));
      return watchers((site, value, other) => {
        const { node, check } = sites[site];
        this.give(check(value, other), () => this.nameOf(placeOf(node.start)));
      });
    };
  }

  /** Gives the hint that an error would have had if it had failed the cell. Not every browser tells its place. */
  onCaught(error: CellError, place: CellPlace | undefined): void {
    const source = (place ?? this.present)?.source ?? "";
    this.give(adviceOnError(error, source), () => place && this.nameOf(place));
  }

  private give(advice: string | undefined, place: () => string | undefined): void {
    if (advice === undefined || this.given.has(advice) || this.given.size === MAX_HINTS) return;
    this.given.add(advice);
    this.warn(`${hintLine(advice, place())}\n`);
  }

  private nameOf({ label, source, offset }: CellPlace): string {
    const line = `line ${source.slice(0, offset).split("\n").length}`;
    // "In[3]" needs no word before it.
    return label === this.present?.label ? line : `${/^\d/.test(label) ? "cell " : ""}${label}, ${line}`;
  }
}
