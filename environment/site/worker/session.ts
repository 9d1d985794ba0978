import { inspect } from "node-inspect-extracted";
import { type CellCode, plainError, pointAt } from "../../cells/output/cell-error";
import { CellRun } from "../../cells/output/cell-run";
import { CellScope } from "../../cells/scope";
import { createConsole } from "./console";
import { createRequire, explainMissingGlobal } from "./modules";
import { limited } from "./output-limit";
import type { Report } from "./protocol";
import { createTslab } from "./tslab";
import { parse, pointingAtSource, toJavaScript } from "./typescript";

type Program = (runtime: object) => () => unknown;
declare const linkedCell: Program;
declare function importScripts(address: string): void;

const describeValue = (value: unknown): string => inspect(value, { depth: 4 });
const [later, repeatedly] = [self.setTimeout.bind(self), self.setInterval.bind(self)];

/** Runs cells, and sends all that they print, show or throw to the page, as the kernel does to JupyterLab. */
export class Session {
  count = 0;
  private latest?: CellRun;
  /** The cell whose timer is running. */
  private origin?: CellRun;
  private readonly scope: CellScope;

  /** Takes over the worker's console, its timers and its uncaught errors. */
  constructor(
    assets: string,
    private readonly report: (report: Report) => void,
  ) {
    const write = (stream: "stdout" | "stderr", text: string): void => this.cell?.output.write(stream, text);
    const warn = (text: string): void => write("stderr", text);
    const require = createRequire({
      assets,
      warn,
      builtIn: { tslab: createTslab((type, content) => this.cell?.output.send(type, content)) },
      offer: (file) => this.cell?.output.send("file", file),
    });
    this.scope = new CellScope({ require, warn, parse, inspect: describeValue });
    Object.assign(console, createConsole(write));
    Object.assign(globalThis, {
      require,
      display: (...values: unknown[]) => this.cell?.display(values),
      setTimeout: this.traced(later),
      setInterval: this.traced(repeatedly),
    });
    const uncaught = (event: Event, thrown: unknown): void => {
      event.preventDefault();
      this.fail(thrown);
    };
    addEventListener("error", (event) => uncaught(event, event.error));
    addEventListener("unhandledrejection", (event) => uncaught(event, event.reason));
  }

  async execute({ label, source }: CellCode): Promise<void> {
    const count = ++this.count;
    const publish = limited((kind, json) => this.report({ type: "output", count, kind, json }));
    const cell = (this.latest = new CellRun({ label, source }, publish, describeValue));
    await cell.untilFailure(this.run(cell, count)).catch((thrown) => this.fail(thrown, cell));
    cell.end();
  }

  private async run(cell: CellRun, count: number): Promise<void> {
    const javascript = toJavaScript(cell.code.source);
    const linked = pointingAtSource(javascript, () => this.scope.link(cell.code, javascript));
    await load(linked.code)(linked.start())();
    await cell.showResult(linked.value(), count);
    // Let a rejection that nobody awaits, or a timer of no delay, surface while this cell is still the current one.
    await new Promise((resolve) => later(resolve, 1));
  }

  private get cell(): CellRun | undefined {
    return this.origin ?? this.latest;
  }

  private fail(thrown: unknown, cell = this.cell): void {
    if (!cell) return;
    const error = this.scope.describe(thrown);
    if (thrown instanceof SyntaxError && "pos" in thrown) {
      error.traceback.splice(1, 0, pointAt({ ...cell.code, offset: Number(thrown.pos) }));
    }
    const plainly = thrown instanceof ReferenceError && explainMissingGlobal(error.evalue);
    cell.fail(
      plainly ? plainError(error.ename, plainly, error.traceback.slice(1)) : this.scope.explain(error, cell.code),
    );
  }

  /** A timer whose output goes to the cell that set it. */
  private traced(timer: (run: () => void, delay?: number) => number) {
    return (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): number => {
      const { cell } = this;
      return timer(() => {
        this.origin = cell;
        try {
          callback(...values);
        } catch (thrown) {
          this.fail(thrown);
        }
        this.origin = undefined;
      }, delay);
    };
  }
}

/** WebKit gives no line for a frame of `eval`. For a script it writes the whole address, which ends with the cell's name. */
function load(code: string): Program {
  try {
    importScripts(`data:text/javascript;charset=utf-8,linkedCell=${code.replace(/[%#\s]/g, encodeURIComponent)}`);
    return linkedCell;
  } catch {
    // A host's policy may forbid such a script, and a syntax error in one may come without its message.
    return (0, eval)(code) as Program;
  }
}
