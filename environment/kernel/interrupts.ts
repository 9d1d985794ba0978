// SIGINT breaks into a cell only up to its first `await`. These edits let a cell that awaits be stopped as well.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Host } from "../cells/scope";
import { type CellTree, RUNTIME } from "../cells/syntax/cell-tree";
import { isAwait, loopBodiesAround } from "../cells/syntax/syntax";

export const INTERRUPTED = "Interrupted";
/** How long a cell may keep the event loop, and so the signal, waiting. `await null` alone never lets it turn. */
const TURN_MILLISECONDS = 100;

/** Resolves once the handlers of the signals so far have run. The event loop polls for them between two turns. */
export async function signalsHandled(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

/** @param isStopped whether the cell that started the running code has been interrupted */
export function stoppable(isStopped: () => boolean): Host["extension"] {
  let busySince: number | undefined;
  const resume = <T>(value?: T): T | undefined => {
    if (isStopped()) throw Object.assign(new Error("The cell was stopped."), { name: INTERRUPTED });
    if (busySince === undefined) {
      busySince = performance.now();
      setImmediate(() => (busySince = undefined));
    }
    return value;
  };
  const mustPause = (): boolean => {
    resume();
    return performance.now() - (busySince as number) > TURN_MILLISECONDS;
  };
  const withPause = (awaited: unknown): unknown =>
    mustPause() ? Promise.all([awaited, signalsHandled()]).then(([value]) => value) : awaited;
  return { edit, runtime: { resume, mustPause, withPause, pause: () => nextTurn() } };
}

function edit({ places, edits }: CellTree): void {
  const waits = places.filter(({ node }) => isAwait(node));
  const loops = new Set(waits.flatMap(({ node, around }) => loopBodiesAround([node, ...around])));
  // At the head of the loop too, where a `catch` inside it cannot swallow the stop.
  for (const body of loops) edits.wrap(body, `{ if (${RUNTIME}.mustPause()) await ${RUNTIME}.pause();`, "}");
  for (const { node } of waits) {
    if (node.type !== "AwaitExpression") continue;
    edits.wrap(node, `${RUNTIME}.resume(`, ")");
    edits.wrap({ start: node.start + "await".length, end: node.end }, ` ${RUNTIME}.withPause(`, ")");
  }
}
