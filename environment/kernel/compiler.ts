import { type Edited, mapped } from "../cells/syntax/edits";
import { withObjectShown } from "../cells/syntax/object-literal";
import { withoutImportAttributes } from "../cells/syntax/tokens";
import { CELL_GLOBALS } from "./cell-globals";
import { earlierNamespaces, localsOf, nestedVars, withEarlier, withParameterTypes } from "./declarations";
import { deferDocs, deferNodeTypes } from "./lazy-types";
import { createLightBuilder } from "./light-builder";
import { withExports } from "./package-exports";
import { parse } from "./parser";
import {
  type CompilerHost,
  type Converter,
  createConverter,
  type Diagnostic,
  type SideOutput,
  type TypeScript,
} from "./tslab";
import { adviceFromTypes } from "./type-advice";

/** Why the compiler has refused a cell. */
export interface Refusal {
  faults: Diagnostic[];
  /** The place in the source of a fault's offset. */
  sourceOffset?: (offset: number) => number;
  advice?: string;
  /** The names that the cell declares. */
  names?: string[];
}

export interface Compiled {
  javascript: Edited;
  isTypeChecked: boolean;
  /** The user's source files that the cell imports, if they are new or have changed. */
  modules: SideOutput[];
  /** Gives later cells the types of this cell's names, but for those that it did not come to set. */
  keepTypes: (unset: string[]) => void;
}

const MODULE_NOT_FOUND = 2307;
const NO_CHECK = /^(\s*\/\/.*\n)*\s*\/\/ *@ts-nocheck\b/;
const ARRAY_LIBRARY = "lib.es2023.array.d.ts";

/** Checks a cell's types against those of the cells before it, and turns it into JavaScript, by tslab's converter. */
export class Compiler {
  /** Call this before asking the converter for help on a name. */
  readonly loadDocs = deferDocs();
  /** Call this before asking it for completions too. */
  readonly loadNodeTypes = deferNodeTypes();
  readonly converter: Converter = createConverter((host) => this.adapt(host));
  /** What earlier cells have declared, as the text of a .d.ts file. */
  declarations = "";
  checksTypes = true;
  private isTypeChecked = true;
  private converting?: string;
  // No initialisers: the converter sets these, and does so as it is made.
  declare private program: TypeScript.BuilderProgram;
  declare private javascript: string;
  declare private sourceMap: string;

  compile(written: string): Compiled | Refusal {
    const source = withoutImportAttributes(written);
    this.isTypeChecked = this.checksTypes && !NO_CHECK.test(source);
    const earlier = this.declarations;
    const { code, originalOffset } = withParameterTypes(source, earlier) ?? withObjectShown(source, parse);
    // Without a check, nothing would show that they are missing.
    if (!this.isTypeChecked) this.loadNodeTypes();
    this.converting = code;
    const { diagnostics: faults, declOutput, sideOutputs: modules = [] } = this.converter.convert(earlier, code);
    this.converting = undefined;
    if (faults.length > 0 && this.loadNodeTypes()) return this.compile(written);
    const cell = { file: this.cellFile(), checker: this.program.getProgram().getTypeChecker() };
    if (faults.length > 0) {
      const advice = adviceFromTypes(faults, cell);
      const names = [...localsOf(cell.file).values()].map(({ name }) => name);
      // Compiling another import drops the failed look-up, so that the cell works once the module is there.
      if (faults.some((fault) => fault.code === MODULE_NOT_FOUND)) this.converter.convert("", 'import "fs";');
      return { faults, sourceOffset: originalOffset, advice, names };
    }
    const declarations = [declOutput, nestedVars(cell), earlierNamespaces(cell, earlier)].join("");
    const { sourceMap } = this;
    const inFile = mapped(cell.file.text, this.javascript, () => sourceMap).originalOffset;
    const prefix = cell.file.text.indexOf("\n") + 1;
    return {
      javascript: { code: this.javascript, originalOffset: (offset) => originalOffset(inFile(offset) - prefix) },
      isTypeChecked: this.isTypeChecked,
      modules,
      keepTypes: (unset) => (this.declarations = withEarlier(declarations, earlier, unset)),
    };
  }

  private cellFile(): TypeScript.SourceFile {
    return this.program
      .getSourceFiles()
      .find(({ fileName }) => fileName.endsWith("__tslab__.ts")) as TypeScript.SourceFile;
  }

  private adapt(host: CompilerHost): void {
    const readFile = host.readFile.bind(host);
    host.options.sourceMap = true;
    host.options.lib?.push(ARRAY_LIBRARY);
    host.readFile = (file, encoding) => {
      const text = readFile(file, encoding);
      if (text && this.converting && file.endsWith("__tslab__.ts")) return withTrueExports(text, this.converting);
      return file.endsWith(ARRAY_LIBRARY) ? `${text}${CELL_GLOBALS}` : text;
    };

    // A cell's JavaScript is taken before tslab rewrites its variables, which environment/cells does instead.
    host.createProgram = (files, options, compilerHost, ...rest) => {
      const program = (this.program = createLightBuilder(files, options, withExports(compilerHost), ...rest));
      // TypeScript heeds the comment only at the top of a file, where tslab puts a line of its own.
      Object.assign(this.cellFile(), { checkJsDirective: this.isTypeChecked ? undefined : { enabled: false } });
      const emit = program.emit.bind(program);
      program.emit = (file, write, cancellation, onlyTypes, transformers) => {
        const intercept: TypeScript.WriteFileCallback = (name, text, ...rest) => {
          if (name.endsWith("__tslab__.js.map")) this.sourceMap = text;
          const isCell = name.endsWith("__tslab__.js");
          if (isCell) this.javascript = text;
          write?.(name, isCell ? "" : text, ...rest);
        };
        return emit(file, intercept, cancellation, onlyTypes, { ...transformers, after: [] });
      };
      return program;
    };
  }
}

/** After the code, tslab exports its names as the compiler files them, which makes `___x` of `__x`. */
function withTrueExports(text: string, code: string): string {
  const end = text.indexOf("\n") + 1 + code.length;
  return text.slice(0, end) + text.slice(end).replace(/(?<=[{ ])___/g, "__");
}
