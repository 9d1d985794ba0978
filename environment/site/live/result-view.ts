import { loadScript } from "../browser/load-script";
import { showOutputs, wakeOutputs } from "../browser/show-outputs";
import { button, element, notice } from "./dom";
import { download } from "./download";
import { hasFailed, type Result } from "./run-order";

const REDRAW_MILLISECONDS = 100;
/** In pixels. A taller result scrolls in a box of its own, so that an endless loop cannot stretch the page. */
const TALLEST = 3000;

/** The text of a mark's button, and what it does. */
export type Remedy = [text: string, act: () => void];

/** A cell's outputs and files, and the bar above them that says when they are out of date. */
export class ResultView {
  /** What is shown, once the cell has run on this page. */
  result?: Result;
  /** A run has been asked for, and has not ended by itself. */
  isAwaited = false;
  private readonly published: HTMLElement;
  private readonly text = element("span", "");
  private readonly button = button("", () => this.remedy?.[1]());
  private readonly bar = element("div", "live-mark", this.text, this.button);
  private readonly files = element("div", "live-files screen-only");
  private remedy?: Remedy;
  private showsPublished = true;
  private drawing?: number;
  private draw?: () => void;

  constructor(
    readonly outputs: HTMLElement,
    private readonly actions: { changed(): void },
  ) {
    this.published = outputs.cloneNode(true) as HTMLElement;
    outputs.after(this.files);
  }

  get isEmpty(): boolean {
    return (this.result?.outputs ?? this.published.children).length === 0 && !this.result?.files;
  }

  /** It shows only an exercise's prompt to answer it. */
  get isPrompt(): boolean {
    return this.outputs.querySelector(".output:only-child > .ma-unanswered") !== null;
  }

  /**
   * @param isAsPublished the run was of the published code, for a later cell's sake. Then the stored figures stay, since
   * they print and need no drawing, and an explorer keeps what the reader has done with it.
   */
  show(result: Result, isAsPublished: boolean): void {
    clearTimeout(this.drawing);
    this.drawing = undefined;
    this.result = result;
    const offers = [...(result.files ?? [])].map((file) => button(`Download ${file[0]}`, () => download(...file)));
    this.files.replaceChildren(...offers);
    if (result.files) this.files.closest("details")?.setAttribute("open", "");
    this.showsPublished &&= isAsPublished && !hasFailed(result) && !!this.outputs.querySelector(".plot, .widget");
    if (this.showsPublished) return;
    // The script for all other outputs has come with the worker.
    const hasProse = result.outputs.some(({ data }) => data?.["text/markdown"] ?? data?.["text/latex"]);
    Promise.resolve(hasProse && loadScript("prose"))
      .then(() => result === this.result && showOutputs(this.outputs, result.outputs))
      .then(() => this.boxIn(this.outputs.scrollHeight > TALLEST))
      .catch((error: Error) => this.outputs.replaceChildren(notice(error.message)));
  }

  showSoon(result: Result, isAsPublished: boolean): void {
    // The cell may have been reset since it finished.
    if (result.isWhole && result !== this.result) return;
    this.draw = () => this.show(result, isAsPublished);
    this.drawing ??= window.setTimeout(() => {
      this.draw?.();
      this.actions.changed();
    }, REDRAW_MILLISECONDS);
  }

  reset(): void {
    clearTimeout(this.drawing);
    this.drawing = this.result = undefined;
    this.isAwaited = false;
    this.files.replaceChildren();
    this.boxIn(false);
    if (this.showsPublished) return;
    this.showsPublished = true;
    this.outputs.replaceChildren(...this.published.cloneNode(true).childNodes);
    wakeOutputs(this.outputs);
  }

  /** @param text what the bar says; with none, there is no bar */
  mark(state: "current" | "stale" | "withheld", text: string, remedy?: Remedy): void {
    this.outputs.classList.toggle("stale", state !== "current");
    this.outputs.hidden = state === "withheld";
    this.files.hidden = state !== "current" || !this.result?.files;
    this.remedy = remedy;
    this.button.hidden = !remedy;
    if (remedy && this.button.textContent !== remedy[0]) this.button.textContent = remedy[0];
    if (this.text.textContent !== text) this.text.textContent = text;
    if (!text) this.bar.remove();
    else if (!this.bar.isConnected) this.outputs.before(this.bar);
  }

  /** The box shows its end, where an error or the note of too much output stands. */
  private boxIn(isTall: boolean): void {
    this.outputs.classList.toggle("boxed", isTall);
    if (!isTall) return this.outputs.removeAttribute("tabindex");
    this.outputs.tabIndex = 0;
    this.outputs.scrollTop = this.outputs.scrollHeight;
  }
}
