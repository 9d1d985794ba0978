import { loadScript } from "../browser/load-script";
import { button, element, notice } from "./dom";
import type { Editor } from "./live-editor.entry";
import type { Place } from "./places";
import { ResultView } from "./result-view";
import { hasFailed } from "./run-order";

export interface Actions {
  edited(cell: LiveCell): void;
  /** Something has changed that the marks depend on. */
  changed(): void;
  run(cell: LiveCell, movesOn?: boolean): void;
  stop(): void;
  addBelow(cell: LiveCell): void;
}

/** One code cell of the page: its code, its buttons and what it has to say. */
export class LiveCell {
  source: string;
  readonly published: string;
  readonly view: ResultView;
  private readonly code: HTMLElement;
  private readonly runButton = button("Run", () => (this.busy ? this.actions.stop() : this.actions.run(this)));
  private readonly resetButton = button("Reset", () => (this.undo === undefined ? this.reset() : this.edit(this.undo)));
  private readonly status = element("span", "live-status");
  private readonly notices = new Map<string, HTMLElement>();
  private editor?: Editor;
  private busy?: string;
  /** A cell of the reader's own is removed by resetting it, so that this too can be undone. */
  private isRemoved = false;
  /** What a reset took away, until the next edit. */
  private undo?: string;

  /**
   * @param label its number among the published code cells, from 1; the reader's own after cell 5 are 5.1 and so on
   * @param index in the notebook, of this cell or of the one that it was added to
   */
  constructor(
    readonly root: HTMLElement,
    readonly label: string,
    readonly index: number,
    readonly place: Place,
    readonly tags: readonly string[],
    private readonly actions: Actions,
    readonly isLocked = false,
  ) {
    this.source = this.published = this.isOwn ? "" : place.published;
    this.view = new ResultView(root.querySelector(".outputs") as HTMLElement, actions);
    this.code = root.querySelector(".source > pre") as HTMLElement;
    const add = button("+ Cell", () => actions.addBelow(this));
    add.setAttribute("aria-label", `Add cell below cell ${label}`);
    this.status.setAttribute("role", "status");
    const name = element("span", "live-number", `${this.isOwn ? "Your cell" : "Cell"} ${label}`);
    const lock = isLocked ? element("span", "", "Locked. Import in your answer cell.") : "";
    const controls = [name, lock, this.status, this.resetButton, this.runButton, add];
    this.code.after(element("div", "live-controls screen-only", ...controls));
    this.runButton.title = "Ctrl-Enter, or Shift-Enter to move on";

    this.code.tabIndex = 0;
    this.code.classList.toggle("locked", isLocked);
    let point: { x: number; y: number } | undefined;
    // Under a mouse the editor is there before the click, so that a drag selects in it.
    this.code.addEventListener("pointermove", ({ pointerType }) => pointerType === "mouse" && void this.openEditor());
    this.code.addEventListener("pointerdown", ({ clientX: x, clientY: y }) => (point = { x, y }));
    this.code.addEventListener("focus", () => void this.openEditor(point));
    this.code.parentElement?.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      actions.run(this, event.shiftKey);
    });
  }

  get isOwn(): boolean {
    return this.place.own !== undefined;
  }

  get isEdited(): boolean {
    return this.source !== this.published;
  }

  get isSkipped(): boolean {
    return this.isRemoved || this.tags.includes("skip-execution");
  }

  /** Shows code that came from elsewhere, such as storage. */
  show(source: string): void {
    if (source === this.source) return;
    this.take(source);
    if (this.editor) return this.editor.setText(source);
    this.code.textContent = source;
    void this.openEditor();
  }

  /** Brings back the published code and outputs. */
  reset(): void {
    const discarded = this.isEdited ? this.source : undefined;
    if (this.busy) this.actions.stop();
    if (this.isEdited) this.edit(this.published);
    this.undo = discarded;
    this.isRemoved = this.isOwn;
    this.view.reset();
    this.setNotice("run");
    this.actions.changed();
  }

  /** @param busy what it is doing or waiting for, if anything */
  refresh(busy?: string): void {
    this.busy = busy;
    this.view.isAwaited ||= busy !== undefined;
    const name = (node: HTMLElement, text: string): void => {
      if (node.textContent !== text) node.textContent = text;
      node.setAttribute("aria-label", `${text} cell ${this.label}`);
    };
    const reset = this.isOwn ? "Remove" : "Reset";
    name(this.runButton, busy ? "Stop" : "Run");
    name(this.resetButton, this.undo === undefined ? reset : `Undo ${reset.toLowerCase()}`);
    this.resetButton.hidden = !this.isOwn && !this.isEdited && this.undo === undefined;
    this.root.classList.toggle("removed", this.isRemoved);
    this.root.hidden = this.isRemoved && this.undo === undefined;
    const text = busy ?? this.idleStatus();
    if (text !== this.status.textContent) this.status.textContent = text;
  }

  /** Puts the cursor in the code. @returns false if that is folded away, or on another slide */
  focus(): boolean {
    const box = this.root.querySelector(".source") as HTMLElement;
    if (!box.offsetParent || box.closest("details:not([open])") || this.isRemoved) return false;
    box.scrollIntoView({ block: "nearest" });
    if (this.editor) this.editor.focus();
    else this.code.focus({ preventScroll: true });
    return true;
  }

  /** Shows a notice under the cell, in place of the last on that topic. */
  setNotice(topic: string, node?: HTMLElement): void {
    this.notices.get(topic)?.remove();
    this.notices.delete(topic);
    if (!node) return;
    this.notices.set(topic, node);
    this.view.outputs.closest("details")?.setAttribute("open", "");
    this.view.outputs.before(node);
  }

  /** Unfolds the cell and takes the reader to it. */
  reveal(): void {
    this.root.querySelector("details")?.setAttribute("open", "");
    this.root.scrollIntoView({ block: "center" });
    this.runButton.focus();
  }

  private edit(source: string): void {
    this.show(source);
    this.actions.edited(this);
  }

  private take(source: string): void {
    this.source = source;
    this.undo = undefined;
    this.isRemoved = this.view.isAwaited = false;
    this.actions.changed();
  }

  private idleStatus(): string {
    const { result, isAwaited } = this.view;
    if (this.isRemoved) return "Removed";
    if (isAwaited) return "Stopped";
    if (result?.run.at(-1)?.source !== this.source) return this.isEdited || result ? "Edited, not run yet" : "";
    if (hasFailed(result)) return "Failed";
    return result.run.at(-2)?.cell === this ? "Done again, variables kept" : "Done";
  }

  private async openEditor(point?: { x: number; y: number }): Promise<void> {
    if (this.isLocked) return;
    try {
      await loadScript("live-editor");
      this.setNotice("editor");
    } catch (error) {
      return this.setNotice("editor", notice((error as Error).message));
    }
    if (this.editor) return;
    const hadFocus = document.activeElement === this.code;
    this.editor = createLiveEditor(this.source, `Code of cell ${this.label}`, (source) => {
      if (source === this.source) return;
      this.take(source);
      this.actions.edited(this);
    });
    this.code.replaceWith(this.editor.element);
    if (hadFocus) this.editor.focus(point);
    this.actions.changed();
  }
}
