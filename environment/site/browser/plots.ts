// A figure starts as a picture. Plotly is large, so it takes over only when the reader points at the figure.
import { messageOf } from "../../runner/errors";
import { type Figure, type Form, inForm } from "../../runner/figure-forms";
import { readJsonTag } from "../prose/html";
import { loadScript } from "./load-script";

const STEP_METHODS = ["animate", "restyle", "relayout", "update"] as const;

declare const Plotly: {
  newPlot(element: Element, figure: Figure & { config: object }): Promise<unknown>;
  purge(element: Element): void;
} & Record<(typeof STEP_METHODS)[number], (element: Element, ...args: unknown[]) => Promise<unknown>>;

/** The style sheets have the same limit. */
const narrowScreen = matchMedia("screen and (max-width: 600px)");
const plots = new Map<Element, Plot>();
const inView = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) void plots.get(target)?.wake();
  },
  { rootMargin: "50% 0px" },
);
/** Figures that are out of sight are drawn one at a time, with pauses in which the page can take a click. */
let unseen: Promise<unknown> = Promise.resolve();
const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
const firstScroll = new Promise((resolve) => addEventListener("scroll", resolve, { once: true }));

narrowScreen.addEventListener("change", () => {
  // Printing is no reason to draw again, and would not wait for it.
  if (!matchMedia("print").matches) redrawPlots();
});

/** Takes charge of the figures in this element, and lets go of those that have left the page. */
export function attachPlots(within: Element): void {
  for (const [element, plot] of plots) if (!element.isConnected) plot.release();
  for (const element of within.querySelectorAll<HTMLElement>("[data-plot]")) plots.set(element, new Plot(element));
}

/** After the screen has changed. In a presentation every figure is live, without being pointed at. */
export function redrawPlots(): void {
  for (const [element, plot] of plots) {
    if (plot.isAwake) void plot.wake();
    else if (formNow() !== "wide") inView.observe(element);
  }
}

function formNow(): Form {
  if (narrowScreen.matches) return "narrow";
  return document.documentElement.classList.contains("presenting") ? "slide" : "wide";
}

class Plot {
  private readonly frame: HTMLElement;
  private readonly sliders: HTMLInputElement[];
  private readonly canvas = Object.assign(document.createElement("div"), { className: "canvas", ariaHidden: "true" });
  private readonly resizes = new ResizeObserver(() => this.fit());
  private figure?: Figure;
  private drawn?: { form: Form; width: number; steps: string[] };
  private work = Promise.resolve();
  private isWaiting = false;

  constructor(private readonly element: HTMLElement) {
    this.frame = element.querySelector(".frame") as HTMLElement;
    this.sliders = [...element.querySelectorAll("input")];
    for (const type of ["mousemove", "focusin", "input", "click"])
      element.addEventListener(type, () => void this.wake());
    for (const slider of this.sliders) slider.addEventListener("input", () => showValue(slider));
    // Plotly would take a swipe for a zoom. A tap still reaches it, as a click.
    this.frame.addEventListener("touchstart", (event) => event.stopPropagation(), { capture: true, passive: true });
    if (!this.frame.firstChild) {
      inView.observe(element);
      // With no picture it would print blank. So it is drawn even out of sight, after those that are in sight.
      unseen = unseen.then(async () => element.isConnected && pause(100).then(() => this.wake()));
    }
    // Once the reader moves on: a slider should answer at once, and the picture is too wide for a phone.
    void firstScroll.then(() => (this.sliders.length > 0 || narrowScreen.matches) && inView.observe(element));
  }

  get isAwake(): boolean {
    return this.drawn !== undefined;
  }

  /** Draws what is missing. A call waits its turn, so a fast slider skips the steps that it has left behind. */
  wake(): Promise<void> {
    if (this.isWaiting) return this.work;
    this.isWaiting = true;
    this.work = this.work
      .then(() => this.draw())
      .catch((error: unknown) => {
        this.frame.dataset.status = `The figure cannot be drawn. ${messageOf(error)}`;
      });
    return this.work;
  }

  release(): void {
    plots.delete(this.element);
    inView.unobserve(this.element);
    this.resizes.disconnect();
    if (this.isAwake) Plotly.purge(this.canvas);
  }

  private async draw(): Promise<void> {
    this.isWaiting = false;
    if (!this.figure) {
      this.frame.dataset.status = "Loading…";
      const script = this.element.dataset.plot;
      await Promise.all([script && loadScript(script), loadScript("plotly")]);
      this.figure = (script ? JSON.parse(siteTexts[script]) : readJsonTag(this.element)) as Figure;
    }
    if (!this.element.isConnected) return;
    const form = formNow();
    if (this.drawn?.form !== form) {
      // Plotly writes into what it is given.
      const figure = structuredClone(inForm(this.figure, form));
      const { width, height } = figure.layout;
      this.drawn = { form, width, steps: this.sliders.map(({ defaultValue }) => defaultValue) };
      this.canvas.style.cssText = `--width:${width};--height:${height}`;
      this.frame.append(this.canvas);
      this.fit();
      this.resizes.observe(this.frame);
      await Plotly.newPlot(this.canvas, { ...figure, config: { displayModeBar: false } });
      this.element.classList.add("awake");
      delete this.frame.dataset.status;
    }
    for (const [i, { value, dataset }] of this.sliders.entries()) {
      if (this.drawn.steps[i] === value) continue;
      this.drawn.steps[i] = value;
      const step = this.figure.layout?.sliders?.[Number(dataset.slider)].steps?.[Number(value)];
      const method = STEP_METHODS.find((name) => name === (step?.method ?? "restyle"));
      // Our own figures describe each step there.
      const description = this.figure.frames?.[Number(value)]?.layout?.meta;
      if (typeof description === "string") this.frame.ariaLabel = description;
      if (method) await Plotly[method](this.canvas, ...structuredClone(step?.args ?? []));
    }
  }

  private fit(): void {
    if (this.drawn) this.frame.style.setProperty("--scale", String(this.frame.clientWidth / this.drawn.width || 1));
  }
}

function showValue(slider: HTMLInputElement): void {
  const label = (JSON.parse(slider.dataset.labels ?? "[]") as string[])[slider.valueAsNumber];
  slider.setAttribute("aria-valuetext", label);
  slider.parentElement?.querySelector("b")?.replaceChildren(label);
}
