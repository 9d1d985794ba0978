import type { Notebook } from "../../runner/notebook";
import { isLocked } from "./cell-roles";
import { element } from "./dom";
import { type Actions, LiveCell } from "./live-cell";
import { placeOf } from "./places";

/** The page's code cells: the published ones, and those that the reader adds. */
export class CellList {
  readonly published: readonly LiveCell[];
  /** In the order of the page. */
  readonly all: LiveCell[];

  constructor(
    { cells }: Notebook,
    private readonly actions: Actions,
  ) {
    this.published = [...document.querySelectorAll<HTMLElement>(".code[data-cell]")].map((root, i) => {
      const index = Number(root.dataset.cell);
      const tags = cells[index].metadata?.tags ?? [];
      return new LiveCell(root, `${i + 1}`, index, placeOf(cells, index), tags, actions, isLocked(cells[index]));
    });
    this.all = [...this.published];
  }

  addBelow(cell: LiveCell): LiveCell {
    const group = this.all.filter(({ index }) => index === cell.index);
    const low = cell.place.own ?? 0;
    const high = group[group.indexOf(cell) + 1]?.place.own ?? low + 1;
    // At random, so that two tabs do not take one number.
    return this.ownCell(group[0], low + ((high - low) * (1 + Math.random())) / 3);
  }

  /** The reader's cell with this number, which is made if it is new. */
  ownCell(above: LiveCell, own: number): LiveCell {
    const known = this.all.find(({ place }) => place.own === own);
    if (known) return known;
    const group = this.all.filter(({ index }) => index === above.index);
    const before = group.filter(({ place }) => (place.own ?? 0) < own).length;
    const source = element("div", "source", element("pre", "code"));
    const root = element("div", "own-cell answer", source, element("div", "outputs"));
    // Inside the published cell, it is on that cell's slide.
    above.root.insertBefore(root, group[before]?.root ?? null);
    const label = `${above.label}.${group.length}`;
    const cell = new LiveCell(root, label, above.index, { ...above.place, own }, ["answer"], this.actions);
    this.all.splice(this.all.indexOf(above) + before, 0, cell);
    this.actions.changed();
    return cell;
  }
}
