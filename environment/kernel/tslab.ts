// The only file that reaches into tslab. test/environment/kernel/tslab.test.ts fails if these internals change.
/* eslint-disable @typescript-eslint/no-require-imports -- the compiler must be adapted before tslab loads */
import type * as TypeScript from "@tslab/typescript-for-tslab";
import type * as ConverterModule from "tslab/dist/converter";
import type * as ExecutorModule from "tslab/dist/executor";
import type * as JupyterModule from "tslab/dist/jupyter";
import type * as MetadataModule from "tslab/dist/metadata";

export type { Converter, Diagnostic, SideOutput } from "tslab/dist/converter";
export type { Executor } from "tslab/dist/executor";
export type { TypeScript };

export type CompilerHost = TypeScript.WatchCompilerHostOfFilesAndCompilerOptions<TypeScript.BuilderProgram>;

export const TSLAB_FILE = require.resolve("tslab");
const COMPILER_FILE = require.resolve("@tslab/typescript-for-tslab", { paths: [TSLAB_FILE] });

/** tslab's own build of TypeScript. Its converter reads every file through `ts.sys`. */
export const ts = require(COMPILER_FILE) as typeof TypeScript;

let adaptHost: (host: CompilerHost) => void;
// tslab keeps its compiler host to itself, so it gets a compiler that shows the host to us first.
(require.cache[COMPILER_FILE] as NodeJS.Module).exports = {
  ...ts,
  createWatchCompilerHost(...parts: unknown[]): CompilerHost {
    const host = (ts.createWatchCompilerHost as (...parts: unknown[]) => CompilerHost)(...parts);
    adaptHost(host);
    return host;
  },
  // This starts a whole compiler, even for no code.
  transpileModule: (code: string, options: TypeScript.TranspileOptions) =>
    code === "" ? { outputText: "" } : ts.transpileModule(code, options),
};

const converter = require("tslab/dist/converter") as typeof ConverterModule;
export const { createExecutor } = require("tslab/dist/executor") as typeof ExecutorModule;
export const { getCodeMetadata } = require("tslab/dist/metadata") as typeof MetadataModule;

export function createConverter(adapt: (host: CompilerHost) => void): ConverterModule.Converter {
  adaptHost = adapt;
  return converter.createConverter();
}

/** Receives what cells show through tslab's own `display.html(…)` and its kin. */
export function onTslabDisplay(listener: (content: { data: object }, isUpdate: boolean) => void): void {
  Object.assign(require("tslab/dist/jupyter") as typeof JupyterModule, { lastWriteDisplayData: listener });
}
