// Presenting hides the cells that are not on the slide. The rest stay the page's own, and so stay live.
import { fitSlide } from "./fit-slide";
import { redrawPlots } from "./plots";
import { type Slide, slidesOf } from "./slides";

/** A presenter's remote sends these, so they move the slide whatever has the focus. */
const REMOTE_KEYS = ["PageDown", "PageUp"];
/** These keep all other keys for themselves. */
const TEXT_FIELDS = "input:not([type=checkbox], [type=range]), textarea, select, [contenteditable], .cm-editor";
/** These keep the arrows and the like, but not letters or Space. */
const HANDLES = "[type=range], [data-widget]";
const PRESSABLE = "button, summary, [type=checkbox]";
/** The address of a step, by its first cell, so that a reload keeps the place. */
const ADDRESS = /^#present(?:-(\d+))?$/;

interface Step {
  cells: HTMLElement[];
  slide: Slide<HTMLElement>;
}

interface Memory {
  at: number;
  withNotes: boolean;
}

const root = document.documentElement;

export function offerPresentation(): void {
  const bar = document.querySelector<HTMLElement>("[data-deck]");
  if (bar) new Presentation(bar).followAddress();
}

class Presentation {
  private readonly cells = [...document.querySelectorAll<HTMLElement>("[data-cell]")];
  private readonly slides = slidesOf(
    this.cells.filter((cell) => cell.firstElementChild ?? cell.dataset.slide),
    (cell) => cell.dataset.slide,
    (cell) => cell.querySelector(":scope > :is(h1, h2, h3)") !== null,
  );
  private readonly steps: Step[] = this.slides.flatMap((slide) => slide.steps.map((cells) => ({ cells, slide })));
  private readonly opener = document.querySelector("[data-present]") as HTMLButtonElement;
  private at = 0;
  /** Whether the focus was last moved by the keyboard. Only then does Space press a button. */
  private isTabbing = false;

