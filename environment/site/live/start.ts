// The part of live cells that every page loads. The editor and the worker come when the reader wants them.
import type { Notebook } from "../../runner/notebook";
import { loadScript } from "../browser/load-script";
import { readJsonTag } from "../prose/html";
import { CellList } from "./cell-list";
import { button, notice } from "./dom";
import { download, withWork } from "./download";
import type { Actions, LiveCell } from "./live-cell";
import { PageRuns } from "./page-runs";
import { runTo } from "./run-order";
import { SavedWork } from "./saved-work";
import { loadPrograms } from "./start-worker";
import "./live.css";

const LEFT_OUT = "The download holds all your code, but not the results that were out of date.";
const TYPES =
  "This page does not check types, but JupyterLab and the runner do. If a cell stops there on a type error, mend it, " +
  "or make “// @ts-nocheck” its first line. “movable-antenna run FILE --skip-type-check” runs it all as it runs here.";

/** Lets the reader edit and run the page's code cells. */
export function startLiveCells(): void {
  const data = document.querySelector("[data-notebook]");
  if (!data) return;
  const notebook = readJsonTag(data) as Notebook;

  const actions: Actions = {
    edited(cell) {
      work.save(cell);
      loadAhead(cell);
    },
    changed: () => runs.refresh(),
    run(cell, movesOn) {
      runs.queue.add(runTo(cell, cells));
      if (movesOn) cells.slice(cells.indexOf(cell) + 1).some((next) => next.focus());
    },
    stop: () => runs.queue.stop(),
    addBelow: (cell) => list.addBelow(cell).focus(),
  };
  const list = new CellList(notebook, actions);
  const cells = list.all;
  const runs = new PageRuns(cells);

  let advice: HTMLElement | undefined;
  const downloadWork = (): void => {
    const kept = cells.filter((cell) => !cell.isOwn || cell.isEdited);
    const changes = kept.map((cell) => ({ index: cell.index, isOwn: cell.isOwn, fields: runs.fieldsOf(cell) }));
    const leftOver = work.leftOver.map(({ text }) => text);
    const name = document.querySelector("main")?.dataset.file ?? "notebook.ipynb";
    download(name, `${JSON.stringify(withWork(notebook, changes, leftOver), null, 1)}\n`);
    work.isDownloaded = true;
    advice?.remove();
    advice = notice(runs.behind().length > 0 ? `${LEFT_OUT} ${TYPES}` : TYPES);
    if (cells.some((cell) => cell.isEdited)) document.querySelector("main > .live-bar")?.after(advice);
  };
  const resetPage = (): void => {
    const question = "Discard all your edits, answers and cells on this page?";
    if (cells.some((cell) => cell.isEdited) && !confirm(question)) return;
    runs.queue.stop();
    for (const cell of cells) cell.reset();
  };

  const work = new SavedWork(list, downloadWork);
  const tools = [button("Download .ipynb", downloadWork)];
  if (cells.length > 0) {
    tools.unshift(button("Run all", () => runs.runAfresh(cells, true)));
    tools.push(button("Reset page", resetPage));
  }
  document.querySelector("main > .live-bar > .live-tools")?.append(...tools);
  document.querySelector("main")?.prepend(work.leftOverPanel);
  runs.refresh();
  work.load();
}

/** Loads what the cell's run will need while the reader types. If that fails, the run tries again and says why. */
function loadAhead({ root }: LiveCell): void {
  void Promise.allSettled([loadPrograms(), root.querySelector("[data-plot]") && loadScript("plotly")]);
}
