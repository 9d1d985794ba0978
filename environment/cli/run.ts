import os from "node:os";
import pLimit from "p-limit";
import { InputError } from "../runner/errors";
import { findNotebooks } from "../runner/find-notebooks";
import { junitReport } from "../runner/junit";
import { FigureFolder } from "../runner/named-figures";
import { parseParameter } from "../runner/parameters";
import { Progress } from "../runner/progress";
import { runNotebook } from "../runner/run-notebook";
import { writeWhole } from "../runner/write-whole";
import { COURSE_FOLDER } from "./course";
import { checkOutputFile, checkReportFile } from "./output-files";

export interface RunFlags {
  write?: boolean;
  check?: boolean;
  timeout: number;
  jobs?: number;
  junit?: string;
  param?: string[];
  output?: string;
  keepFailed?: boolean;
  baseline?: string;
  figures?: string;
  skipTypeCheck?: boolean;
}

/** Each kernel takes some hundred megabytes, so a large machine does not get one for every core. */
const MAX_DEFAULT_JOBS = 4;

/** Returns the exit code. */
export async function run(paths: string[], flags: RunFlags): Promise<number> {
  const parameters = new Map(flags.param?.map(parseParameter));
  if (flags.junit !== undefined) checkReportFile(flags.junit, flags.output);
  const files = findNotebooks(paths.length > 0 ? paths : [COURSE_FOLDER]);
  for (const flag of ["output", "baseline"] as const) {
    if (flags[flag] === undefined || files.length === 1) continue;
    throw new InputError(`--${flag} takes one notebook; got ${files.length}.`);
  }
  if (flags.check && flags.param && flags.baseline === undefined) {
    throw new InputError("--check with --param needs --baseline FILE. Store that file first, with --output FILE.");
  }
  if (flags.keepFailed && !flags.write && flags.output === undefined) {
    throw new InputError("--keep-failed needs --write or --output, to say where the outputs go.");
  }
  if (flags.output !== undefined) checkOutputFile(flags.output, files[0], flags.baseline);
  // Exit through process.exit, whose hooks stop the kernels and remove their files.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
  }

  const figures = flags.figures === undefined ? undefined : new FigureFolder(flags.figures);
  const progress = new Progress();
  const limit = pLimit(flags.jobs ?? Math.min(os.availableParallelism(), MAX_DEFAULT_JOBS));
  const results = await Promise.all(
    files.map((file) =>
      limit(async () => {
        const result = await runNotebook(file, {
          ...flags,
          parameters,
          figures,
          destination: flags.write ? file : flags.output,
          timeoutSeconds: flags.timeout,
          onCell: (done, total) => progress.onCell(file, done, total),
        });
        progress.onResult(result);
        return result;
      }),
    ),
  );
  progress.onEnd(results);
  if (flags.junit !== undefined) writeWhole(flags.junit, junitReport(results));
  if (results.some(({ status }) => status === "unusable")) return 2;
  if (results.some(({ status }) => status === "failed")) return 1;
  if (figures?.owners.size === 0) throw new InputError("--figures wrote nothing. Tag a figure's cell figure:NAME.");
  return 0;
}
