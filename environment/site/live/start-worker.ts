import { loadScript } from "../browser/load-script";
import { PACKAGES, type Request, scriptOf } from "../worker/protocol";

/**
 * `require` cannot wait. From a server the worker loads a package itself, when it needs it. From the disk it may load
 * nothing, so it is handed the texts, which cost next to nothing there.
 */
const HANDED_OVER = location.protocol === "file:" ? PACKAGES.map(scriptOf) : [];

/** Loads what a first run needs, and runs nothing. */
export function loadPrograms(): Promise<unknown> {
  return Promise.all([scriptOf("worker"), ...HANDED_OVER, "outputs"].map(loadScript));
}

export async function startWorker(): Promise<Worker> {
  await loadPrograms();
  const programs = Object.fromEntries(HANDED_OVER.map((name) => [name, siteTexts[name]]));
  const address = URL.createObjectURL(new Blob([siteTexts[scriptOf("worker")]], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.addEventListener("message", () => URL.revokeObjectURL(address), { once: true });
  worker.postMessage({ type: "start", programs, assets: new URL("assets/", location.href).href } satisfies Request);
  return worker;
}
