import { type ChildProcess, spawn } from "node:child_process";
import { randomInt, randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { makeSocketFolder, TRANSPORT } from "../kernel/socket-folder";
import type { Connection } from "../kernel/wire";

export type KernelCommand = (connectionFile: string) => string[];

const living = new Set<KernelProcess>();
process.on("exit", () => living.forEach((kernel) => kernel.kill()));

/** A kernel and the folder of its connection. Both go, with every process that the kernel started, when this process exits. */
export class KernelProcess {
  /** Resolves with how the kernel ended, and the last of what it wrote to its own stderr. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly socketFolder = makeSocketFolder();
  readonly connection = newConnection(this.socketFolder);

  constructor(command: KernelCommand, cwd: string) {
    const connectionFile = path.join(this.socketFolder, "connection.json");
    writeFileSync(connectionFile, JSON.stringify(this.connection), { mode: 0o600 });
    const [program, ...args] = command(connectionFile);
    this.child = spawn(program, args, {
      cwd,
      env: { ...process.env, JPY_PARENT_PID: String(process.pid) },
      stdio: ["ignore", "ignore", "pipe"],
      // Its own process group, to be killed as one.
      detached: process.platform !== "win32",
    });
    living.add(this);

    let stderr = "";
    this.child.stderr?.on("data", (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-4000)));
    this.ended = new Promise((resolve) => {
      this.child.on("error", (error) => resolve(error.message));
      this.child.on("exit", (code, signal) => resolve(`${signal ?? `exit code ${code}`}\n${stderr}`.trim()));
    });
  }

  interrupt(): void {
    this.child.kill("SIGINT");
  }

  /** Sockets that are connected go on working without their files. */
  removeSocketFolder(): void {
    rmSync(this.socketFolder, { recursive: true, force: true });
  }

  kill(): void {
    if (!living.delete(this)) return;
    this.removeSocketFolder();
    this.child.stderr?.destroy();
    try {
      if (this.child.pid) process.kill(process.platform === "win32" ? this.child.pid : -this.child.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
}

/** A fresh key, and five sockets in a private folder. On Windows they are ports on loopback, which may be in use. */
export function newConnection(socketFolder: string): Connection {
  // Below the ports that systems give to outgoing connections, or a client that tries one early can connect to itself.
  const first = TRANSPORT === "ipc" ? 1 : randomInt(10_000, 32_000);
  return {
    transport: TRANSPORT,
    ip: TRANSPORT === "ipc" ? path.join(socketFolder, "kernel") : "127.0.0.1",
    key: randomUUID(),
    signature_scheme: "hmac-sha256",
    shell_port: first,
    control_port: first + 1,
    iopub_port: first + 2,
    stdin_port: first + 3,
    hb_port: first + 4,
  };
}
