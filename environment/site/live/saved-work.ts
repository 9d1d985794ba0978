import type { CellList } from "./cell-list";
import { button, element, notice } from "./dom";
import type { LiveCell } from "./live-cell";
import { matchEdits } from "./places";
import { type Edit, editAt, readEdits, replaceEdit } from "./storage";

/** Keeps the cells and the browser's storage in step, and speaks up whenever it cannot. */
export class SavedWork {
  /** Saved edits that belong to no cell of this page. */
  leftOver: Edit[] = [];
  /** Nothing has been edited since the last download. */
  isDownloaded = false;
  readonly leftOverPanel = element("div", "");
  private readonly edits = new Map<LiveCell, Edit | undefined>();
  private readonly unsaved = new Set<LiveCell>();

  constructor(
    private readonly cells: CellList,
    private readonly download: () => void,
  ) {
    addEventListener("storage", () => this.load());
    // A page that comes back from the browser's history has missed the events.
    addEventListener("pageshow", () => this.load());
    addEventListener("beforeunload", (event) => {
      if (!this.isDownloaded && [...this.unsaved].some((cell) => cell.isEdited)) event.preventDefault();
    });
  }

  load(): void {
    const saved = readEdits();
    if (!saved) return;
    const { published } = this.cells;
    const places = published.map((cell) => cell.place);
    const isOwn = (edit: Edit): boolean => edit.place?.own !== undefined && published.length > 0;
    const { matched, leftOver } = matchEdits(
      places,
      saved.filter((edit) => !isOwn(edit)),
    );
    const edits = new Map(published.map((cell, i) => [cell, matched[i]]));
    for (const [cell, edit] of edits) {
      if (!cell.isLocked || !edit) continue;
      edits.delete(cell);
      leftOver.push(edit);
    }
    for (const edit of saved.filter(isOwn)) {
      const above = published[matchEdits(places, [edit]).matched.indexOf(edit)] as LiveCell | undefined;
      const cell = this.cells.ownCell(above ?? published[published.length - 1], Number(edit.place?.own));
      if (!above) cell.setNotice("moved", notice("The cell above this one of yours is gone, so yours is at the end."));
      edits.set(cell, edit);
    }
    for (const cell of this.cells.all) {
      const edit = edits.get(cell);
      if (this.unsaved.has(cell)) continue;
      // Storage was cleared, or another tab reset the cell. The text on the screen may now be the only copy.
      if (!edit && cell.isEdited) cell.reset();
      this.edits.set(cell, edit);
      if (edit) cell.show(edit.text);
      this.tellIfChanged(cell);
    }
    this.showLeftOver(leftOver);
  }

  /** @param at where to save, by default where the cell's edit already is */
  save(cell: LiveCell, at = this.edits.get(cell)): void {
    const edit = cell.isEdited ? { ...(at ?? editAt(cell.place)), text: cell.source } : undefined;
    this.isDownloaded = false;
    if (replaceEdit(this.edits.get(cell), edit) || (!edit && !this.edits.get(cell))) {
      this.edits.set(cell, edit);
      this.unsaved.delete(cell);
      cell.setNotice("unsaved");
      this.load();
    } else if (!this.unsaved.has(cell)) {
      this.unsaved.add(cell);
      const text = "This edit is not saved: the browser's storage is full or blocked. Download your work to keep it.";
      cell.setNotice("unsaved", notice(text, button("Download my work", this.download)));
    }
  }

  private tellIfChanged(cell: LiveCell): void {
    const before = this.edits.get(cell)?.place?.published ?? cell.place.published;
    if (cell.isOwn || !cell.isEdited || before === cell.place.published) return cell.setNotice("changed");
    const text =
      "The author has changed this cell since you edited it. Your version is in the cell, and theirs is now:";
    const keep = button("Keep mine", () => this.save(cell, editAt(cell.place)));
    const take = button("Use theirs", () => cell.reset());
    cell.setNotice("changed", notice(text, element("pre", "", cell.place.published), keep, take));
  }

  private showLeftOver(edits: Edit[]): void {
    if (JSON.stringify(edits) === JSON.stringify(this.leftOver)) return;
    this.leftOver = edits;
    const boxes = edits.map((edit) => {
      const text = edit.place
        ? "Set aside: your edit to a cell that has since been changed, removed or locked. It is kept here, and in the download:"
        : "Two tabs edited one cell at once. The other version is kept here, and in the download:";
      const discard = button("Discard", () => {
        if (confirm("Discard this edit for good?")) replaceEdit(edit, undefined);
        this.load();
      });
      const where = edit.place?.context ? [element("p", "", `It stood below: “${edit.place.context}…”`)] : [];
      return notice(text, element("pre", "", edit.text), ...where, discard);
    });
    this.leftOverPanel.replaceChildren(...boxes);
  }
}
