// Loads the files that a notebook imports, and loads them anew once they, or what they import, have been edited.
import { existsSync, readFileSync } from "node:fs";
import type Module from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Edits } from "../cells/syntax/edits";
import { awaitsAtTop, parseCell, type Place, placesIn } from "../cells/syntax/syntax";
import { withoutImportAttributes } from "../cells/syntax/tokens";
import { versionOf } from "./file-changes";
import { type Compilable, withImports } from "./node-import";
import { PACKAGE_ROOT } from "./package-info";
import { loader } from "./provided-packages";
import { type SideOutput, ts, TSLAB_FILE } from "./tslab";

const isUsers = (file: string): boolean =>
  !file.split(path.sep).includes("node_modules") && !file.startsWith(path.join(PACKAGE_ROOT, "dist", path.sep));

export class UserModules {
  /** What tslab has made of source files, each under its name with .js. */
  private readonly compiled = new Map<string, string>();
  /** For each loaded module, the version of each file that it was made from. */
  private readonly sources = new Map<string, Map<string, string | undefined>>();
  private readonly edited = new Set<string>();

  constructor() {
    const resolve = loader._resolveFilename;
    loader._resolveFilename = (request, parent, ...rest) =>
      request === "tslab" ? TSLAB_FILE : (this.findCompiled(request, parent) ?? resolve(request, parent, ...rest));

    for (const extension of [".js", ".json"]) {
      const load = loader._extensions[extension];
      loader._extensions[extension] = (module, file) => {
        const code = isUsers(file) || this.compiled.has(file) ? this.codeOf(file) : undefined;
        if (code === undefined) return load(module, file);
        module.require = withImports(module.require.bind(module), file);
        (module as Compilable)._compile(code, file);
      };
    }
  }

  add(modules: SideOutput[]): void {
    for (const { path: name, data } of modules) {
      const file = path.resolve(name);
      if (this.compiled.get(file) !== data) this.forget(file);
      this.compiled.set(file, data);
    }
  }

  /** Makes the next import of an edited file read it again. */
  forgetEdited(): void {
    for (const [module, files] of [...this.sources]) {
      for (const [file, version] of files) {
        if (versionOf(file) === version) continue;
        this.edited.add(file);
        this.compiled.delete(file);
        this.forget(module);
      }
    }
  }

  /** An interrupt leaves the modules that were loading half made. */
  forgetUnfinished(): void {
    for (const [file, module] of Object.entries(require.cache)) if (!module?.loaded) delete require.cache[file];
  }

  /** Drops a module and those that import it. The others keep their state. */
  private forget(file: string): void {
    if (!this.sources.delete(file)) return;
    delete require.cache[file];
    for (const other of [...this.sources.keys()]) {
      if (require.cache[other]?.children.some(({ filename }) => filename === file)) this.forget(other);
    }
  }

  private findCompiled(request: string, parent?: Module): string | undefined {
    if (!/^\.\.?(\/|$)/.test(request) || !parent?.filename) return undefined;
    const file = path.resolve(path.dirname(parent.filename), request);
    return [file, `${file}.js`, path.join(file, "index.js")].find((candidate) => this.compiled.has(candidate));
  }

  /** Notes what a module is made from. Returns its code, unless Node can load it itself. */
  private codeOf(module: string): string | undefined {
    const isEsModule = module.endsWith(".mjs") || (!this.compiled.has(module) && isOnlyEsModule(module));
    const files = isEsModule ? [...importedBy(module)] : [module];
    this.sources.set(module, new Map(files.map((file) => [file, versionOf(file)])));
    // Node never loads an ES module twice.
    return isEsModule && files.some((file) => this.edited.has(file)) ? asCommonJs(module) : this.compiled.get(module);
  }
}

/** A file and all that it imports by a relative path, at any depth. */
function importedBy(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file) || !existsSync(file)) return found;
  found.add(file);
  for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8"), true, true).importedFiles) {
    if (/^\.\.?\/.*\.([cm]?js|json)$/.test(fileName)) importedBy(path.resolve(path.dirname(file), fileName), found);
  }
  return found;
}

function asCommonJs(file: string): string {
  const source = withoutImportAttributes(readFileSync(file, "utf8"));
  const edits = new Edits(source);
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
  const places = placesIn(parseCell(source));
  if (awaitsAtTop(places)) throw Object.assign(new Error(`${file} must be imported.`), { code: "ERR_REQUIRE_ESM" });
  for (const { node } of places.filter(isImportMeta)) edits.replace(node, "__meta");
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, esModuleInterop: true };
  const { outputText } = ts.transpileModule(edits.apply().code, { fileName: "module.js", compilerOptions });
  // In a block, because an ES module may declare `__dirname` for itself.
  return `"use strict"; const __meta = ${JSON.stringify(meta)}; {${outputText}\n}`;
}

/** Whether a .js file would not run if tslab compiled it to CommonJS. */
export function isOnlyEsModule(file: string): boolean {
  try {
    const places = file.endsWith(".js") ? placesIn(parseCell(readFileSync(file, "utf8"))) : [];
    return awaitsAtTop(places) || places.some(isImportMeta);
  } catch {
    // Whatever loads it will say what is wrong.
    return false;
  }
}

const isImportMeta = ({ node }: Place): boolean => node.type === "MetaProperty" && node.meta.name === "import";
