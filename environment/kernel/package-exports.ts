import { isBuiltin } from "node:module";
import { ts, type TypeScript } from "./tslab";

const BY_EXPORTS = { moduleResolution: ts.ModuleResolutionKind.Bundler, customConditions: ["node", "require"] };

/** tslab looks for a package's types by `main` and `types` alone. Where that finds none, this host reads `exports`. */
export function withExports(host?: TypeScript.CompilerHost): TypeScript.CompilerHost | undefined {
  const resolveModuleNameLiterals: TypeScript.CompilerHost["resolveModuleNameLiterals"] = (...parts) => {
    const [names, importer, , options] = parts;
    return (host?.resolveModuleNameLiterals?.(...parts) ?? []).map((found, i) => {
      const { text } = names[i];
      if (found.resolvedModule?.extension.endsWith("ts") || text.startsWith(".") || isBuiltin(text)) return found;
      const exported = ts.resolveModuleName(text, importer, { ...options, ...BY_EXPORTS }, ts.sys);
      return exported.resolvedModule ? exported : found;
    });
  };
  return host && { ...host, resolveModuleNameLiterals };
}
