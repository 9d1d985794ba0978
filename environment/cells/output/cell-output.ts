import { Screen } from "./stream-text";

export type Publish = (type: string, content: object) => void;

// Early writes go out at once, so they show even if the cell then hangs. Later ones are batched, because
// Jupyter's server drops output that comes at more than 1000 messages a second.
const UNBATCHED_WRITES = 50;
const BATCH_MILLISECONDS = 50;
const BATCH_CHARACTERS = 1 << 18;
/** How fast JupyterLab draws text, with room to spare. It draws all of a stream again for each new piece. */
const CHARACTERS_PER_MILLISECOND = 500;

/** Everything that one cell sends to the front end, in order, during its run and after it. */
export class CellOutput {
  private writes = 0;
  private dueAt = 0;
  private halves = { stdout: "", stderr: "" };
  /** The stream that was written to last. Any other output ends it. */
  private stream?: { name: string; screen: Screen; length: number };
  private batch?: { name: string; text: string; timer: ReturnType<typeof setTimeout> };

  constructor(private readonly publish: Publish) {}

  write(name: "stdout" | "stderr", written: string): void {
    // The first half of a surrogate pair waits for its second.
    const text = this.halves[name] + written;
    const whole = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.length - 1 : text.length;
    this.halves[name] = text.slice(whole);
    this.add(name, text.slice(0, whole));
  }

  send(type: string, content: object): void {
    this.flush();
    this.stream = undefined;
    this.publish(type, content);
  }

  /** Sends all that is left. */
  end(): void {
    for (const name of ["stdout", "stderr"] as const) this.add(name, this.halves[name]);
    this.halves = { stdout: "", stderr: "" };
    this.flush();
  }

  private add(name: string, text: string): void {
    if (text === "") return;
    if (this.batch?.name !== name) this.flush();
    this.batch ??= {
      name,
      text: "",
      timer: setTimeout(() => this.flush(), Math.max(0, this.dueAt - performance.now())),
    };
    this.batch.text += text;
    const isDue = performance.now() > this.dueAt || this.batch.text.length > BATCH_CHARACTERS;
    if (++this.writes <= UNBATCHED_WRITES || isDue) this.flush();
  }

  private flush(): void {
    if (!this.batch) return;
    const { name, text, timer } = this.batch;
    clearTimeout(timer);
    if (this.stream?.name !== name) this.stream = { name, screen: new Screen(), length: 0 };
    // Cleared first, since an interrupt can end the publishing.
    this.batch = undefined;
    this.publish("stream", { name, text: this.stream.screen.mended(text) });
    this.stream.length += text.length;
    this.dueAt = performance.now() + BATCH_MILLISECONDS + this.stream.length / CHARACTERS_PER_MILLISECOND;
  }
}
