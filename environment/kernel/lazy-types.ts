// Parsing packages' types takes most of a kernel's start, so the compiler gets the largest parts only when they are needed.
import { ts } from "./tslab";

/** Doc comments, which only Shift-Tab shows. */
export function deferDocs(): () => boolean {
  return defer(/\/node_modules\/.*\.d\.ts$/, (text) => text.replace(/^[ \t]*\/\*\*\s[^]*?\*\//gm, ""));
}

/** Node's own types. Most notebooks use only its console, which cell-globals.ts declares. */
export function deferNodeTypes(): () => boolean {
  return defer(/\/@types\/node\/(ts[\d.]+\/)?index\.d\.ts$/, () => "");
}

/** @returns a function that has the compiler read those files again, whole. It is true if that changes anything. */
function defer(files: RegExp, shorten: (text: string) => string): () => boolean {
  const shortened = new Map<string, () => void>();
  let areWanted = false;
  const disk = { ...ts.sys };
  const isDeferred = (file: string): boolean => !areWanted && files.test(file);

  ts.sys.readFile = (file, encoding) => {
    const text = disk.readFile(file, encoding);
    return text && isDeferred(file) ? shorten(text) : text;
  };
  ts.sys.watchFile = (file, callback, ...rest) => {
    if (isDeferred(file)) shortened.set(file, () => callback(file, ts.FileWatcherEventKind.Changed));
    const watcher = disk.watchFile?.(file, callback, ...rest);
    return {
      close() {
        shortened.delete(file);
        watcher?.close();
      },
    };
  };
  return () => {
    const wereDeferred = !areWanted;
    areWanted = true;
    if (wereDeferred) for (const reread of shortened.values()) reread();
    return wereDeferred;
  };
}
