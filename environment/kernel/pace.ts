// A loop prints faster than JupyterLab draws, so an interrupt would leave it with a minute's backlog.
import { CHARACTERS_PER_MILLISECOND, type Publish } from "../cells/output/cell-output";

const MESSAGE_MILLISECONDS = 5;
const MAX_BACKLOG_MILLISECONDS = 300;

/** Holds a running cell up, as a terminal would, while the front end is behind with its output. Nothing is dropped. */
export function paced(publish: Publish, isRunning: () => boolean): Publish {
  let drawnAt = 0;
  let streamed = 0;
  return (type, content) => {
    const excess = drawnAt - performance.now() - MAX_BACKLOG_MILLISECONDS;
    if (excess > 0 && isRunning()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, excess);
    streamed = "text" in content ? streamed + String(content.text).length : 0;
    drawnAt = Math.max(drawnAt, performance.now()) + MESSAGE_MILLISECONDS + streamed / CHARACTERS_PER_MILLISECOND;
    publish(type, content);
  };
}
