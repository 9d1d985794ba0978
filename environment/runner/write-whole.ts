import { accessSync, constants, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import writeFileAtomic from "write-file-atomic";
import { attempt, explained } from "./errors";

/**
 * Replaces a file in one step, or leaves it as it was. Links and permissions stay, and missing folders are made.
 * @throws InputError if the file is read-only or cannot be written to its end
 */
export function writeWhole(file: string, content: string | Uint8Array): void {
  explained(`Cannot write ${file}:`, () => {
    const old = statSync(file, { throwIfNoEntry: false });
    // A pipe or a device must not be replaced.
    if (old && !old.isFile()) return writeFileSync(file, content);
    // Renaming would get past both of these.
    if (old && (old.mode & 0o222) === 0) throw new Error("it is read-only.");
    if (old) accessSync(file, constants.W_OK);
    mkdirSync(path.dirname(file), { recursive: true });
    // The package's own write takes a short count, as from a full disk, for success.
    writeFileAtomic.sync(file, "", { tmpfileCreated: (draft) => writeFileSync(draft, content) });
  });
}

/** What a write to this path would replace: nothing, if it is a pipe or a device. */
export function readIfFile(file: string): Buffer | undefined {
  return attempt(() => statSync(file))?.isFile() ? readFileSync(file) : undefined;
}
