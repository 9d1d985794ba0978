// Imports go through `require`, which an interrupt can stop. What it cannot load is fetched by Node's own `import()`.
import Module from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { liveCopy } from "../cells/scope";
import { versionOf } from "./file-changes";

export type Compilable = Module & { _compile: (code: string, file: string) => void };
type Require = (id: string) => unknown;

const ONLY_BY_IMPORT = /^ERR_(REQUIRE_(ASYNC_MODULE|ESM)|PACKAGE_(PATH_NOT_EXPORTED|IMPORT_NOT_DEFINED))$/;
const imported = new Map<string, object>();
/** For an error of `withImports`: a function that loads the module by `import()`, after which the same call succeeds. */
export const remedies = new WeakMap<object, () => Promise<unknown>>();

/** @param importer the file that `require` belongs to */
export function withImports(require: Require, importer: string): Require {
  return (given) => {
    const id = /^file:[^?#]*$/.test(given) ? fileURLToPath(given) : given;
    const file = path.resolve(importer, "..", id);
    const isPath = id.startsWith(".") || path.isAbsolute(id);
    // Node loads an edited file again only under a new address.
    const address = isPath ? `${pathToFileURL(file).href}?${versionOf(file)}` : id;
    const key = isPath ? address : `${file} ${id}`;
    try {
      return imported.get(key) ?? require(id);
    } catch (thrown) {
      const error = Object(thrown) as NodeJS.ErrnoException;
      if (!remedies.has(error) && (ONLY_BY_IMPORT.test(error.code ?? "") || /^(file|data):/.test(id))) {
        remedies.set(error, async () => imported.set(key, await importFrom(importer, address)));
      }
      throw thrown;
    }
  };
}

export async function untilLoaded(load: () => unknown): Promise<unknown> {
  try {
    return load();
  } catch (thrown) {
    const remedy = remedies.get(thrown as object);
    if (!remedy) throw thrown;
    await remedy();
    return untilLoaded(load);
  }
}

/** Through a CommonJS module under the importer's name, since `import()` resolves from the file that holds it. */
async function importFrom(importer: string, address: string): Promise<object> {
  const module = new Module(importer) as Compilable;
  module._compile("module.exports = (address) => import(address);", `${importer}.cjs`);
  const namespace = await (module.exports as (address: string) => Promise<Record<string, unknown>>)(address);
  return Object.defineProperty(liveCopy(namespace), "__esModule", { value: true });
}
