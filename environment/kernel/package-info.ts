import { readFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";

/** The folder of package.json, whether this file runs from environment/ or from dist/. */
export const PACKAGE_ROOT = path.resolve(__dirname, "..", "..");

export const { name: PACKAGE_NAME, version: PACKAGE_VERSION } = JSON.parse(
  readFileSync(path.join(PACKAGE_ROOT, "package.json"), "utf8"),
) as { name: string; version: string };

/** The user's folder for what can be rebuilt at any time. */
export function cacheFolder(): string {
  const base = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(os.homedir(), ".cache");
  return path.join(base, PACKAGE_NAME);
}
