// SIGINT breaks into a cell only up to its first `await`. These edits let a cell that awaits be stopped as well.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { AnyNode } from "acorn";
import { type CellTree, RUNTIME } from "../cells/cell-tree";
import type { Host } from "../cells/scope";
import { isFunction } from "../cells/syntax";

export const INTERRUPTED = "Interrupted";
/** How long a loop may keep the event loop, and so the signal, waiting. `await null` alone never lets it turn. */
const TURN_MILLISECONDS = 100;

/** Resolves once the handlers of the signals so far have run. The event loop polls for them between two turns. */
export async function signalsHeard(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** @param isStopped whether the cell that started the running code has been interrupted */
export function stoppable(isStopped: () => boolean): Host["extension"] {
  let busySince: number | undefined;
  const resume = <T>(value: T): T => {
    if (isStopped()) throw Object.assign(new Error("The cell was stopped."), { name: INTERRUPTED });
    return value;
  };
  const mustPause = (): boolean => {
    if (busySince === undefined) {
      busySince = performance.now();
      setImmediate(() => (busySince = undefined));
    }
    return resume(performance.now() - busySince > TURN_MILLISECONDS);
  };
  return { edit, runtime: { resume, mustPause, pause: () => nextTurn() } };
}

function edit({ places, edits }: CellTree): void {
  const loops = new Set<AnyNode>();
  for (const { node, around } of places) {
    if (node.type !== "AwaitExpression" && !(node.type === "ForOfStatement" && node.await)) continue;
    const inFunction = around.findIndex(isFunction);
    for (const outer of [node, ...around.slice(0, inFunction < 0 ? undefined : inFunction)]) {
      if (/^(For|While|DoWhile)/.test(outer.type) && "body" in outer) loops.add(outer.body as AnyNode);
    }
  }
  // At the head of the loop too, where a `catch` inside it cannot swallow the stop.
  for (const body of loops) edits.wrap(body, `{ if (${RUNTIME}.mustPause()) await ${RUNTIME}.pause();`, "}");
  for (const { node } of places) if (node.type === "AwaitExpression") edits.wrap(node, `${RUNTIME}.resume(`, ")");
}