  constructor(private readonly bar: HTMLElement) {
    const actions: Record<string, (control: HTMLInputElement) => unknown> = {
      back: () => this.move(-1),
      forward: () => this.move(1),
      code: () => this.move(-1, this.at),
      notes: ({ checked }) => {
        root.classList.toggle("with-notes", checked);
        if (this.isOn) this.show(this.at);
      },
      screen: () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen()),
      leave: () => this.leave(),
    };
    for (const [name, action] of Object.entries(actions)) {
      this.control(name).addEventListener("click", () => action(this.control(name)));
    }
    const { at = 0, withNotes = false } = (history.state ?? {}) as Partial<Memory>;
    if (this.steps[at]) this.at = at;
    if (withNotes) this.control("notes").click();
    this.offerJumps();
    this.control("notes").parentElement!.hidden = this.slides.every(({ notes }) => notes.length === 0);
    // JupyterLab needs a note folded, to keep it from students. Here it has the switch.
    for (const fold of document.querySelectorAll(".markdown[data-slide=notes] > details"))
      fold.setAttribute("open", "");
    this.control("screen").hidden = !document.fullscreenEnabled;
    this.opener.disabled = this.steps.length === 0;
    this.opener.addEventListener("click", () => this.show(this.at));
    addEventListener("pointerdown", () => (this.isTabbing = false), { capture: true });
    // These are heard first, since an editor or an explorer would keep them to itself.
    const first = [...REMOTE_KEYS, " "];
    addEventListener("keydown", (event) => first.includes(event.key) && this.onKey(event), { capture: true });
    addEventListener("keydown", (event) => this.onKey(event));
    // In the next frame, because a change of size inside the observer counts as a loop.
    const resizes = new ResizeObserver(() => requestAnimationFrame(() => this.isOn && this.layOut()));
    resizes.observe(document.body);
    addEventListener("hashchange", () => this.followAddress());
  }

  /** Goes to the step that the address names or, while presenting, to the one that holds a link's target. */
  followAddress(): void {
    const address = ADDRESS.exec(location.hash);
    const target = this.isOn ? document.querySelector(":target")?.closest<HTMLElement>("[data-cell]") : undefined;
    if ((!address && !target) || this.steps.length === 0) return;
    const index = Number(address?.[1] ?? target?.dataset.cell ?? 0);
    this.show(Math.max(0, this.steps.filter(({ cells }) => Number(cells[0].dataset.cell) <= index).length - 1));
  }

  /** Lists the slides, each under the last heading so far. */
  private offerJumps(): void {
    const list = this.control("jump");
    let title = "";
    for (const [i, slide] of this.slides.entries()) {
      const heading = slide.steps[0][0].querySelector("h1, h2, h3")?.cloneNode(true) as Element | undefined;
      for (const copy of heading?.querySelectorAll(".katex-mathml") ?? []) copy.remove();
      title = heading?.textContent ?? title;
      list.append(new Option(`${i + 1}. ${title}`, String(i)));
    }
    list.addEventListener("change", () => {
      this.move(
        1,
        this.steps.findIndex(({ slide }) => slide === this.slides[Number(list.value)]),
      );
      if (!this.isTabbing) this.bar.focus();
    });
  }

  private get isOn(): boolean {
    return root.classList.contains("presenting");
  }

  private control(name: string): HTMLInputElement {
    return this.bar.querySelector(`[name=${name}]`) as HTMLInputElement;
  }

  private show(at: number): void {
    this.at = at;
    const { cells, slide } = this.steps[at];
    if (!this.isOn) {
      root.classList.add("presenting");
      this.bar.focus();
      redrawPlots();
    }
    this.layOut();
    this.control("place").value = `${this.slides.indexOf(slide) + 1} / ${this.slides.length}`;
    this.control("jump").value = String(this.slides.indexOf(slide));
    this.bar.style.setProperty("--progress", String((at + 1) / this.steps.length));
    this.remember(`#present-${cells[0].dataset.cell}`);

    // The end of the step comes into view, as far as that keeps the start of its figure, result or text there.
    const start = cells[0].querySelector(".plot, .widget") ?? cells[0].querySelector(".output") ?? cells[0];
    scrollTo(0, 0);
    scrollTo(0, Math.min(this.hiddenBelow(), start.getBoundingClientRect().top - 8));
  }

  private layOut(): void {
    const { cells, slide } = this.steps[this.at];
    const scrolled = scrollY;
    fitSlide(this.cells, slide, cells);
    if (scrollY !== scrolled) scrollTo(0, scrolled);
  }

  /** The history's entry outlasts a reload. */
  private remember(address: string): void {
    history.replaceState({ at: this.at, withNotes: this.control("notes").checked } satisfies Memory, "", address);
  }

  /** Passes over the steps that show nothing while the code is hidden. */
  private move(direction: 1 | -1, from = this.at + direction): void {
    const before = this.at;
    for (let at = from; this.steps[at]; at += direction) {
      this.show(at);
      if (this.steps[at].cells.some((cell) => cell.offsetHeight > 0)) return;
    }
    if (this.at !== before) this.show(before);
  }

  /** The pixels of the current step that lie under the bar or below it. */
  private hiddenBelow(): number {
    const bottom = Math.max(...this.steps[this.at].cells.map((cell) => cell.getBoundingClientRect().bottom));
    return bottom - this.bar.getBoundingClientRect().top;
  }

  private leave(): void {
    root.classList.remove("presenting");
    this.remember(location.pathname + location.search);
    if (document.fullscreenElement) void document.exitFullscreen();
    redrawPlots();
    this.opener.focus({ preventScroll: true });
    if (this.at > 0) this.steps[this.at].slide.steps[0][0].scrollIntoView();
  }

  private onKey(event: KeyboardEvent): void {
    const { target } = event;
    const isCharacter = event.key.length === 1;
    const key = isCharacter ? event.key.toLowerCase() : event.key;
    this.isTabbing ||= key === "Tab";
    if (!this.isOn || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    if (!(target instanceof Element) || (key === " " && this.isTabbing && target.closest(PRESSABLE))) return;
    const isKept = target.closest(TEXT_FIELDS) ?? (!isCharacter && target.closest(HANDLES));
    if (isKept && !REMOTE_KEYS.includes(key)) {
      if (key === "Escape") this.bar.focus();
      return;
    }
    const readOn = (): void => (this.hiddenBelow() > 4 ? scrollBy(0, 0.7 * innerHeight) : this.move(1));
    const readBack = (): void => {
      const isCut = scrollY > 0 && this.steps[this.at].cells[0].getBoundingClientRect().top < 0;
      return isCut ? scrollBy(0, -0.7 * innerHeight) : this.move(-1);
    };
    const actions: Partial<Record<string, () => void>> = {
      ArrowRight: () => this.move(1),
      ArrowLeft: () => this.move(-1),
      ArrowDown: readOn,
      PageDown: readOn,
      " ": event.shiftKey ? readBack : readOn,
      ArrowUp: readBack,
      PageUp: readBack,
      Home: () => this.move(1, 0),
      End: () => this.move(-1, this.steps.length - 1),
      Escape: () => this.leave(),
      c: () => this.control("code").click(),
      n: () => this.control("notes").click(),
      f: () => this.control("screen").click(),
    };
    if (!actions[key]) return;
    event.preventDefault();
    event.stopPropagation();
    // Some browsers would still press the button when Space is let go.
    if (key === " ") this.bar.focus({ preventScroll: true });
    actions[key]();
  }
}
