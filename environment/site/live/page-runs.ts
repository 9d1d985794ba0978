import type { Cell } from "../../runner/notebook";
import { button, notice } from "./dom";
import { download } from "./download";
import type { LiveCell } from "./live-cell";
import { Progress } from "./progress";
import type { Remedy } from "./result-view";
import { hasFailed, isCurrent, isExercise, type Result, runTo, type Step } from "./run-order";
import { RunQueue } from "./run-queue";
import { startWorker } from "./start-worker";

const REFRESH_MILLISECONDS = 100;

/** Shows the queue's work on the page, and marks each result that is out of date. */
export class PageRuns {
  private readonly progress = new Progress(() => this.queue.stop());
  readonly queue = new RunQueue<LiveCell>({
    startWorker,
    changed: () => this.followQueue(),
    output: (cell, result, isAsked) => cell.view.showSoon(result, !isAsked && this.isAsPublished(cell, result)),
    finished: (cell, result, isAsked, failed) => {
      cell.view.isAwaited = false;
      cell.view.show(result, !isAsked && this.isAsPublished(cell, result));
      for (const [name, content] of (isAsked && result.files) || []) download(name, content);
      if (this.refuses(cell)) return this.queue.stop();
      if (!failed || !(hasFailed(result) || (isAsked && !isExercise(failed)))) return;
      cell.setNotice(
        "run",
        notice(`Cell ${failed.label} failed, so this one may have missing values.`, button(...wayTo(failed))),
      );
    },
    broke: (cell, reason) => cell.setNotice("run", notice(`The cell could not be run. ${reason}`)),
  });

  private readonly update: Remedy = ["Update page", () => this.runAfresh(this.behind())];

  private refreshTimer?: number;

  constructor(private readonly cells: readonly LiveCell[]) {}

  /** Runs from the top, in a new worker, as far as the last of these cells. */
  runAfresh(cells: readonly LiveCell[], asksForAll = false): void {
    const last = cells.filter((cell) => !cell.isSkipped).at(-1);
    this.queue.stop();
    if (last) this.queue.add(runTo(last, this.cells), asksForAll);
  }

  /** The cells that have something out of date to show, or an edit that has not run. */
  behind(): LiveCell[] {
    return this.cells.filter((cell) => (cell.isEdited || !cell.view.isEmpty) && !this.isCurrent(cell));
  }

  /** The fields of the notebook's cell that the reader's work replaces. */
  fieldsOf(cell: LiveCell): Partial<Cell> {
    const { source, view } = cell;
    if (!this.isCurrent(cell)) return { source, execution_count: null, outputs: [] };
    return view.result ? { source, execution_count: view.result.run.length, outputs: view.result.outputs } : { source };
  }

  refresh(): void {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = undefined;
    const { running, jobs, done } = this.queue;
    const isGrowing = ({ view }: LiveCell): boolean => !!running && view.result === done.at(-1)?.result;
    const stale = this.behind().filter((cell) => !cell.view.isEmpty && !isGrowing(cell));
    const lastToUpdate = this.cells.indexOf(stale.filter((cell) => !cell.isSkipped).at(-1) as LiveCell);
    const refuser = this.cells.find((cell) => this.refuses(cell));
    for (const [i, cell] of this.cells.entries()) {
      const waits = this.queue.isWaiting(cell) ? `After cell ${running?.label}…` : undefined;
      cell.refresh(cell === running ? "Running…" : waits);
      const { view } = cell;
      if (refuser && i > this.cells.indexOf(refuser)) {
        view.mark("withheld", view.isEmpty && !view.isAwaited ? "" : whyWithheld(refuser), wayTo(refuser));
      } else if (stale.includes(cell)) view.mark("stale", whyStale(cell), cell.isSkipped ? undefined : this.update);
      else {
        const hasStaleBelow = cell.isEdited && i < lastToUpdate && !running && !refuser;
        view.mark("current", hasStaleBelow ? "Results below are out of date." : "", this.update);
      }
    }
    if (!running) return this.progress.hide();
    this.progress.show(`Running cell ${running.label}`, done.length - 1, jobs[jobs.length - 1].run.length);
  }

  /** A refresh visits every cell, so during a run it goes by the clock, and not once for each cell that starts. */
  private followQueue(): void {
    const { running } = this.queue;
    running?.setNotice("run");
    running?.refresh("Running…");
    if (!running || !this.progress.isOn) return this.refresh();
    this.refreshTimer ??= window.setTimeout(() => this.refresh(), REFRESH_MILLISECONDS);
  }

  /**
   * Whether a cell has refused the parameters, which ends a run. Their own cell does so by failing. Once they are edited,
   * so does any later cell of the lesson, since a lesson may leave them to the function that first takes them.
   */
  private refuses(cell: LiveCell): boolean {
    if (!cell.view.result || !hasFailed(cell.view.result) || !this.isCurrent(cell)) return false;
    if (isExercise(cell) || cell.isSkipped || cell.tags.includes("raises-exception")) return false;
    return runTo(cell, this.cells).some(
      ({ cell: above }) => above.tags.includes("parameters") && (above === cell || above.isEdited),
    );
  }

  private isCurrent(cell: LiveCell): boolean {
    // An unanswered exercise shows the same prompt, whatever the other answers are.
    const isHarmless = cell.view.isPrompt && !cell.isEdited ? () => true : globalThis.liveHasNoSideEffects;
    const result = cell.view.result ?? { run: this.publishedRun(cell), outputs: [], isWhole: true };
    return isCurrent(result, runTo(cell, this.cells), cell === this.queue.ranLast, isHarmless);
  }

  private isAsPublished(cell: LiveCell, result: Result): boolean {
    return isCurrent({ ...result, isWhole: true }, this.publishedRun(cell), false, globalThis.liveHasNoSideEffects);
  }

  private publishedRun(cell: LiveCell): Step[] {
    return runTo(cell, this.cells, ({ published }) => published);
  }
}

function wayTo(cell: LiveCell): Remedy {
  return [`Go to cell ${cell.label}`, () => cell.reveal()];
}

function whyWithheld({ label, view }: LiveCell): string {
  const reason = view.result?.outputs.find(({ evalue }) => evalue)?.evalue ?? "";
  return `No result, because cell ${label} failed. ${reason.split("\n")[0]}`;
}

function whyStale({ source, published, view: { result } }: LiveCell): string {
  if (source !== (result?.run.at(-1)?.source ?? published)) return "Out of date: this code needs a run.";
  return result && !result.isWhole ? "Out of date: the run was stopped." : "This result is out of date.";
}
