import { type ChildProcess, spawn } from "node:child_process";
import { randomInt, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Server } from "node:net";
import os from "node:os";
import path from "node:path";
import type { Connection } from "../kernel/wire";

export type KernelCommand = (connectionFile: string) => string[];

const HOST = "127.0.0.1";
const living = new Set<KernelProcess>();
process.on("exit", () => living.forEach((kernel) => kernel.kill()));

/** A kernel and its connection file. Both go, with every process that the kernel started, when this process exits. */
export class KernelProcess {
  /** Resolves with how the kernel ended, and the last of what it wrote to its own stderr. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly scratch = mkdtempSync(path.join(os.tmpdir(), "movable-antenna-"));

  constructor(command: KernelCommand, connection: Connection, cwd: string) {
    const connectionFile = path.join(this.scratch, "connection.json");
    writeFileSync(connectionFile, JSON.stringify(connection), { mode: 0o600 });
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

  removeConnectionFile(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }

  kill(): void {
    if (!living.delete(this)) return;
    this.removeConnectionFile();
    this.child.stderr?.destroy();
    try {
      if (this.child.pid) process.kill(process.platform === "win32" ? this.child.pid : -this.child.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
}

/** A fresh key and five ports on loopback that were free a moment ago. */
export async function newConnection(): Promise<Connection> {
  const servers = await Promise.all(Array.from({ length: 5 }, () => holdFreePort()));
  const [shell, control, iopub, stdin, hb] = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return {
    transport: "tcp",
    ip: HOST,
    key: randomUUID(),
    signature_scheme: "hmac-sha256",
    shell_port: shell,
    control_port: control,
    iopub_port: iopub,
    stdin_port: stdin,
    hb_port: hb,
  };
}

/**
 * The port lies below those that systems give to outgoing connections. Otherwise a client that keeps trying it before
 * the kernel listens can be given that very port, connect to itself, and never hear from the kernel.
 */
async function holdFreePort(attempts = 100): Promise<Server> {
  const server = createServer().listen(randomInt(10_000, 32_768), HOST);
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    if (attempts === 1) throw error;
    return holdFreePort(attempts - 1);
  }
}
