import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { kernelCommand } from "../kernel/kernelspec";
import { addressOf, type Message, receive, Wire } from "../kernel/wire";
import { type KernelCommand, KernelProcess } from "./kernel-process";

type Content = Message["content"];
/** Hears each broadcast that a request causes, also after its reply, with its size in bytes. */
export type Listener = (type: string, content: Content, bytes: number) => void;

export class KernelDied extends Error {}

const START_SECONDS = 120;
const START_ATTEMPTS = 3;
const ASK_AGAIN_SECONDS = 2;

/** The promise's value, or undefined if it takes longer than this. */
export function within<T>(seconds: number, promise: Promise<T>): Promise<T | undefined> {
  // A longer delay would overflow and fire at once.
  return Promise.race([promise, delay(Math.min(1000 * seconds, 2 ** 31 - 1), undefined, { ref: false })]);
}

/** A small Jupyter client for one kernel that it starts itself. */
export class KernelClient {
  /** The kernel's `kernel_info_reply`. */
  info: Content = {};
  private readonly wire: Wire;
  private readonly shell = new Dealer({ linger: 0, sendTimeout: 0, reconnectInterval: 10 });
  private readonly iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0, reconnectInterval: 10 });
  private readonly requests = new Map<string, (message: Message, bytes: number) => void>();

  private constructor(readonly process: KernelProcess) {
    const { connection } = process;
    this.wire = new Wire(connection);
    this.iopub.subscribe();
    this.iopub.connect(addressOf(connection, "iopub"));
    this.shell.connect(addressOf(connection, "shell"));
    void this.listen(this.shell);
    void this.listen(this.iopub);
  }

  /** Starts a kernel in a folder and waits until it answers. */
  static async start(folder: string, command: KernelCommand = kernelCommand): Promise<KernelClient> {
    for (let attempt = 1; ; attempt++) {
      const client = new KernelClient(new KernelProcess(command, folder));
      try {
        await client.greet();
        return client;
      } catch (error) {
        await client.close();
        // Another process may hold one of the TCP ports.
        if (attempt === START_ATTEMPTS || !String(error).includes("in use")) throw error;
      }
    }
  }

  /**
   * Sends a request, and resolves with its reply once the kernel is idle again.
   * @throws KernelDied
   */
  request(type: string, content: object = {}, listener?: Listener): Promise<Content> {
    const { reply, idle } = this.send(type, content, listener);
    return this.whileAlive(idle.then(() => reply));
  }

  async close(): Promise<void> {
    this.process.kill();
    this.shell.close();
    this.iopub.close();
    await this.process.ended;
  }

  /** A starting kernel can lose a request, and its broadcasts until our subscription arrives. So ask until both come. */
  private async greet(): Promise<void> {
    for (const deadline = Date.now() + 1000 * START_SECONDS; Date.now() < deadline;) {
      const { reply, idle } = this.send("kernel_info_request", {});
      const info = await within(ASK_AGAIN_SECONDS, this.whileAlive(reply));
      if (!info || !(await within(0.05, idle))) continue;
      this.info = info;
      this.process.removeSocketFolder();
      return;
    }
    throw new KernelDied(`The kernel did not answer within ${START_SECONDS} s.`);
  }

  private send(type: string, content: object, listener?: Listener): { reply: Promise<Content>; idle: Promise<true> } {
    const id = randomUUID();
    let onIdle: (idle: true) => void;
    const idle = new Promise<true>((resolve) => (onIdle = resolve));
    const reply = new Promise<Content>((onReply, onFailure) => {
      this.requests.set(id, ({ header, content: body }, bytes) => {
        if (header.msg_type.endsWith("_reply")) onReply(body);
        else if (header.msg_type !== "status") listener?.(header.msg_type, body, bytes);
        else if (body.execution_state === "idle") onIdle(true);
      });
      this.shell.send(this.wire.encode(type, content, {}, id)).catch(onFailure);
    });
    return { reply, idle };
  }

  private whileAlive<T>(promise: Promise<T>): Promise<T> {
    const death = this.process.ended.then((how) => Promise.reject(new KernelDied(`The kernel died: ${how}`)));
    return Promise.race([promise, death]);
  }

  private async listen(socket: Dealer | Subscriber): Promise<void> {
    for (let frames; (frames = await receive(socket));) {
      const message = this.wire.decode(frames);
      const bytes = frames.at(-1)?.length ?? 0;
      if (message?.parent.msg_id) this.requests.get(message.parent.msg_id)?.(message, bytes);
    }
  }
}
