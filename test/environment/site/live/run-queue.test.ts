// The page's rule: each result is what a run from the top of the present code gives, or counts as out of date.

import fc from "fast-check";
import { expect, test } from "vitest";
import { isCurrent, runTo } from "../../../../environment/site/live/run-order";
import { RunQueue } from "../../../../environment/site/live/run-queue";
import { hasNoSideEffects } from "../../../../environment/site/live/side-effects";
import { ACTIONS, type CellModel, freshValues, LESSONS, SOURCES, valueIn } from "./random-lessons";

/** The queue, with workers that answer only when told to, and a page that is a list. */
function pageOf(lesson: CellModel[]) {
  const cells = lesson.map((cell, i) => ({ ...cell, label: `${i + 1}`, published: cell.source, result: undefined }));
  const stored = freshValues(lesson);
  const storedOf = new Map(cells.map((cell, i) => [cell, stored[i]]));
  const pending = [];
  const ran = [];
  const show = (cell, result) => (cell.result = result);
  const startWorker = async () => {
    const scope = {};
    let count = 0;
    const worker = {
      onmessage: undefined,
      terminate() {},
      postMessage({ label, source }) {
        ran.push(label);
        const json = JSON.stringify({ name: "stdout", text: valueIn(scope, source) });
        for (const data of [{ type: "output", count: ++count, kind: "stream", json }, { type: "finished" }]) {
          pending.push(() => worker.onmessage({ data }));
        }
      },
    };
    return worker as unknown as Worker;
  };
  const ignore = () => {};
  const listener = { startWorker, output: show, finished: show, changed: ignore, broke: ignore };
  const page = {
    cells,
    ran,
    queue: new RunQueue<(typeof cells)[number]>(listener),
    async deliver(messages = Infinity) {
      for (let left = messages; left > 0; left--) {
        for (let turn = 0; turn < 3; turn++) await undefined;
        if (pending.length === 0) return;
        pending.shift()();
      }
    },
    async run(number: number) {
      page.queue.add(runTo(cells[number - 1], cells));
      await page.deliver();
      return page.shown(cells[number - 1]);
    },
    shown: (cell) => (cell.result ? cell.result.outputs[0]?.text : storedOf.get(cell)),
    isCurrent(cell) {
      const result = cell.result ?? { run: runTo(cell, cells, (each) => each.published), outputs: [], isWhole: true };
      return isCurrent(result, runTo(cell, cells), cell === page.queue.ranLast, hasNoSideEffects);
    },
    reload() {
      page.queue.stop();
      page.queue = new RunQueue(listener);
      for (const cell of cells) cell.result = undefined;
    },
  };
  return page;
}

const plain = (...sources: string[]) => pageOf(sources.map((source) => ({ source, tags: [], isSkipped: false })));

test("after any edits, runs, stops, new cells and reloads, a result is a fresh run's or is out of date", async () => {
  const seen = { current: 0, stale: 0, pastAnAnswer: 0 };
  const property = fc.asyncProperty(LESSONS, ACTIONS, async (lesson, actions) => {
    const page = pageOf(lesson);
    const { cells } = page;
    const check = () => {
      const fresh = freshValues(cells);
      for (const [i, cell] of cells.entries()) {
        const ranAgain = cell === page.queue.ranLast && cell.result?.run.at(-2)?.cell === cell;
        if (page.shown(cell) === undefined || ranAgain) continue;
        seen[page.isCurrent(cell) ? "current" : "stale"]++;
        if (!page.isCurrent(cell)) continue;
        expect(page.shown(cell), `cell ${i + 1}`).toBe(fresh[i]);
        if (!cell.result && cells.slice(0, i).some((above) => above.source !== above.published)) seen.pastAnAnswer++;
      }
    };
    for (const { kind, at, source, messages } of actions) {
      const i = at % cells.length;
      const [cell, before, wasIdle] = [cells[i], page.ran.length, !page.queue.running];
      const own = { source, published: "", label: "own", tags: ["answer"], isSkipped: false, result: undefined };
      if (kind === "edit") cell.source = source;
      if (kind === "reset") Object.assign(cell, { source: cell.published, result: undefined });
      if (kind === "add") cells.splice(i + 1, 0, own);
      if (kind === "remove" && cell.label === "own") cells.splice(i, 1);
      if (kind === "run") page.queue.add(runTo(cell, cells));
      if (kind === "stop") page.queue.stop();
      if (kind === "reload") page.reload();
      await page.deliver(messages);
      if (kind === "run" && wasIdle && messages === Infinity) expect(page.isCurrent(cell), "just run").toBe(true);
      if (wasIdle && kind !== "run") expect(page.ran.length, "runs that nobody asked for").toBe(before);
      check();
    }
    // What "Update page" does.
    const counted = cells.filter((cell) => !cell.isSkipped);
    page.queue.stop();
    await page.run(cells.indexOf(counted.at(-1)) + 1);
    expect(counted.filter((cell) => !page.isCurrent(cell))).toEqual([]);
    check();
  });
  await fc.assert(property, { seed: 20, numRuns: 400, unbiased: true, endOnFailure: true });
  // To mark everything would keep the rule too.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});

test("a generator has given its numbers to the cells in between", async () => {
  const page = plain(SOURCES.generator, "[next(), next(), next()]", "next()");
  expect(await page.run(3)).toBe("4");
});

test("a sum starts again when what it adds has been edited", async () => {
  const page = plain("let total = 0", "const step = 3", "total += step", "total");
  expect(await page.run(4)).toBe("3");
  page.cells[1].source = "const step = 4";
  expect(page.cells.map(page.isCurrent)).toEqual([true, false, false, false]);
  expect(await page.run(4)).toBe("4");
});

test("the last cell runs again on its own state, which no other cell inherits", async () => {
  const page = plain("let total = 0", "total += 3", "total");
  expect([await page.run(2), await page.run(2)]).toEqual(["3", "6"]);
  expect(page.ran).toEqual(["1", "2", "2"]);
  expect(page.isCurrent(page.cells[1])).toBe(true);
  await page.run(1);
  expect(page.isCurrent(page.cells[1])).toBe(false);
  expect([await page.run(2), await page.run(2), await page.run(3)]).toEqual(["3", "6", "3"]);
});

test("an output that the export removed shows only when its own cell is asked for", async () => {
  const page = plain("41 + 1", "0");
  page.cells[0].tags = ["remove-output"];
  await page.run(2);
  expect([page.shown(page.cells[0]), await page.run(1)]).toEqual([undefined, "42"]);
});

test("going down the page runs each cell once, and what is typed meanwhile does not run", async () => {
  const page = plain("let total = 0", "total += 3", "total");
  for (const cell of page.cells) page.queue.add(runTo(cell, page.cells));
  page.cells[1].source = "total += 30";
  await page.deliver();
  expect([page.ran, page.shown(page.cells[2]), page.isCurrent(page.cells[2])]).toEqual([["1", "2", "3"], "3", false]);
});
