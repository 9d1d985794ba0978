import { explainError } from "./hints/errors";
import { Hints } from "./hints/hints";
import { type CellCode, type CellError, type CellPlace, pointAt, thrownError } from "./output/cell-error";
import type { Inspect } from "./output/mime-bundles";
import { type ImportedNames, shareVariables } from "./share-variables";
import { CellTree, RUNTIME } from "./syntax/cell-tree";
import { type Edited, offsetOf, unwrapped } from "./syntax/edits";
import { awaitsAtTop, saysUseStrict } from "./syntax/syntax";
import type { Parser } from "./syntax/tokens";
import { Variables } from "./variables";

export interface Host {
  require: (id: string) => unknown;
  /** For `import()`, if that can load more. */
  import?: (id: string) => Promise<unknown>;
  /** Writes to the running cell's stderr. */
  warn: (text: string) => void;
  inspect: Inspect;
  parse: Parser;
  /** What to show for a line of a stack that is in no cell, if anything. */
  describeFrame?: (frame: string) => string | undefined;
  /** Adds the host's own edits to a cell. They may call what `runtime` holds. */
  extension?: { edit: (cell: CellTree) => void; runtime: object };
}

export interface LinkedCell {
  /** An expression and a closing comment. Its value, called with what `start` returns, gives the function that runs the cell. */
  code: string;
  start: () => object;
  /** The value of the cell's last expression. */
  value: () => unknown;
  /** The names that the cell declares. */
  names: string[];
  /** After a failure: those that it did not come to set. */
  unset: () => string[];
}

type Exports = Record<string, unknown>;

/** Code that catches a cell's errors, as an exercise does, can call this global to word one and to get its hint. */
const DESCRIBE_CAUGHT = Symbol.for("movable-antenna.describeCaught");

/** The variables of a notebook, and the means to run one cell after another among them. */
export class CellScope {
  private readonly variables = new Variables();
  private readonly setByCell = new Set<string>();
  private readonly hints: Hints;
  /** By the number in a stack frame: a cell, and the two steps from its source to the code that ran. */
  private readonly traces: { source: CellCode; javascript: Edited; linked: Edited }[] = [];

  constructor(private readonly host: Host) {
    this.hints = new Hints(host.warn, host.parse);
    hideEditsFromToString();
    Object.assign(globalThis, { [DESCRIBE_CAUGHT]: (thrown: unknown) => this.describeCaught(thrown) });
  }

  /**
   * @param isTypeChecked whether a compiler has refused what assigns to a constant or to an unknown name
   * @throws SyntaxError whose `pos` is an offset in the JavaScript
   */
  link(source: CellCode, javascript: Edited, isTypeChecked = false): LinkedCell {
    const { variables, host } = this;
    const cell = new CellTree(javascript.code, (name) => variables.kindOf(name));
    const placeOf = (offset: number): CellPlace => ({ ...source, offset: javascript.originalOffset(offset) });
    host.extension?.edit(cell);
    const startHints = this.hints.watch(cell, source, placeOf);
    const hoisted = shareVariables(cell, isTypeChecked);
    const linked = cell.edits.apply();
    const name = `cell-${this.traces.push({ source, javascript, linked }) - 1}`;

    let value: unknown;
    const names = [...cell.bindings.topLevel.keys()];
    const unset = new Map(names.map((name) => [name, (): boolean => true]));
    const declare = (_: object, name: string, initial: unknown): boolean => {
      unset.delete(name);
      variables.declare(name, cell.kindOf(name) ?? "let");
      variables.store(name, initial);
      return true;
    };
    return {
      code: `((${RUNTIME}) => { ${openingOf(cell)} ${hoisted}\n${linked.code}\n} })\n//# sourceURL=${name}`,
      start: () => {
        for (const [name, kind] of cell.bindings.topLevel) unset.set(name, this.hoist(name, kind === "var"));
        for (const name of cell.unknownInFunctions()) variables.awaited.add(name);
        return {
          ...host.extension?.runtime,
          ...startHints(),
          boxOf: (name: string) => variables.boxOf(name),
          declared: new Proxy({}, { set: declare }),
          checked: variables.checked,
          show: (last: unknown) => (value = last),
          bind: (id: string, names: ImportedNames) => {
            this.bind(id, names, isTypeChecked);
            for (const name in names) unset.delete(name);
          },
          import: (id: unknown) =>
            Promise.resolve(String(id))
              .then(host.import ?? host.require)
              .then(namespaceOf),
        };
      },
      value: () => value,
      names,
      unset: () => [...unset].filter(([, isUnset]) => isUnset()).map(([name]) => name),
    };
  }

