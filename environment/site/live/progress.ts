import { button, element } from "./dom";

/** Quick runs end before it appears. */
const DELAY_SECONDS = 0.7;

/** A bar at the foot of the window that says what is running and for how long, wherever the reader has scrolled. */
export class Progress {
  private readonly text = element("span", "");
  private readonly meter = element("progress", "");
  private readonly bar: HTMLElement;
  private timer?: number;
  private doing = "";

  constructor(stop: () => void) {
    this.meter.setAttribute("aria-label", "Cells done");
    this.bar = element("section", "live-progress screen-only", this.meter, this.text, button("Stop", stop));
    this.bar.setAttribute("aria-label", "Progress of the run");
  }

  get isOn(): boolean {
    return this.timer !== undefined;
  }

  show(doing: string, done: number, total: number): void {
    this.doing = doing;
    if (total > 1) this.meter.value = done / total;
    else this.meter.removeAttribute("value");
    const started = performance.now();
    this.timer ??= window.setInterval(() => {
      const seconds = (performance.now() - started) / 1000;
      this.text.textContent = `${this.doing}, ${Math.floor(seconds)} s`;
      if (seconds > DELAY_SECONDS && !this.bar.isConnected) document.body.append(this.bar);
    }, 250);
  }

  hide(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.bar.remove();
  }
}
