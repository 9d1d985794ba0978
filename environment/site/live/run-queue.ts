import { OutputLog } from "../../runner/output-log";
import type { Report, Request, WrittenFile } from "../worker/protocol";
import { canGoOn, type CodeCell, hasFailed, type Result, type Step } from "./run-order";

/** What the queue needs of the page. A cell that `isAsked` was not run merely for a later cell's sake. */
export interface RunListener<Cell> {
  startWorker(): Promise<Worker>;
  /** A cell has started or finished, or the queue has stopped. */
  changed(): void;
  /** There is more to show. It may come long after the cell has finished. */
  output(cell: Cell, result: Result, isAsked: boolean): void;
  /** @param failed an earlier cell that failed */
  finished(cell: Cell, result: Result, isAsked: boolean, failed?: Cell): void;
  broke(cell: Cell, reason: string): void;
}

interface Job<Cell extends CodeCell> {
  run: Step<Cell>[];
  asksForAll: boolean;
}

interface Done<Cell extends CodeCell> extends Step<Cell> {
  result: Result;
  isAsked: boolean;
}

/** Runs cells in order. A worker's variables cannot be wound back, so a run that cannot go on from them gets a new one. */
export class RunQueue<Cell extends CodeCell> {
  /** The first is under way. */
  jobs: Job<Cell>[] = [];
  /** What the worker has run. While there is a job, the last of them is running. */
  done: Done<Cell>[] = [];
  /** It outlives the worker. */
  ranLast?: Cell;
  private worker?: Promise<Worker>;
  private log = new OutputLog();

  constructor(private readonly page: RunListener<Cell>) {}

  get running(): Cell | undefined {
    return this.jobs[0] && this.ranLast;
  }

  isWaiting(cell: Cell): boolean {
    return this.jobs.some(({ run }) => run.at(-1)?.cell === cell);
  }

  /** @param run as `runTo` gives it, so that what is typed later does not run */
  add(run: Step<Cell>[], asksForAll = false): void {
    // To run new code while the old is under way is to give that up.
    const isOld = (old: Step): boolean => run.some(({ cell, source }) => cell === old.cell && source !== old.source);
    if (this.jobs.some((job) => job.run.some(isOld))) this.stop();
    if (this.isWaiting(run[run.length - 1].cell)) return;
    if (this.jobs.push({ run, asksForAll }) === 1) void this.next();
    else this.page.changed();
  }

  /** Ends the worker, which is the only way out of an endless loop. */
  stop(): void {
    this.dropWorker();
    this.jobs = [];
    this.page.changed();
  }

  private dropWorker(): void {
    this.worker?.then((worker) => worker.terminate()).catch(() => undefined);
    this.worker = undefined;
    this.done = [];
    this.log = new OutputLog();
  }

  private async next(): Promise<void> {
    if (this.jobs.length === 0) return this.page.changed();
    const [{ run, asksForAll }] = this.jobs;
    if (!canGoOn(this.done, run)) this.dropWorker();
    const step = run[Math.min(this.done.length, run.length - 1)];
    const steps = [...this.done, step].map(({ cell, source }) => ({ cell, source }));
    const result = { run: steps, outputs: [], isWhole: false };
    this.done.push({ ...step, result, isAsked: asksForAll || step === run.at(-1) });
    this.ranLast = step.cell;
    this.page.changed();

    const starting = (this.worker ??= this.page.startWorker());
    try {
      const worker = await starting;
      if (starting !== this.worker) return;
      worker.onmessage = ({ data }: MessageEvent<Report>) => starting === this.worker && this.receive(data);
      worker.onerror = ({ message }) => starting === this.worker && this.giveUp(message);
      worker.postMessage({ type: "run", label: step.cell.label, source: step.source } satisfies Request);
    } catch (error) {
      if (starting === this.worker) this.giveUp((error as Error).message);
    }
  }

  private giveUp(reason = "The browser refused to start a worker."): void {
    const asked = this.jobs.at(0)?.run.at(-1);
    if (asked) this.page.broke(asked.cell, reason);
    this.stop();
  }

  private receive(report: Report): void {
    const { cell, result, isAsked } = this.done[(report.type === "output" ? report.count : this.done.length) - 1];
    if (report.type === "output") {
      // What an earlier try of a cell prints late has no place any more.
      if (this.done.slice(report.count).some((later) => later.cell === cell)) return;
      const isWithheld = !isAsked && cell.tags.some((tag) => /^remove[-_]output$/.test(tag));
      if (report.kind === "file") {
        const { file, content } = JSON.parse(report.json) as WrittenFile;
        (result.files ??= new Map()).set(file, typeof content === "string" ? content : new Uint8Array(content));
      } else if (!isWithheld || report.kind === "error") {
        this.log.record(result.outputs, report.kind, JSON.parse(report.json) as Record<string, unknown>);
      } else return;
      return this.page.output(cell, result, isAsked);
    }
    result.isWhole = true;
    const failed = this.done.find(
      (each) => each.cell !== cell && hasFailed(each.result) && !each.cell.tags.includes("raises-exception"),
    );
    this.page.finished(cell, result, isAsked, failed?.cell);
    // The page may have stopped the queue.
    if (cell === this.jobs.at(0)?.run.at(-1)?.cell) this.jobs.shift();
    void this.next();
  }
}
