import { AsyncLocalStorage } from "node:async_hooks";
import { StringDecoder } from "node:string_decoder";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { mimeBundles } from "../cells/mime-bundles";
import { CellOutput, type Publish } from "../cells/cell-output";
import type { Evaluator } from "./evaluator";
import { describeThrown } from "./traceback";
import { onTslabDisplay } from "./tslab";
import { type CellError, EXIT_ERROR } from "./wire";

export interface ExecuteRequest {
  code: string;
  silent?: boolean;
  store_history?: boolean;
}

type ExecuteReply = { execution_count: number } & (
  { status: "ok"; payload: []; user_expressions: object } | ({ status: "error" } & CellError)
);

interface Cell {
  output: CellOutput;
  error?: CellError;
  finished: boolean;
}

/** Runs cells, and sends all that they print, show or throw, even later, to the cell that started the work. */
export class Session {
  private count = 0;
  private latest?: Cell;
  private readonly origin = new AsyncLocalStorage<Cell>();

  constructor(private readonly evaluator: Evaluator) {}

  /** Takes over the process's streams, its uncaught errors, its exit and SIGINT. */
  captureProcess(): void {
    for (const name of ["stdout", "stderr"] as const) {
      const decoder = new StringDecoder();
      process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
        this.cell()?.output.write(name, typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)));
        const callback = rest.at(-1);
        if (typeof callback === "function") process.nextTick(callback);
        return true;
      };
    }
    onTslabDisplay((content, isUpdate) => {
      this.cell()?.output.send(isUpdate ? "update_display_data" : "display_data", content);
    });

    const onUncaught = (thrown: unknown): void => {
      const error = describeThrown(thrown);
      if (error.ename !== EXIT_ERROR) this.fail(error);
    };
    process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
    process.on("SIGINT", () => this.evaluator.executor.interrupt());
    process.exit = (code) => {
      const exit = new Error(`The cell called process.exit(${code ?? ""}). The kernel keeps running.`);
      exit.name = EXIT_ERROR;
      // Reported here and not where it lands, so that a catch block cannot hide it.
      this.fail(describeThrown(exit));
      throw exit;
    };
  }

  /** @param beforeFailing runs when the cell has failed, before the front end is told */
  async execute(request: ExecuteRequest, publish: Publish, beforeFailing: () => Promise<void>): Promise<ExecuteReply> {
    const { code, silent = false, store_history: isCounted = true } = request;
    const count = isCounted && !silent ? ++this.count : this.count;
    const cell: Cell = { output: new CellOutput(silent ? () => undefined : publish), finished: false };
    if (!silent) this.latest = cell;
    cell.output.send("execute_input", { code, execution_count: count });

    await this.origin.run(cell, () => this.runAndShow(cell, code, count));
    // Let a rejection that nobody awaits, or a timer of no delay, surface while this cell is still the current one.
    await sleep(1);
    await nextTurn();

    if (cell.error) await beforeFailing();
    cell.finished = true;
    cell.output.end();
    if (!cell.error) return { status: "ok", execution_count: count, payload: [], user_expressions: {} };
    cell.output.send("error", cell.error);
    return { status: "error", execution_count: count, ...cell.error };
  }

  private async runAndShow(cell: Cell, source: string, count: number): Promise<void> {
    try {
      const outcome = await this.evaluator.evaluate({ label: `In[${count}]`, source });
      if ("error" in outcome) {
        cell.error ??= outcome.error;
        return;
      }
      const bundles = await mimeBundles(outcome.value, (value) => inspect(value, { depth: 4 }));
      for (const data of bundles) {
        if (bundles.length === 1) cell.output.send("execute_result", { data, metadata: {}, execution_count: count });
        else cell.output.send("display_data", { data, metadata: {} });
      }
    } catch (thrown) {
      cell.error ??= describeThrown(thrown);
    }
  }

  private cell(): Cell | undefined {
    return this.origin.getStore() ?? this.latest;
  }

  private fail(error: CellError): void {
    const cell = this.cell();
    if (cell?.finished) cell.output.send("error", error);
    else if (cell) {
      cell.error ??= error;
      // The cell may be awaiting the very work that has just failed.
      this.evaluator.executor.interrupt();
    }
  }
}
