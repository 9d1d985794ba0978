import { mkdtempSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";

/** Vitest's global setup: one temporary folder for the whole run, removed at its end. */
export default function setup(project) {
  const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), "antenna-test-")));
  project.provide("scratch", scratch);
  // Asynchronous: removing the installed packages takes long enough to trip Vitest's timer for its last worker.
  return () => rm(scratch, { recursive: true, force: true });
}
