import path from "node:path";
import { splitHints } from "../cells/hints/advice";
import { explained, InputError } from "./errors";
import { executeNotebook, type ExecuteOptions, type Failure } from "./execute";
import { staleCells } from "./freshness";
import type { FigureFolder } from "./named-figures";
import { isExecuted, joinText, nameCell, type Notebook } from "./notebook";
import { parseNotebook, readNotebook, readText, requireTypeScript, writeNotebook } from "./notebook-file";
import { injectedValues, injectParameters, type Parameters } from "./parameters";
import { sourceLines } from "./source-line";
import { toStoredForm } from "./stored-form";
import { readIfFile } from "./write-whole";

interface RunOptions extends Omit<ExecuteOptions, "folder"> {
  parameters: Parameters;
  /** Fail if the stored outputs are stale. */
  check?: boolean;
  /** The file that holds those outputs, if it is not the notebook. */
  baseline?: string;
  figures?: FigureFolder;
  /** Where to store the notebook with its fresh outputs, if it passes. */
  destination?: string;
  /** Store it also if it fails. */
  keepFailed?: boolean;
}

interface Problem {
  /** It names its cell, if it has one. */
  text: string;
  /** In the notebook's file, from 1. */
  line?: number;
}

export interface Result {
  file: string;
  /** "unusable" is a file that could not be read or written, or that does not fit the call. */
  status: "passed" | "failed" | "unusable";
  seconds: number;
  problems: Problem[];
  warnings: string[];
}

const NEW_BASELINE = "--output in place of --check --baseline stores a new baseline";

/** Reads, runs, and then checks or stores one notebook. */
export async function runNotebook(file: string, options: RunOptions): Promise<Result> {
  const started = performance.now();
  const [problems, warnings]: [Problem[], string[]] = [[], []];
  const result = (status: Result["status"]): Result => {
    return { file, status, seconds: (performance.now() - started) / 1000, problems, warnings };
  };
  try {
    const { destination } = options;
    // JupyterLab may save the destination while the cells run.
    const destinationNow = (): string | undefined => destination && readIfFile(destination)?.toString("latin1");
    const destinationAtStart = destinationNow();
    const json = readText(file);
    const stored = parseNotebook(json);
    requireTypeScript(stored);
    const given = injectParameters(stored, options.parameters);
    const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline, given);
    const run = await executeNotebook(given, { ...options, folder: path.dirname(path.resolve(file)) });
    warnings.push(...hintsIn(run.notebook), ...(run.warning ? [run.warning] : []));

    let sourceLine: ReturnType<typeof sourceLines> | undefined;
    const describe = ({ cellIndex, cellLine, message }: Failure): Problem => {
      if (cellIndex === undefined) return { text: message };
      const index = stored.cells.indexOf(given.cells[cellIndex]);
      // The cell of --param is not in the file, so the one before it stands in.
      sourceLine ??= sourceLines(json);
      const line =
        index < 0 ? sourceLine(stored.cells.indexOf(given.cells[cellIndex - 1])) : sourceLine(index, cellLine);
      return { text: `${nameCell(run.notebook, cellIndex)}\n${message}`, line };
    };
    if (run.failure) problems.push(describe(run.failure));
    else if (baseline) problems.push(...staleCells(baseline, run.notebook, NEW_BASELINE).map(describe));
    else if (options.check) problems.push(...staleCells(stored, run.notebook).map(describe));

    const hasRun = !run.failure || run.failure.cellIndex !== undefined;
    if (destination !== undefined && (problems.length === 0 || (options.keepFailed && hasRun))) {
      warnings.push(...(await toStoredForm(run.notebook)));
      if (destinationNow() !== destinationAtStart) {
        throw new InputError(`${destination} was changed while it ran, so it was not overwritten. Run it again.`);
      }
      writeNotebook(destination, run.notebook, json);
    }
    if (problems.length === 0) await options.figures?.write(run.notebook, file);
    return result(problems.length === 0 ? "passed" : "failed");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push({ text: error.message, line: Number(/ on line (\d+)/.exec(error.message)?.[1] ?? 1) });
    return result("unusable");
  }
}

function readBaseline(file: string, given: Notebook): Notebook {
  const baseline = explained(`The baseline ${file} cannot be used.`, () => readNotebook(file));
  const [then, now] = [baseline, given].map(injectedValues);
  if (then === now) return baseline;
  throw new InputError(`The baseline ${file} was stored with other parameters: ${then}. This run has: ${now}.`);
}

/** The kernel's hints, which nobody would otherwise see in a headless run. */
function hintsIn({ cells }: Notebook): string[] {
  return cells.flatMap((cell, index) =>
    (isExecuted(cell) ? (cell.outputs ?? []) : [])
      .flatMap(({ name, text }) => (name === "stderr" ? splitHints(joinText(text)).hints : []))
      .map((hint) => `Cell ${index + 1}. ${hint}`),
  );
}
