import { mkdtempSync } from "node:fs";
import os from "node:os";
import path from "node:path";

/** Any user of a machine can listen to a kernel on TCP. Windows has no other transport in Jupyter. */
export const TRANSPORT = process.platform === "win32" ? "tcp" : "ipc";

/** A socket's path may have 103 bytes on macOS, and Jupyter's name for one takes 50. */
const MAX_FOLDER_BYTES = 53;

/** Makes a temporary folder for kernels' sockets and connection files, which only this user can enter. */
export function makeSocketFolder(): string {
  const prefix = path.resolve(os.tmpdir(), "movable-antenna-");
  const fits = TRANSPORT === "tcp" || Buffer.byteLength(`${prefix}XXXXXX`) <= MAX_FOLDER_BYTES;
  return mkdtempSync(fits ? prefix : "/tmp/movable-antenna-");
}
