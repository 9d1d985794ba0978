import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { findNotebooks } from "../runner/find-notebooks";
import { readIfFile, writeWhole } from "../runner/write-whole";
import { PACKAGED_COURSE } from "./course";

/** Copies the course into a folder. It overwrites nothing but a copy that was cut short. */
export function init(folder: string): void {
  for (const source of findNotebooks([PACKAGED_COURSE])) {
    const target = path.join(folder, path.basename(source));
    const [whole, old] = [readFileSync(source), readIfFile(target)];
    const isMissing = old
      ? old.length < whole.length && old.equals(whole.subarray(0, old.length))
      : !existsSync(target);
    if (isMissing) writeWhole(target, whole);
    console.log(isMissing ? `copied ${target}` : `kept   ${target}, which is already there`);
  }
}
