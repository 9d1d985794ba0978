import { createRequire } from "node:module";
import path from "node:path";
import { inspect } from "node:util";
import { type CellCode, type CellError, plainError } from "../cells/output/cell-error";
import { CellScope, type LinkedCell } from "../cells/scope";
import { type Compiled, Compiler } from "./compiler";
import { pollFileChanges } from "./file-changes";
import { INTERRUPTED, signalsHandled, stoppable } from "./interrupts";
import { remedies, untilLoaded, withImports } from "./node-import";
import { parse } from "./parser";
import { providePackages } from "./provided-packages";
import { describeFrame, describeRefusal } from "./traceback";
import { type Converter, createExecutor, type Executor, getCodeMetadata } from "./tslab";
import { UserModules } from "./user-modules";

type Outcome = { value: unknown } | { error: CellError };

/** tslab's executor takes only text, so the function that it runs gets its argument from a global of this name. */
const HANDOVER = "movable-antenna.cell";

/** Compiles and runs one cell at a time with tslab, and returns its value or its error instead of printing them. */
export class Evaluator {
  readonly compiler: Compiler;
  private readonly executor: Executor;
  readonly scope: CellScope;
  private readonly modules: UserModules;
  private readonly noticeFileChanges: () => void;
  private running: { output?: string; error?: CellError; remedy?: () => Promise<unknown>; isAbandoned?: boolean } = {};

  /** @param isStopped whether the cell that started the running code has been interrupted */
  constructor(
    folder: string,
    private readonly isStopped: () => boolean,
  ) {
    providePackages(folder);
    this.modules = new UserModules();
    this.noticeFileChanges = pollFileChanges();
    this.compiler = new Compiler();
    const cellFile = path.join(folder, "cell.js");
    const load = withImports(createRequire(cellFile), cellFile);
    this.scope = new CellScope({
      require: (id) => {
        try {
          return load(id);
        } catch (thrown) {
          this.running.remedy = remedies.get(thrown as object);
          throw thrown;
        }
      },
      import: (id) => untilLoaded(() => load(id)),
      warn: (text) => process.stderr.write(text),
      inspect,
      parse,
      describeFrame,
      extension: stoppable(isStopped),
    });
    // The executor asks for a cell's code when that has already been compiled and linked.
    const linked: Converter = {
      ...this.compiler.converter,
      convert: () => ({ diagnostics: [], output: this.running.output, hasToplevelAwait: true }),
    };
    this.executor = createExecutor(
      folder,
      { node: linked, browser: linked, close: () => undefined },
      { log: () => undefined, error: (thrown: unknown) => (this.running.error = this.describe(thrown)) },
    );
  }

  async evaluate(cell: CellCode): Promise<Outcome> {
    const outcome = await this.compileAndRun(cell);
    return "error" in outcome ? { error: this.scope.explain(outcome.error, cell) } : outcome;
  }

  /** Stops waiting for the running cell. */
  abandon(): void {
    this.running.isAbandoned = true;
    this.executor.interrupt();
  }

  private async compileAndRun(cell: CellCode): Promise<Outcome> {
    const metadata = getCodeMetadata(cell.source);
    if (metadata.mode === "browser") {
      return { error: plainError("Error", "tslab does not run @browser cells. Remove the @browser comment.") };
    }
    this.noticeFileChanges();
    this.modules.forgetEdited();
    if (metadata.module) {
      this.compiler.loadNodeTypes();
      const faults = this.compiler.converter.addModule(metadata.module, cell.source, metadata);
      return faults.length > 0 ? { error: describeRefusal({ faults }, cell) } : { value: undefined };
    }
    const compiled = this.compiler.compile(cell.source);
    if ("faults" in compiled) {
      const { names = [] } = compiled;
      this.scope.conclude(cell, names, names, this.isStopped());
      return { error: describeRefusal(compiled, cell) };
    }
    this.modules.add(compiled.modules);
    return this.run(cell, compiled);
  }

  private async run(cell: CellCode, { javascript, isTypeChecked, keepTypes }: Compiled): Promise<Outcome> {
    const linked = this.scope.link(cell, javascript, isTypeChecked);
    // An interrupt may have come during the compilation.
    await signalsHandled();
    const error = this.isStopped() ? interrupted() : await this.start(linked);
    const unset = error ? linked.unset() : [];
    keepTypes(unset);
    // A signal that breaks into the code reaches no handler, and a failure in a timer abandons the cell too.
    const isBrokenInto = error?.ename === INTERRUPTED && !this.running.isAbandoned;
    this.scope.conclude(cell, linked.names, unset, this.isStopped() || isBrokenInto);
    return error ? { error } : { value: linked.value() };
  }

  /** A cell's imports run before the rest of it, so it can start again once a module that was missing is there. */
  private async start(linked: LinkedCell): Promise<CellError | undefined> {
    const { error, remedy } = await this.execute(`(cell) => ${linked.code}\n(cell)()`, linked.start());
    if (!remedy) return error;
    return (await this.execute("(remedy) => remedy()", remedy)).error ?? this.start(linked);
  }

  /** Has tslab call a function, given as code. */
  private async execute(code: string, argument: unknown): Promise<Evaluator["running"]> {
    Object.assign(globalThis, { [Symbol.for(HANDOVER)]: argument });
    const running = (this.running = { output: `return (${code})(globalThis[Symbol.for("${HANDOVER}")]);` });
    await this.executor.execute("");
    return running;
  }

  private describe(thrown: unknown): CellError {
    const isSignal = (thrown as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED";
    if (!isSignal && !this.running.isAbandoned) return this.scope.describe(thrown);
    this.modules.forgetUnfinished();
    return interrupted();
  }
}

export function interrupted(): CellError {
  return plainError(INTERRUPTED, "The cell was stopped before it finished.");
}
