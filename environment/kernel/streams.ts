import { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import tty from "node:tty";

/**
 * Replaces stdout and stderr, and hides the terminal that Jupyter may have been started from: what a cell prints must
 * not depend on it, nor on a variable that asks for colour.
 */
export function captureStreams(write: (name: "stdout" | "stderr", text: string) => void): void {
  for (const [index, name] of (["stdout", "stderr"] as const).entries()) {
    const decoder = new StringDecoder();
    // Past the stream's own buffering, which an interrupt in mid-write, or a call of `end`, would leave stuck.
    const stream = new Writable({ write: (_chunk, _encoding, done) => done() });
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
      write(name, typeof chunk === "string" ? chunk : decoder.write(Buffer.from(chunk)));
      const callback = rest.at(-1);
      if (typeof callback === "function") process.nextTick(callback);
      return true;
    };
    Object.defineProperty(process, name, { value: Object.assign(stream, { fd: index + 1 }), configurable: true });
  }

  const { isatty } = tty;
  tty.isatty = (descriptor) => descriptor > 2 && isatty(descriptor);
  delete process.env.FORCE_COLOR;
  delete process.env.CLICOLOR_FORCE;
  process.env.NO_COLOR = "1";
}
