// What cells can import in a browser.
import { PACKAGES, scriptOf, type WrittenFile } from "./protocol";

declare function importScripts(address: string): void;

interface Surroundings {
  /** The address of the site's assets. */
  assets: string;
  /** Modules that the worker has itself. */
  builtIn: Record<string, unknown>;
  offer: (file: WrittenFile) => void;
  warn: (text: string) => void;
}

const NODE_GLOBALS = ["process", "Buffer", "__dirname", "__filename", "global", "module", "setImmediate"];

function needsNode(what: string): string {
  return `${what} needs Node, and this page runs cells in your browser. Download the notebook and run it in JupyterLab.`;
}

/** Says plainly why one of Node's globals is missing, if that is what the message means. */
export function explainMissingGlobal(message: string): string | undefined {
  const name = NODE_GLOBALS.find((each) =>
    [`${each} is not defined`, `Can't find variable: ${each}`].includes(message),
  );
  return name && needsNode(name);
}

export function createRequire({ assets, builtIn, offer, warn }: Surroundings): (id: string) => unknown {
  const loaded = new Map(Object.entries(builtIn));
  const evaluate = (name: string): unknown => {
    try {
      if (!siteTexts[scriptOf(name)]) importScripts(`${assets}${scriptOf(name)}.js`);
    } catch {
      throw new Error(`${name} could not be loaded. Check the connection, and run the cell again.`);
    }
    const module = { exports: {} };
    const code = `(function (module, exports, require, process) {${siteTexts[scriptOf(name)]}\n})`;
    // The library's saveFiles asks `process` for node:fs.
    ((0, eval)(code) as (...parts: unknown[]) => void)(module, module.exports, require, { getBuiltinModule: require });
    return module.exports;
  };

  function require(id: string): unknown {
    if (PACKAGES.includes(id) && !loaded.has(id)) loaded.set(id, evaluate(id));
    if (loaded.has(id)) return loaded.get(id);
    if (id === "fs" || id === "node:fs") return absentModule(id, emptyDisk(offer));
    warn(`${needsNode(`"${id}"`)} Here, cells can import ${PACKAGES.join(" and ")}.\n`);
    return absentModule(id, {});
  }
  return require;
}

/** What a page has of node:fs: a disk that keeps nothing, and offers each file that is written to the reader. */
function emptyDisk(offer: Surroundings["offer"]): Record<string, unknown> {
  return {
    existsSync: () => false,
    readFileSync(): never {
      throw Object.assign(new Error(needsNode('readFileSync from "node:fs"')), { code: "ENOENT" });
    },
    writeFileSync(path: string, content: unknown): void {
      const file = String(path).replace(/.*[\\/]/, "");
      if (typeof content === "string") return offer({ file, content });
      if (!ArrayBuffer.isView(content))
        throw new TypeError(`writeFileSync takes text or bytes; got ${typeof content}.`);
      offer({ file, content: [...new Uint8Array(content.buffer, content.byteOffset, content.byteLength)] });
    },
  };
}

/** A module whose missing parts fail when they are used, so that one import does not cost a notebook all its cells. */
function absentModule(id: string, parts: Record<string, unknown>): object {
  const absent = (name: string | symbol): unknown => {
    const fail = (): never => {
      throw new Error(needsNode(name === "default" ? `"${id}"` : `${String(name)} from "${id}"`));
    };
    const get = (_: unknown, key: string | symbol): unknown => (name === "default" ? partOf(key) : fail());
    return new Proxy(function () {}, { apply: fail, construct: fail, get });
  };
  const present: Record<string | symbol, unknown> = { __esModule: true, then: undefined, ...parts };
  const partOf = (name: string | symbol): unknown => (Object.hasOwn(present, name) ? present[name] : absent(name));
  return new Proxy({}, { has: () => true, get: (_, name) => partOf(name) });
}
