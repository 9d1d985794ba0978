import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** Timers, file and network requests, child processes and workers. The kernel itself holds none of these. */
const WORK = /^(Timeout|Immediate|ProcessWrap|MessagePort|TCPSocketWrap|ConnectWrap|.*Req(Callback|Promise|Wrap)?)$/;

export function hasPendingWork(): boolean {
  return process.getActiveResourcesInfo().some((resource) => WORK.test(resource));
}

/**
 * Waits until Node has nothing left to do, so that the errors of work that cells left running surface. Returns whether
 * that came in time. The kernel's own sockets must have stopped waiting.
 */
export function awaitPendingWork(seconds: number): Promise<boolean> {
  return Promise.race([once(process, "beforeExit").then(() => true), sleep(1000 * seconds, false, { ref: false })]);
}
