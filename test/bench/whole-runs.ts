// Whole commands, beside a checkout of the third release. Optional, since that is installed and built first.
import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { median, repeat, report, ROOT, run, seconds } from "./measure";

function compare(script: string, rounds: number) {
  const release = mkdtempSync(path.join(os.tmpdir(), "antenna-release-"));
  const timeIn = (folder: string) => seconds(() => run("npm", ["--prefix", folder, "run", script]));
  try {
    run("git", ["clone", "--quiet", "--no-checkout", ROOT, release]);
    run("git", ["-C", release, "checkout", "--quiet", "f27e943"]);
    run("npm", ["--prefix", release, "run", "build"]);
    // The release has no caches to fill.
    timeIn(ROOT);
    const pairs = repeat(rounds, () => [timeIn(release), timeIn(ROOT)]);
    const [before, now] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    const ratio = median(pairs.map(([old, today]) => today / old));
    const measured = `${ratio.toFixed(2)} times, ${now.toFixed(0)} s against ${before.toFixed(0)} s`;
    report(`npm run ${script}, over release f27e943's time`, measured, "0.5 times", ratio <= 0.5);
  } finally {
    rmSync(release, { recursive: true });
  }
}

export const courseSpeedup = Object.assign(() => compare("notebooks", 3), { isOptional: true });
export const testSpeedup = Object.assign(() => compare("test", 1), { isOptional: true });
