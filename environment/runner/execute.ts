import { type CellError, plainError } from "../cells/output/cell-error";
import { kernelCommand } from "../kernel/kernelspec";
import { EXIT_ERROR } from "../kernel/wire";
import { KernelClient, KernelDied, type Listener, within } from "./kernel-client";
import { type Cell, hasTag, isExecuted, joinText, type Notebook, type Output } from "./notebook";
import { OutputLog } from "./output-log";

export interface Failure {
  /** Among all the notebook's cells, from 0. Absent if the kernel did not start. */
  cellIndex?: number;
  /** Within that cell, from 1. */
  cellLine?: number;
  message: string;
}

interface Execution {
  /** A copy of the notebook with fresh outputs, up to the failure if there is one. */
  notebook: Notebook;
  failure?: Failure;
  warning?: string;
}

export interface ExecuteOptions {
  /** The kernel's working folder. */
  folder: string;
  /** For each cell. */
  timeoutSeconds: number;
  skipTypeCheck?: boolean;
  onCell?: (done: number, total: number) => void;
}

/** With the usual four V8 helper threads each, kernels that run side by side get in each other's way. */
const SHARING_CORES = ["--v8-pool-size=1"];
const MAX_OUTPUT_MEGABYTES = 20;
/** How long a cell has to stop after SIGINT. */
const INTERRUPT_SECONDS = 2;
/** How long timers and other work may go on after the last cell. An interval would never end. */
const SETTLE_SECONDS = 5;
const UNFINISHED_WORK =
  `Work that this cell or an earlier one started was still going ${SETTLE_SECONDS} s after the last cell. ` +
  "Put `await` before it, or end it with clearTimeout, clearInterval or its close().";
const TYPE_ADVICE =
  "To run it all the same, as the site does, add --skip-type-check, or start the cell with // @ts-nocheck";

/** Runs every code cell in a fresh kernel, and stops at the first failure. */
export async function executeNotebook(original: Notebook, options: ExecuteOptions): Promise<Execution> {
  const notebook = structuredClone(original);
  const code = [...notebook.cells.entries()].filter(([, cell]) => isExecuted(cell));
  for (const [, cell] of code) Object.assign(cell, { execution_count: null, outputs: [] });
  forgetEarlierRun(notebook);
  const runnable = code.filter(([, cell]) => joinText(cell.source).trim() !== "");
  if (runnable.length === 0) return { notebook, warning: "It has no code to run." };

  let kernel: KernelClient | undefined;
  try {
    kernel = await KernelClient.start(options.folder, (file) => kernelCommand(file, SHARING_CORES));
    notebook.metadata = { ...notebook.metadata };
    notebook.metadata.language_info = { ...notebook.metadata.language_info, ...(kernel.info.language_info as object) };
    const failure = await new Run(kernel, options).all(runnable);
    if (failure) noteFailure(notebook, failure);
    return { notebook, failure };
  } catch (error) {
    if (error instanceof KernelDied) return { notebook, failure: { message: error.message } };
    throw error;
  } finally {
    await kernel?.close();
  }
}

/** Drops the times and the verdicts that other tools have stored. */
function forgetEarlierRun({ metadata, cells }: Notebook): void {
  delete metadata?.papermill;
  for (const cell of cells) {
    delete cell.metadata?.papermill;
    if (isExecuted(cell)) for (const key of ["execution", "ExecuteTime"]) delete cell.metadata?.[key];
  }
}

/** A time-out or a dead kernel sends no error, yet a stored notebook should show where the run ended. */
function noteFailure({ cells }: Notebook, { cellIndex = 0, message }: Failure): void {
  const { outputs = [] } = cells[cellIndex];
  if (!outputs.some(({ output_type: type }) => type === "error")) {
    outputs.push({ ...plainError("RunFailed", message), output_type: "error" });
  }
}

class Run {
  private readonly log = new OutputLog();
  private failure?: Failure;
  private wake?: () => void;

  constructor(
    private readonly kernel: KernelClient,
    private readonly options: ExecuteOptions,
  ) {}

  async all(runnable: [index: number, Cell][]): Promise<Failure | undefined> {
    for (const [done, [index, cell]] of runnable.entries()) {
      this.options.onCell?.(done, runnable.length);
      await this.one(index, cell);
      if (this.failure) return this.failure;
    }

    const [lastIndex] = runnable[runnable.length - 1];
    const settling = this.kernel.request("settle_request", { seconds: SETTLE_SECONDS });
    const reply = await this.wait(lastIndex, settling, SETTLE_SECONDS + this.options.timeoutSeconds);
    if (!reply?.settled) this.fail(lastIndex, UNFINISHED_WORK);
    return this.failure;
  }

  private async one(index: number, cell: Cell): Promise<void> {
    const outputs: Output[] = (cell.outputs = []);
    let totalBytes = 0;
    const listener: Listener = (type, content, bytes) => {
      if (type === "execute_input") cell.execution_count = content.execution_count as number;
      if (type === "execute_input" || this.failure) return;
      totalBytes += bytes;
      if (totalBytes > MAX_OUTPUT_MEGABYTES * 1e6) {
        return this.fail(
          index,
          `Its output passed the limit of ${MAX_OUTPUT_MEGABYTES} MB. Print less, or write a file.`,
        );
      }
      this.log.record(outputs, type, content);
      if (type !== "error") return;
      const { ename, evalue, traceback } = content as unknown as CellError;
      if (hasTag(cell, "raises-exception") && ename !== EXIT_ERROR) return;
      const message = traceback.join("\n");
      const line = new RegExp(`^  in cell In\\[${cell.execution_count}\\], line (\\d+)`, "m").exec(message)?.[1];
      const isRefused = ename === "TypeError" && / \(TS\d+\)$/.test(evalue);
      this.fail(index, isRefused ? `${message}\n${TYPE_ADVICE}` : message, Number(line ?? 1));
    };
    const content = { code: joinText(cell.source), silent: false, allow_stdin: false, stop_on_error: false };
    const ours = { skip_type_check: this.options.skipTypeCheck };
    const request = this.kernel.request("execute_request", { ...content, ...ours }, listener);
    const reply = await this.wait(index, request, this.options.timeoutSeconds);
    if (reply && reply.status !== "ok" && !outputs.some((output) => output.output_type === "error")) {
      this.fail(index, `The kernel did not run it: ${JSON.stringify(reply)}`);
    }
  }

  /** The reply, or undefined after a failure: a time-out, a dead kernel, or an error from any cell so far. */
  private async wait<Reply>(index: number, request: Promise<Reply>, seconds: number): Promise<Reply | undefined> {
    const failed = new Promise<undefined>((resolve) => (this.wake = () => resolve(undefined)));
    try {
      const reply = await within(seconds, Promise.race([request, failed]));
      if (reply || this.failure) return reply;
    } catch (error) {
      if (!(error instanceof KernelDied)) throw error;
      this.fail(index, error.message);
      return undefined;
    }
    const failure = { cellIndex: index, message: `Timed out after ${seconds} s (see --timeout).` };
    this.failure = failure;
    this.kernel.process.interrupt();
    const stopped = await within(INTERRUPT_SECONDS, Promise.allSettled([request]));
    if (!stopped) failure.message += " It ignored the interrupt, so the kernel was killed.";
    return undefined;
  }

  private fail(cellIndex: number, message: string, cellLine?: number): void {
    this.failure ??= { cellIndex, cellLine, message };
    this.wake?.();
  }
}
