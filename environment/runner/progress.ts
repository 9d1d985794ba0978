import path from "node:path";
import { annotations, withoutCommands } from "./github";
import type { Result } from "./run-notebook";

/** Reports a run as it goes. On a terminal a last line counts the cells; in a log each start gets a line. */
export class Progress {
  private readonly running = new Map<string, string>();
  private readonly stream = process.stdout;
  private readonly isOnGitHub = process.env.GITHUB_ACTIONS === "true";

  onCell(file: string, done: number, total: number): void {
    if (!this.stream.isTTY && done === 0) this.print(`run   ${file} (${total} code cell${total === 1 ? "" : "s"})\n`);
    this.running.set(file, `${path.basename(file)} ${done + 1}/${total}`);
    this.print("");
  }

  onResult(result: Result): void {
    const { file, status, seconds, problems, warnings } = result;
    this.running.delete(file);
    const label = { passed: "ok   ", failed: "FAIL ", unusable: "ERROR" }[status];
    const details = [...problems.map(({ text }) => text), ...warnings.map((warning) => `Note: ${warning}`)];
    const lines = [
      `${label} ${file} (${seconds.toFixed(1)} s)`,
      ...details.map((text) => text.replace(/^/gm, "      ")),
    ];
    const shown = this.isOnGitHub ? [...lines.map(withoutCommands), ...annotations(result)] : lines;
    this.print(`${shown.join("\n")}\n`);
  }

  onEnd(results: readonly Result[]): void {
    const passed = results.filter(({ status }) => status === "passed").length;
    this.print(`notebooks: ${passed} passed, ${results.length - passed} failed\n`);
  }

  private print(text: string): void {
    if (!this.stream.isTTY) {
      this.stream.write(text);
      return;
    }
    const status = [...this.running.values()].join("  ").slice(0, this.stream.columns - 1);
    this.stream.write(`\r\x1b[K${text}${status}`);
  }
}
