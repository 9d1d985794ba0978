import { statSync } from "node:fs";
import { ts } from "./tslab";

/**
 * Replaces the compiler's file watchers. tslab throws if one fires at the wrong moment, and they walk the whole tree
 * below the notebook.
 * @returns a function that tells the compiler which of the user's modules have changed since it was last called
 */
export function pollFileChanges(): () => void {
  const watched = new Map<string, { version: string | undefined; notify: (exists: boolean) => void }>();
  ts.sys.watchDirectory = () => ({ close: () => undefined });
  ts.sys.watchFile = (file, callback) => {
    if (/\/node_modules\/|\.d\.ts$|\/package\.json$/.test(file)) return { close: () => undefined };
    const { Changed, Deleted } = ts.FileWatcherEventKind;
    watched.set(file, { version: versionOf(file), notify: (exists) => callback(file, exists ? Changed : Deleted) });
    // tslab must hear of a change even to a file that no cell imports just now, or it will not compile it again.
    return { close: () => undefined };
  };
  return () => {
    for (const [file, entry] of [...watched]) {
      const version = versionOf(file);
      if (version === entry.version) continue;
      entry.version = version;
      entry.notify(version !== undefined);
    }
  };
}

export function versionOf(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
}
