import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { InputError } from "./errors";

/**
 * The given files, and the notebooks in and below the given folders, each once. Hidden folders, which include
 * .ipynb_checkpoints, and node_modules are passed over.
 * @throws InputError if a path does not exist or a folder holds no notebook
 */
export function findNotebooks(paths: readonly string[]): string[] {
  const files = paths.flatMap((given) => {
    if (!existsSync(given)) throw new InputError(`No notebooks found: there is no file or folder ${given}.`);
    const found = statSync(given).isDirectory() ? notebooksBelow(given) : [given];
    if (found.length === 0) throw new InputError(`No notebooks found in ${given}.`);
    return found;
  });
  // A broken link stays in the list, to be reported as unreadable.
  return [...new Map(files.map((file) => [existsSync(file) ? realpathSync(file) : file, file])).values()];
}

function notebooksBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return notebooksBelow(file);
      return /\.ipynb$/i.test(entry.name) ? [file] : [];
    });
}