  /**
   * Keeps old values from passing for new ones. A name that a failed run has left unset loses its value if an earlier run
   * of the same cell set it, or if the run was interrupted. Otherwise it keeps the value that another cell gave it.
   */
  conclude({ id, label }: CellCode, names: string[], unset: string[], isInterrupted: boolean): void {
    for (const name of names) {
      const key = `${name} ${id}`;
      if (!unset.includes(name) && id !== undefined) this.setByCell.add(key);
      if (unset.includes(name) && (isInterrupted || this.setByCell.has(key))) this.variables.withdraw(name, label);
    }
  }

  /** What a cell has thrown, traced to the lines that the user wrote. */
  describe(thrown: unknown): CellError {
    return thrownError(thrown, this.host.inspect, (frame) => {
      const place = this.locate(frame);
      return place ? pointAt(place) : /cell-\d+:/.test(frame) ? undefined : this.host.describeFrame?.(frame);
    });
  }

  /** Adds hints to the error of a cell that has failed. */
  explain(error: CellError, { source }: CellCode): CellError {
    return explainError(error, source, this.host.parse);
  }

  private locate(frame: string): CellPlace | undefined {
    const [index, line, column] = /cell-(\d+):(\d+):(\d+)\)?$/.exec(frame)?.slice(1).map(Number) ?? [];
    if (!this.traces[index]) return undefined;
    const { source, javascript, linked } = this.traces[index];
    // The first line and the last two are the wrapper that `link` adds.
    if (line === 1 || line > linked.code.split("\n").length + 1) return undefined;
    const offset = linked.originalOffset(offsetOf(linked.code, line - 1, column - 1));
    return { ...source, offset: javascript.originalOffset(offset) };
  }

  private describeCaught(thrown: unknown): string {
    if (!(thrown instanceof Error)) return String(thrown);
    const error = this.describe(thrown);
    const places = (thrown.stack ?? "").split("\n").map((frame) => this.locate(frame));
    this.hints.onCaught(error, places.find(Boolean));
    return error.traceback[0];
  }

  /** Declares a `var` as its cell starts. Returns a test of whether the name still has an earlier cell's value. */
  private hoist(name: string, isVar: boolean): () => boolean {
    if (!isVar) return () => true;
    const box = this.variables.boxOf(name);
    const isNew = this.variables.kindOf(name) === undefined;
    // A withdrawn one starts afresh, or `var n = n ?? 0` could never run again.
    if (!Object.hasOwn(box, name) && this.variables.kindOf(name) !== "import") this.variables.store(name, undefined);
    this.variables.declare(name, "var");
    const earlier = Object.getOwnPropertyDescriptor(box, name)?.value as unknown;
    return () => !isNew && Object.is(Object.getOwnPropertyDescriptor(box, name)?.value, earlier);
  }

  private bind(id: string, names: ImportedNames, isTypeChecked: boolean): void {
    const module = namespaceOf(this.host.require(id));
    for (const [name, exported] of Object.entries(names)) {
      const isMissing = exported !== null && !(exported in module) && !isTypeChecked;
      // It may be a type, so it replaces no value, and fails only where it is used.
      if (isMissing && this.variables.kindOf(name)) continue;
      const refuse = (): never => {
        throw new ReferenceError(`"${id}" has no export named ${exported}.`);
      };
      this.variables.declare(name, "import");
      this.variables.intercept(name, isMissing ? refuse : exported === null ? () => module : () => module[exported]);
    }
  }
}

/** The head of the function that runs a cell. */
function openingOf({ places, program }: CellTree): string {
  // The text that `eval` runs has not been rewritten.
  const hasEval = places.some(({ node }) => node.type === "Identifier" && node.name === "eval");
  const head = `return ${awaitsAtTop(places) ? "async " : ""}function () {${saysUseStrict(program) ? ' "use strict";' : ""}`;
  return hasEval ? `with (${RUNTIME}.checked) ${head}` : head;
}

/** A CommonJS module is its own default export. */
function namespaceOf(module: unknown): Exports {
  const exports = Object(module) as Exports;
  if (exports.__esModule) return exports;
  return Object.defineProperty(liveCopy(exports), "default", { value: module, enumerable: true });
}

/** A copy that can take more properties, and whose own follow the module's variables. */
export function liveCopy(exports: Exports): Exports {
  const copy: Exports = {};
  for (const name of Object.keys(exports)) {
    Object.defineProperty(copy, name, { get: () => exports[name], enumerable: true, configurable: true });
  }
  return copy;
}

/** Notebooks print functions, and send their text to workers and pages, where our edits would not run. */
function hideEditsFromToString(): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its `this`
  const original = Function.prototype.toString;
  Function.prototype.toString = function toString(this: () => void): string {
    return unwrapped(original.call(this));
  };
}
