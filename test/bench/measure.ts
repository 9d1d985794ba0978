import { spawnSync } from "node:child_process";
import path from "node:path";
import { prepareEnvironment } from "../../environment/cli/python-environment";

export const ROOT = path.resolve(__dirname, "..", "..");

/** The built library, as users get it. */
export const library: typeof import("../../src") = module.require(ROOT);

export function median(values: number[]) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export function seconds(work: () => unknown) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

export const repeat = <T>(count: number, work: () => T) => Array.from({ length: count }, work);

export function run(program: string, args: string[], input?: string) {
  // A forced OpenBLAS kernel would handicap NumPy.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    env,
    input,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a function of rivals.py, with JSON in and out. */
export function rival(name: string, input: object) {
  const { python } = prepareEnvironment("requirements-test.txt");
  return JSON.parse(run(python, [path.join(__dirname, "rivals.py"), name], JSON.stringify(input)));
}

export function report(what: string, measured: string, target: string, isMet: boolean) {
  console.log(`${isMet ? "met   " : "MISSED"} ${what}: ${measured} (target: ${target})`);
  if (!isMet) process.exitCode = 1;
}
