// JupyterLab sends each cell of a run as a request of its own, and marks neither the run nor its end. But it sends them all
// before it reads another message, and it answers a `comm_open` of an unknown target with `comm_close`, in line with its
// requests. So after an error the kernel opens such a comm, and the failed run is all that comes before the answer.
import { randomUUID } from "node:crypto";
import type { Publish } from "../cells/output/cell-output";
import type { Message } from "./wire";

/**
 * Only a page's first connection to a kernel answers. For any other, a run ends where a cell comes a second time, or at
 * a gap this long on the browser's clock. The gap is shorter once a connection has left a comm unanswered.
 */
const GAP_MILLISECONDS = { usual: 10_000, unanswering: 500 };

/** Tells which requests of JupyterLab's notebooks belong to a run in which a cell has failed. */
export class FailedRuns {
  /** By the session of the connection. */
  private readonly runs = new Map<string, { commId: string; cells: Set<unknown>; lastSent: number }>();
  private readonly unanswering = new Set<string>();

  /** Call this before the error is published, so that the answer precedes all that the reader does about it. */
  add({ header, metadata }: Message, publish: Publish): void {
    // Other clients, which may never answer, do not send this field.
    if (!("deletedCells" in metadata)) return;
    const commId = randomUUID();
    this.runs.set(header.session, { commId, cells: new Set([metadata.cellId]), lastSent: Date.parse(header.date) });
    publish("comm_open", { comm_id: commId, target_name: "movable-antenna.end-of-run", data: {} });
  }

  /** Takes each message in turn, and says whether it is a cell of a failed run. */
  claims({ header: { msg_type: type, session, date }, metadata, content }: Message): boolean {
    if (type === "comm_close") this.unanswering.delete(session);
    const run = this.runs.get(session);
    if (run?.commId === content.comm_id) this.runs.delete(session);
    if (!run || !("deletedCells" in metadata)) return false;

    const gap = GAP_MILLISECONDS[this.unanswering.has(session) ? "unanswering" : "usual"];
    if (run.cells.has(metadata.cellId) || Date.parse(date) - run.lastSent > gap) {
      this.runs.delete(session);
      this.unanswering.add(session);
      return false;
    }
    run.cells.add(metadata.cellId);
    run.lastSent = Date.parse(date);
    return true;
  }
}
