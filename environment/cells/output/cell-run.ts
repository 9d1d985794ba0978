import type { CellCode, CellError } from "./cell-error";
import { CellOutput, type Publish } from "./cell-output";
import { hasContent, type Inspect, itemsOf, type MimeBundle, mimeBundle } from "./mime-bundles";

/** One run of a cell: what it shows, and how it ends. Its timers may go on using it afterwards. */
export class CellRun {
  readonly output: CellOutput;
  /** The first thing to go wrong before its end. */
  error?: CellError;
  isOver = false;
  private onFailure?: () => void;
  private readonly failure = new Promise<void>((resolve) => (this.onFailure = resolve));
  /** Resolves once the values with an async display method have been shown too, and rejects if one failed. */
  private waiting?: Promise<void>;

  constructor(
    readonly code: CellCode,
    publish: Publish,
    private readonly inspect: Inspect,
  ) {
    this.output = new CellOutput(publish);
  }

  /** The cells' `display`: shows each value at once, as if it had ended the cell. */
  display(values: unknown[]): void {
    const show = (data: MimeBundle): void =>
      hasContent(data) ? this.output.send("display_data", { data, metadata: {} }) : undefined;
    for (const item of values.flatMap(itemsOf)) {
      const bundle = mimeBundle(item, this.inspect);
      if (!this.waiting && !(bundle instanceof Promise)) {
        show(bundle);
        continue;
      }
      const last = Promise.all([bundle, this.waiting])
        .then(([ready]) => show(ready))
        .finally(() => this.waiting === last && (this.waiting = undefined));
      this.waiting = last;
    }
  }

  /** Shows the cell's last value. Undefined shows nothing. */
  async showResult(value: unknown, count: number): Promise<void> {
    await this.waiting;
    const items = value === undefined ? [] : itemsOf(value);
    const bundles = (await Promise.all(items.map(async (item) => mimeBundle(item, this.inspect)))).filter(hasContent);
    for (const data of this.isOver ? [] : bundles) {
      if (bundles.length === 1) this.output.send("execute_result", { data, metadata: {}, execution_count: count });
      else this.output.send("display_data", { data, metadata: {} });
    }
  }

  /** Waits for some work, but no longer than until the cell fails: it may be awaiting the very thing that has failed. */
  async untilFailure(work: Promise<unknown>): Promise<void> {
    await Promise.race([work, this.failure]);
  }

  fail(error: CellError): void {
    if (this.isOver) return this.output.send("error", error);
    this.error ??= error;
    this.onFailure?.();
  }

  end(): void {
    this.isOver = true;
    this.output.end();
    if (this.error) this.output.send("error", this.error);
  }
}
