import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { staleCells } from "../../environment/runner/freshness";
import { logIn, startHub } from "../lab/hub";
import { report, run } from "./measure";

const STUDENTS = Array.from({ length: 30 }, (_, i) => `student${i + 1}`);

/** Of a process and all below it, with shared pages counted once (Linux's Pss). */
function megabytes(pid: number) {
  const table = run("ps", ["-e", "-o", "pid=,ppid="])
    .trim()
    .split("\n")
    .map((row) => row.trim().split(/ +/).map(Number));
  const total = (id) =>
    Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))?.[1] ?? 0) / 1024 +
    table.filter(([, parent]) => parent === id).reduce((sum, [child]) => sum + total(child), 0);
  return total(pid);
}

/** Every wait in it has a limit, so it stops by itself. */
export async function hub() {
  const folder = mkdtempSync(path.join(os.tmpdir(), "antenna-bench-"));
  const server = await startHub(folder, STUDENTS);
  try {
    const empty = megabytes(server.pid);
    const started = performance.now();
    const students = await Promise.all(STUDENTS.map((name) => logIn(server, name)));
    const loggedIn = performance.now();
    const runs = await Promise.all(students.map((student) => student.runAll("02-one-null.ipynb")));
    const [login, work] = [loggedIn - started, performance.now() - loggedIn].map((ms) => ms / 1000);
    const memory = (megabytes(server.pid) - empty) / STUDENTS.length;
    const whole = runs.filter(({ stored, fresh }) => staleCells(stored, fresh).length === 0).length;
    console.log(
      `       all logged in after ${login.toFixed(0)} s, and had run notebook 2 after ${work.toFixed(0)} s more`,
    );
    console.log(`       a student: ${(work / STUDENTS.length).toFixed(1)} s of that run, and ${memory.toFixed(0)} MB`);
    report("students with every output", `${whole}`, `${STUDENTS.length}`, whole === STUDENTS.length);
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}
hub.isOptional = true;
