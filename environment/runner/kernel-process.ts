import { type ChildProcess, spawn } from "node:child_process";
import { randomInt, randomUUID } from "node:crypto";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Server } from "node:net";
import path from "node:path";
import { TRANSPORT } from "../kernel/socket-folder";
import type { Connection } from "../kernel/wire";

export type KernelCommand = (connectionFile: string) => string[];

const HOST = "127.0.0.1";
const living = new Set<KernelProcess>();
process.on("exit", () => living.forEach((kernel) => kernel.kill()));

/** A kernel and the folder of its connection. Both go, with every process that the kernel started, when this process exits. */
export class KernelProcess {
  /** Resolves with how the kernel ended, and the last of what it wrote to its own stderr. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;

  constructor(
    command: KernelCommand,
    connection: Connection,
    private readonly socketFolder: string,
    cwd: string,
  ) {
    const connectionFile = path.join(socketFolder, "connection.json");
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

/** A fresh key, and five sockets in a private folder or else five ports on loopback. */
export async function newConnection(socketFolder: string, transport = TRANSPORT): Promise<Connection> {
  const [shell, control, iopub, stdin, hb] = transport === "ipc" ? [1, 2, 3, 4, 5] : await freePorts(5);
  return {
    transport,
    ip: transport === "ipc" ? path.join(socketFolder, "kernel") : HOST,
    key: randomUUID(),
    signature_scheme: "hmac-sha256",
    shell_port: shell,
    control_port: control,
    iopub_port: iopub,
    stdin_port: stdin,
    hb_port: hb,
  };
}

async function freePorts(count: number): Promise<number[]> {
  const servers = await Promise.all(Array.from({ length: count }, () => holdFreePort()));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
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
