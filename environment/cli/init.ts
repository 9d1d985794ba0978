import { constants, copyFileSync, mkdirSync } from "node:fs";
import path from "node:path";
import { findNotebooks } from "../runner/find-notebooks";
import { PACKAGED_COURSE } from "./course";

/** Copies the course into a folder, overwriting nothing. */
export function init(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const source of findNotebooks([PACKAGED_COURSE])) {
    const target = path.join(folder, path.basename(source));
    try {
      copyFileSync(source, target, constants.COPYFILE_EXCL);
      console.log(`copied ${target}`);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      console.log(`kept   ${target}, which is already there`);
    }
  }
}
