import { setTimeout as sleep } from "node:timers/promises";

/** Timers, file and network requests, child processes and workers. The kernel itself holds none of these. */
const WORK = /^(Timeout|Immediate|ProcessWrap|MessagePort|TCPSocketWrap|ConnectWrap|.*Req(Callback|Promise|Wrap)?)$/;

export function hasPendingWork(): boolean {
  return process.getActiveResourcesInfo().some((resource) => WORK.test(resource));
}

/** Waits for the work that cells have left running, so that its errors surface. Returns whether it all ended. */
export async function awaitPendingWork(seconds: number): Promise<boolean> {
  const deadline = performance.now() + 1000 * seconds;
  // Two quiet looks in a row, because one piece of work may be about to start the next.
  for (let quiet = 0; quiet < 2;) {
    if (performance.now() > deadline) return false;
    await sleep(5, undefined, { ref: false });
    quiet = hasPendingWork() ? 0 : quiet + 1;
  }
  return true;
}
