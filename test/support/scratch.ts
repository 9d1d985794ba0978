import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";

/** Vitest's global setup: one temporary folder for the whole run, removed at its end. */
export default function setup(project) {
  const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), "antenna-test-")));
  project.provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
