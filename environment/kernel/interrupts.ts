// SIGINT breaks into a cell only up to its first `await`. These edits let a cell that awaits be stopped as well.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Host } from "../cells/scope";
import { type CellTree, RUNTIME } from "../cells/syntax/cell-tree";
import { isAwait, isFunction, loopBodiesAround } from "../cells/syntax/syntax";

export const INTERRUPTED = "Interrupted";
/** How long a cell may keep the event loop, and so the signal, waiting. `await null` alone never lets it turn. */
const TURN_MILLISECONDS = 100;

/** Resolves once the handlers of the signals so far have run. The event loop polls for them between two turns. */
export async function signalsHeard(): Promise<void> {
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
  return { edit, runtime: { resume, mustPause, pause: () => signalsHeard().then(resume) } };
}

function edit({ program, places, edits }: CellTree): void {
  const pause = `if (${RUNTIME}.mustPause()) await ${RUNTIME}.pause();`;
  const waits = places.filter(({ node }) => isAwait(node));
  const loops = new Set(waits.flatMap(({ node, around }) => loopBodiesAround([node, ...around])));
  // At the head of the loop too, where a `catch` inside it cannot swallow the stop.
  for (const body of loops) edits.wrap(body, `{ ${pause}`, "}");
  // And between the statements that follow the cell's first `await`, so that none begins after an interrupt.
  const first = waits.find(({ around }) => !around.some(isFunction))?.node.start ?? Infinity;
  for (const node of program.body)
    if (node.start > first && !/^(Im|Ex)port/.test(node.type)) edits.wrap(node, `;${pause}`);
  for (const { node } of waits) if (node.type === "AwaitExpression") edits.wrap(node, `${RUNTIME}.resume(`, ")");
}
