// The kernel's sockets. tslab's own server loses messages, sends no errors or results, and aborts cells by the clock.
import { setTimeout as sleep } from "node:timers/promises";
import { Publisher, Router } from "zeromq";
import type { Publish } from "../cells/output/cell-output";
import { FailedRuns } from "./failed-runs";
import { startHeartbeat, stopHeartbeat } from "./heartbeat";
import { signalsHandled } from "./interrupts";
import { addressOf, type Connection, type Message, receive, Wire } from "./wire";

interface RequestContext {
  /** Broadcasts a message as part of the answer to this request. */
  publish: Publish;
  /** The request was sent behind a cell that failed. */
  isAborted: boolean;
  /** Aborts the cells that were sent behind this one. One sent in answer to its error still runs. */
  abortWaitingCells: () => Promise<void>;
  /** Ends the control channel and the heartbeat, so that only the cells' work keeps Node running. */
  closeSideChannels: () => void;
}

/** Takes the fields of a request's content and metadata, and gives those of the reply. Its status defaults to "ok". */
export type Handler = (content: Record<string, unknown>, context: RequestContext) => object | Promise<object>;

// No limit on the queue and no waiting, or ZeroMQ drops or refuses messages when a cell prints fast.
const LOSSLESS = { sendHighWaterMark: 0, sendTimeout: 0, linger: 1000 };
/** Time for a program's queue of cells to arrive when the first fails at once. */
const QUEUE_MILLISECONDS = 30;
/** Time for the last messages to leave. */
const FLUSH_MILLISECONDS = 50;

/** Answers requests with the handler of their type. Resolves once a shutdown request has been answered. */
export async function serve(connection: Connection, handlers: Record<string, Handler | undefined>): Promise<void> {
  const wire = new Wire(connection);
  const iopub = new Publisher(LOSSLESS);
  const [shell, control, stdin] = [new Router(LOSSLESS), new Router(LOSSLESS), new Router()];
  await Promise.all([
    iopub.bind(addressOf(connection, "iopub")),
    shell.bind(addressOf(connection, "shell")),
    control.bind(addressOf(connection, "control")),
    stdin.bind(addressOf(connection, "stdin")),
  ]);
  await startHeartbeat(addressOf(connection, "hb"));
  // Node waits for the heartbeat's thread as it exits.
  process.once("exit", stopHeartbeat);
  await new Promise((onShutdown, onError) => {
    for (const socket of [shell, control]) listen(socket, onShutdown).catch(onError);
  });
  await sleep(FLUSH_MILLISECONDS);
  for (const socket of [iopub, shell, control, stdin]) socket.close();

  function closeSideChannels(): void {
    control.close();
    stopHeartbeat();
  }

  async function listen(socket: Router, onShutdown: (value?: undefined) => void): Promise<void> {
    const waiting: Buffer[][] = [];
    const failedRuns = new FailedRuns();
    for (;;) {
      const wasWaiting = waiting.length > 0;
      const frames = waiting.shift() ?? (await receive(socket));
      if (!frames) return;
      const request = wire.decode(frames);
      if (!request) continue;
      const isAborted = failedRuns.claims(request) || wasWaiting;
      const publish: Publish = (type, body) => {
        if (!iopub.closed) void iopub.send([type, ...wire.encode(type, body, request.header)]);
      };
      const abortWaitingCells = async (): Promise<void> => {
        await sleep(QUEUE_MILLISECONDS);
        while (socket.readable) waiting.push(await socket.receive().catch(() => []));
        failedRuns.add(request, publish);
      };
      // An interrupt that came while the kernel was idle is not meant for this request.
      await signalsHandled();
      await answer(socket, request, { publish, isAborted, abortWaitingCells, closeSideChannels });
      if (request.header.msg_type === "shutdown_request") return onShutdown();
    }
  }

  async function answer(
    socket: Router,
    { identities, header, metadata, content }: Message,
    context: RequestContext,
  ): Promise<void> {
    const handler = handlers[header.msg_type];
    context.publish("status", { execution_state: "busy" });
    if (handler) {
      let reply: object;
      try {
        reply = { status: "ok", ...(await handler({ ...metadata, ...content }, context)) };
      } catch (error) {
        reply = { status: "error", ename: "KernelError", evalue: String(error), traceback: [] };
      }
      const replyType = header.msg_type.replace(/_request$/, "_reply");
      if (replyType !== header.msg_type) await socket.send([...identities, ...wire.encode(replyType, reply, header)]);
    }
    context.publish("status", { execution_state: "idle" });
  }
}
