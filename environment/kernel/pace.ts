// A loop prints faster than Jupyter's server passes output on, and faster than JupyterLab draws it.
import type { Publish } from "../cells/output/cell-output";

/** The server drops what passes 3000 messages or 3 MB of text in 3 s. This leaves room for one more piece. */
const WINDOW = { messages: 2700, bytes: 2.2e6, milliseconds: 3300 };
const PIECES = /.{1,270000}/gsu;
/** JupyterLab lays a whole stream out again for each message, at about these costs. */
const REDRAW_MILLISECONDS = { line: 0.003, byte: 0.0001, unnoticed: 600 };

const bytesOf = (text: string): number => Buffer.byteLength(JSON.stringify(text));

/**
 * Lets one window's worth of output through at once. Past that, or once a stream is slow to draw, it holds the running
 * cell up as a terminal would. So nothing is dropped, and an interrupt does not wait behind a backlog.
 */
export function paced(publish: Publish, isRunning: () => boolean): Publish {
  // The output so far as a multiple of WINDOW, and the time by which the server's rate limit has let it all pass.
  let windows = 0;
  let passedAt = 0;
  let stream = { name: "", redraw: 0 };
  const holdUp = (name: string, text: string): void => {
    const bytes = bytesOf(text);
    const share = 1 / WINDOW.messages + bytes / WINDOW.bytes;
    windows += share;
    passedAt = Math.max(passedAt, performance.now()) + share * WINDOW.milliseconds;
    if (name === "" || name !== stream.name) stream = { name, redraw: 0 };
    stream.redraw += (text.split("\n").length - 1) * REDRAW_MILLISECONDS.line + bytes * REDRAW_MILLISECONDS.byte;

    const forServer = windows > 1 ? passedAt - performance.now() : 0;
    const forPage = stream.redraw > REDRAW_MILLISECONDS.unnoticed ? 2 * stream.redraw : 0;
    if (isRunning()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(forServer, forPage));
  };
  return (type, content) => {
    const { name = "", text = "" } = content as { name?: string; text?: string };
    const fits = windows + bytesOf(text) / WINDOW.bytes <= 1;
    for (const piece of fits ? [text] : (text.match(PIECES) ?? [""])) {
      publish(type, text ? { name, text: piece } : content);
      holdUp(name, piece);
    }
  };
}
