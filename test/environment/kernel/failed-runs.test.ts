import { expect, test } from "vitest";
import { FailedRuns } from "../../../environment/kernel/failed-runs";

const header = (seconds, session) => ({ session, date: new Date(1000 * seconds).toISOString() });
const cell = (cellId, seconds, session = "tab") => ({
  header: header(seconds, session),
  metadata: { cellId, deletedCells: [] },
  content: {},
});

/** Fails a cell, and gives the answer that JupyterLab would send. */
function fail(runs, request) {
  let content;
  runs.add(request, (_, { comm_id }) => (content = { comm_id }));
  return (session = "tab") => ({ header: { ...header(0, session), msg_type: "comm_close" }, metadata: {}, content });
}

test("a failed run lasts until its own tab answers, and holds no cell of another tab", () => {
  const runs = new FailedRuns();
  const answer = fail(runs, cell("a", 0));
  const messages = [cell("b", 9), answer("other"), cell("c", 9, "other"), cell("c", 18), answer(), cell("d", 18)];
  expect(messages.map((message) => runs.claims(message))).toEqual([true, false, false, true, false, false]);
});

test("a connection that never answers is not locked out", () => {
  const runs = new FailedRuns();
  fail(runs, cell("a", 0));
  expect([cell("b", 0), cell("a", 1), cell("b", 1)].map((next) => runs.claims(next))).toEqual([true, false, false]);
  fail(runs, cell("a", 2));
  expect([cell("b", 2.2), cell("c", 3)].map((next) => runs.claims(next))).toEqual([true, false]);
});

test("a cell that was queued long after the failing one does not make its tab count as unanswering", () => {
  const runs = new FailedRuns();
  const answer = fail(runs, cell("a", 0));
  for (const message of [cell("b", 60), answer()]) runs.claims(message);
  fail(runs, cell("a", 70));
  expect(runs.claims(cell("b", 75))).toBe(true);
});

test("a client that is not JupyterLab is asked nothing", () => {
  const runs = new FailedRuns();
  const plain = (cellId) => ({ ...cell(cellId, 0), metadata: { cellId } });
  expect(fail(runs, plain("a"))().content).toBeUndefined();
  expect(runs.claims(plain("b"))).toBe(false);
});
