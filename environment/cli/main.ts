#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- a command's code loads only when it runs */
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { PACKAGE_NAME, PACKAGE_VERSION } from "../kernel/package-info";
import { whenOrphaned } from "../kernel/parent-watch";
import { InputError } from "../runner/errors";
import { COURSE_FOLDER } from "./course";
import type * as Export from "./export";
import { init } from "./init";
import { installKernel } from "./install-kernel";
import type * as Lab from "./lab";
import { refuseLostFlags } from "./lost-flags";
import type * as Run from "./run";

function numberWhere(accepts: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    if (!accepts(Number(text))) throw new InvalidArgumentError(`It must be ${expected}.`);
    return Number(text);
  };
}
const seconds = numberWhere((value) => value > 0, "a number of seconds above 0");
const count = numberWhere((value) => Number.isInteger(value) && value > 0, "a whole number, 1 or more");

const program = new Command(PACKAGE_NAME)
  .description("A course on movable-antenna beamforming, and the tools to run TypeScript notebooks.")
  .version(PACKAGE_VERSION)
  .enablePositionalOptions()
  .hook("preAction", (_, command) => refuseLostFlags(command))
  .exitOverride();

program
  .command("lab")
  .description("set up what is missing and open the course in JupyterLab")
  .argument("[jupyter-arguments...]", "passed on to JupyterLab, such as --port 9000 or --no-browser")
  .option("--dir <dir>", "the folder to open; if it does not exist, the course is copied there", COURSE_FOLDER)
  .allowUnknownOption()
  .action(async (jupyterArguments: string[], flags: { dir: string }) => {
    process.exitCode = await (require("./lab") as typeof Lab).lab(jupyterArguments, flags);
  });

program
  .command("init")
  .description("copy the course into a folder, overwriting nothing")
  .argument("<dir>", "the folder, made if missing")
  .action(init);

program
  .command("run")
  .description("run notebooks headlessly")
  .argument("[paths...]", `notebooks or folders (default: ${COURSE_FOLDER})`)
  .addOption(
    new Option("--write", "store the outputs of each notebook that passes").conflicts(["check", "param", "output"]),
  )
  .option("--check", "fail if the stored outputs are stale")
  .addOption(new Option("--baseline <file>", "check against the outputs that --output stored there").conflicts("write"))
  .option("--timeout <seconds>", "time allowed for one cell", seconds, 120)
  .option("--jobs <n>", "notebooks to run side by side (default: one a core, at most 4)", count)
  .option("--junit <file>", "write a JUnit XML report")
  .option(
    "--param <name=json>",
    "set a variable of the parameters cell; may be repeated",
    (value, all: string[] = []) => [...all, value],
  )
  .option("--output <file>", "store the one notebook given, with its outputs, in this file")
  .option("--keep-failed", "with --write or --output, store the outputs of a run that fails too")
  .option("--figures <dir>", "write the figure of each cell tagged figure:NAME to DIR/NAME.svg")
  .option("--skip-type-check", "run cells that have type errors, as the site does")
  .addHelpText("after", "\nExits with 0 if all pass, 1 if a notebook fails, 2 for a wrong call or an unreadable file.")
  .action(async (paths: string[], flags: Run.RunFlags) => {
    process.exitCode = await (require("./run") as typeof Run).run(paths, flags);
  });

program
  .command("export")
  .description("write notebooks, with their stored outputs, as static HTML")
  .argument("[paths...]", `notebooks or folders (default: ${COURSE_FOLDER}, or else the packaged course)`)
  .option("--output <dir>", "where to write the site", "site")
  .action((paths: string[], flags: { output: string }) =>
    (require("./export") as typeof Export).exportSite(paths, flags),
  );

program
  .command("install-kernel")
  .description("register the kernel with a Jupyter that you already have")
  .option("--prefix <dir>", "install in DIR/share/jupyter, as for an environment or a JupyterHub (default: this user)")
  .action(installKernel);

// A reader such as `head` may leave early. The work goes on, and the exit code stays its own.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// npm runs us through a shell, which does not pass on a signal that stops npm.
if (process.env.npm_lifecycle_event) whenOrphaned(() => process.kill(process.pid, "SIGTERM"));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    // Commander has printed its own message.
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const isExpected = error instanceof InputError || (error instanceof Error && "syscall" in error);
  console.error(isExpected ? `error: ${error.message}` : error);
  process.exit(2);
});
