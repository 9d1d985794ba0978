import { existsSync, mkdirSync, realpathSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { PACKAGE_ROOT } from "./package-info";

export const KERNEL_NAME = "movable-antenna";

const KERNEL_MAIN = path.join(PACKAGE_ROOT, "dist", "kernel", "main.js");

/** The command that starts a kernel on the Node that is running now. */
export function kernelCommand(connectionFile: string, nodeFlags: string[] = []): string[] {
  return [process.execPath, ...nodeFlags, KERNEL_MAIN, connectionFile];
}

/** Registers the kernel under an installation prefix, or else for this user. Returns the kernelspec's folder. */
export function installKernelspec(prefix?: string): string {
  const dataFolder = prefix === undefined ? userDataFolder() : path.resolve(prefix, "share", "jupyter");
  const folder = path.resolve(dataFolder, "kernels", KERNEL_NAME);
  mkdirSync(folder, { recursive: true });
  const spec = {
    argv: [lastingNode(folder), KERNEL_MAIN, "{connection_file}"],
    display_name: "TypeScript (movable-antenna)",
    language: "typescript",
    // On Windows Jupyter sends no signal but sets an event, which Node cannot wait for.
    ...(process.platform === "win32" && { interrupt_mode: "message" }),
  };
  writeFileAtomic.sync(path.join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
  return folder;
}

/**
 * A program that starts Node even after an upgrade has removed this version. It is a script in `folder` that tries the
 * link by which the PATH leads to this Node, this Node, and then Jupyter's PATH. Windows gets the first of these.
 */
function lastingNode(folder: string): string {
  const links = (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((entry) => path.resolve(entry, path.basename(process.execPath)))
    .filter((file) => existsSync(file) && realpathSync(file) === process.execPath);
  const nodes = [...new Set([...links, process.execPath, "node"])];
  if (process.platform === "win32") return nodes[0];

  const launcher = path.join(folder, "node.sh");
  const lines = [
    "#!/bin/sh",
    `for node in ${nodes.map((node) => `'${node.replaceAll("'", "'\\''")}'`).join(" ")}; do`,
    '  command -v "$node" >/dev/null && exec "$node" "$@"',
    "done",
    'echo "Node was not found. Install it, and run movable-antenna install-kernel again." >&2',
    "exit 1",
  ];
  writeFileAtomic.sync(launcher, `${lines.join("\n")}\n`, { mode: 0o755 });
  return launcher;
}

/** What `jupyter --data-dir` prints. */
function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return path.join(os.homedir(), "Library", "Jupyter");
  if (process.platform === "win32" && APPDATA) return path.join(APPDATA, "jupyter");
  return path.join(XDG_DATA_HOME || path.join(os.homedir(), ".local", "share"), "jupyter");
}
