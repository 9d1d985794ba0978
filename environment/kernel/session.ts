import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import type { CellError } from "../cells/output/cell-error";
import type { Publish } from "../cells/output/cell-output";
import { CellRun } from "../cells/output/cell-run";
import { mimeBundle, requireStorable } from "../cells/output/mime-bundles";
import { Evaluator, interrupted } from "./evaluator";
import { INTERRUPTED, signalsHandled } from "./interrupts";
import { paced } from "./pace";
import { hasPendingWork } from "./pending-work";
import { captureStreams } from "./streams";
import { onTslabDisplay } from "./tslab";
import { EXIT_ERROR } from "./wire";

export interface ExecuteRequest {
  code: string;
  silent?: boolean;
  store_history?: boolean;
  user_expressions?: Record<string, string>;
  /** Sent by JupyterLab and other editors, and not by programs that run a whole notebook. */
  cellId?: string;
  /** Ours, for the runner's --skip-type-check. */
  skip_type_check?: boolean;
}

/** One that is `stopped` has been interrupted, so its code must not go on after an `await`. */
type Cell = CellRun & { stopped?: boolean };

const asText = (value: unknown): string => inspect(value, { depth: 4 });

/** Runs cells, and sends all that they print, show or throw, even later, to the cell that started the work. */
export class Session {
  private count = 0;
  private latest?: Cell;
  private running?: Cell;
  /** A function, because Node shows the store when a cell prints a timer. */
  private readonly origin = new AsyncLocalStorage<() => Cell>();
  readonly evaluator = new Evaluator(process.cwd(), () => this.origin.getStore()?.().stopped === true);

  /** Takes over the process's streams, its uncaught errors, its exit and SIGINT, and gives it `display`. */
  captureProcess(): void {
    captureStreams((name, text) => this.cell()?.output.write(name, text));
    hideTrackingOfPromises();
    Object.assign(globalThis, { display: (...values: unknown[]) => this.cell()?.display(values) });
    onTslabDisplay((content, isUpdate) => {
      requireStorable(content.data, asText);
      this.cell()?.output.send(isUpdate ? "update_display_data" : "display_data", content);
    });

    const onUncaught = (thrown: unknown): void => {
      const error = this.evaluator.scope.describe(thrown);
      if (error.ename !== EXIT_ERROR && !this.origin.getStore()?.().stopped) this.fail(error);
    };
    process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
    process.on("SIGINT", () => this.interrupt());
    process.exit = (code) => {
      const exit = new Error(`The cell called process.exit(${code ?? ""}). The kernel keeps running.`);
      exit.name = EXIT_ERROR;
      // Reported here and not where it lands, so that a catch block cannot hide it.
      this.fail(this.evaluator.scope.describe(exit));
      throw exit;
    };
  }

  interrupt(): void {
    if (!this.running) return;
    this.running.stopped = true;
    this.fail(interrupted(), this.running);
  }

  /** @param beforeFailing runs when the cell has failed, before the front end is told */
  async execute(request: ExecuteRequest, publish: Publish, beforeFailing: () => Promise<void>): Promise<object> {
    const { code, silent = false, store_history: isCounted = true, cellId: id } = request;
    const count = isCounted && !silent ? ++this.count : this.count;
    const send = id === undefined ? publish : paced(publish, () => this.running === cell && !cell.stopped);
    const cell: Cell = new CellRun(
      { id, label: `In[${count}]`, source: code },
      silent ? () => undefined : send,
      asText,
    );
    this.evaluator.compiler.checksTypes = !request.skip_type_check;
    if (!silent) this.latest = cell;
    cell.output.send("execute_input", { code, execution_count: count });
    await this.run(cell, (value) => cell.showResult(value, count));

    if (cell.error) await beforeFailing();
    if (cell.stopped && hasPendingWork()) {
      cell.error?.traceback.push(
        "Timers and other background work may still be running. Restart the kernel to end them.",
      );
    }
    cell.end();
    if (cell.error) return { status: "error", execution_count: count, ...cell.error };
    const values: [string, object][] = [];
    for (const [name, expression] of Object.entries(request.user_expressions ?? {})) {
      values.push([name, await this.evaluateSilently(name, expression)]);
    }
    return { execution_count: count, payload: [], user_expressions: Object.fromEntries(values) };
  }

  private async evaluateSilently(label: string, expression: string): Promise<object> {
    const cell = new CellRun({ label, source: `(${expression}\n)` }, () => undefined, asText);
    let data;
    await this.run(cell, async (value) => {
      data = await mimeBundle(value, asText);
      // What cannot be sent must fail this expression, and not the reply.
      JSON.stringify(data);
    });
    cell.end();
    return cell.error ? { status: "error", ...cell.error } : { status: "ok", data, metadata: {} };
  }

  private async run(cell: Cell, useValue: (value: unknown) => Promise<unknown>): Promise<void> {
    const work = async (): Promise<void> => {
      const outcome = await this.evaluator.evaluate(cell.code);
      if ("error" in outcome) cell.fail(outcome.error);
      else await cell.untilFailure(useValue(outcome.value));
    };
    this.running = cell;
    await this.origin.run(() => cell, work).catch((thrown) => cell.fail(this.evaluator.scope.describe(thrown)));
    cell.stopped ||= cell.error?.ename === INTERRUPTED;
    // Busy work after an `await` keeps an interrupt waiting.
    await signalsHandled();
    this.running = undefined;
    // Let a rejection that nobody awaits, or a timer of no delay, surface while this cell is still the current one.
    await sleep(1);
    await nextTurn();
  }

  private cell(): Cell | undefined {
    return this.origin.getStore()?.() ?? this.latest;
  }

  private fail(error: CellError, cell = this.cell()): void {
    cell?.fail(error);
    if (cell?.isOver === false) this.evaluator.abandon();
  }
}

/** Node follows a promise to its cell by symbols that it sets on it, and would print them. */
function hideTrackingOfPromises(): void {
  function hide(this: object): object {
    for (const key of Object.getOwnPropertySymbols(this)) Reflect.defineProperty(this, key, { enumerable: false });
    return this;
  }
  Reflect.defineProperty(Promise.prototype, inspect.custom, { value: hide, writable: true, configurable: true });
}
