// tslab builds two programs for each cell, and TypeScript's usual builder works out for each what every file refers to.
// That takes half of a cell's time, and tslab asks only what the cell imports.
import { type CompilerHost, ts, type TypeScript } from "./tslab";
import { isOnlyEsModule } from "./user-modules";

interface Internals {
  bindSourceFile(file: TypeScript.SourceFile, options: TypeScript.CompilerOptions): void;
}
type Resolved = Map<unknown, TypeScript.ResolvedModuleWithFailedLookupLocations | undefined>;

export const createLightBuilder: CompilerHost["createProgram"] = (...parts) => {
  const builder = ts.createAbstractBuilder(...parts);
  const program = builder.getProgram();
  // tslab reads a cell's names before it asks for a type checker, which would bind them.
  for (const file of program.getSourceFiles())
    (ts as unknown as Internals).bindSourceFile(file, program.getCompilerOptions());

  builder.getAllDependencies = ({ fileName }) => {
    const found = new Set([fileName]);
    for (const name of found) {
      const file = program.getSourceFile(name) as { resolvedModules?: Resolved } | undefined;
      file?.resolvedModules?.forEach((resolution) => {
        const imported =
          resolution?.resolvedModule && program.getSourceFile(resolution.resolvedModule.resolvedFileName);
        if (imported) found.add(imported.fileName);
      });
    }
    return [...found].filter((name) => !isOnlyEsModule(name));
  };
  return builder;
};
