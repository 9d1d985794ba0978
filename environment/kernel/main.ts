// The kernel process: `node main.js CONNECTION_FILE`.
import "./tune-v8";
import { readFileSync, writeSync } from "node:fs";
import { complete, type CursorRequest, inspectAt, isComplete } from "./editor-help";
import { PACKAGE_NAME, PACKAGE_VERSION } from "./package-info";
import { whenOrphaned } from "./parent-watch";
import { awaitPendingWork } from "./pending-work";
import { type Handler, serve } from "./server";
import { type ExecuteRequest, Session } from "./session";
import { ts } from "./tslab";
import { type Connection, PROTOCOL_VERSION } from "./wire";

const KERNEL_INFO = {
  protocol_version: PROTOCOL_VERSION,
  implementation: PACKAGE_NAME,
  implementation_version: PACKAGE_VERSION,
  banner: `${PACKAGE_NAME} ${PACKAGE_VERSION}: TypeScript, by tslab`,
  help_links: [],
  language_info: {
    codemirror_mode: "typescript",
    file_extension: ".ts",
    mimetype: "text/typescript",
    name: "typescript",
    version: ts.version,
  },
};

// Taken before the session replaces it for the cells.
const exit = process.exit.bind(process);

async function main(connectionFile: string): Promise<void> {
  const connection = JSON.parse(readFileSync(connectionFile, "utf8")) as Connection;
  // The heartbeat keeps one thread of the pool, which starts on first use.
  if (Number(process.env.UV_THREADPOOL_SIZE) < 2) process.env.UV_THREADPOOL_SIZE = "2";
  const session = new Session();
  const { compiler } = session.evaluator;
  session.captureProcess();
  // Deep enough to reach the cell from inside a library.
  Error.stackTraceLimit = 40;
  // Jupyter and the runner set this. If they are killed, nobody else will stop us.
  if (process.env.JPY_PARENT_PID) whenOrphaned(() => exit(1), Number(process.env.JPY_PARENT_PID));

  const handlers: Record<string, Handler> = {
    kernel_info_request: () => KERNEL_INFO,
    execute_request: (content, { publish, isAborted, abortWaitingCells }) => {
      if (isAborted) return { status: "aborted" };
      const stopsOnError = content.stop_on_error !== false && content.silent !== true;
      const beforeFailing = stopsOnError ? abortWaitingCells : () => Promise.resolve();
      return session.execute(content as unknown as ExecuteRequest, publish, beforeFailing);
    },
    complete_request: (content) => complete(compiler, content as unknown as CursorRequest),
    inspect_request: (content) => inspectAt(compiler, content as unknown as CursorRequest),
    is_complete_request: ({ code }) => isComplete(String(code)),
    history_request: () => ({ history: [] }),
    comm_info_request: () => ({ comms: {} }),
    comm_open: ({ comm_id }, { publish }) => {
      publish("comm_close", { comm_id, data: {} });
      return {};
    },
    interrupt_request: () => {
      session.interrupt();
      return {};
    },
    shutdown_request: ({ restart }) => ({ restart: restart === true }),
    // Ours, not Jupyter's: the runner sends it after the last cell.
    settle_request: async ({ seconds }, { closeSideChannels }) => {
      closeSideChannels();
      return { settled: await awaitPendingWork(Number(seconds)) };
    },
  };
  await serve(connection, handlers);
}

main(process.argv[2]).then(
  () => exit(0),
  (error: unknown) => {
    writeSync(2, `The kernel stopped: ${error instanceof Error ? error.stack : String(error)}\n`);
    exit(1);
  },
);
