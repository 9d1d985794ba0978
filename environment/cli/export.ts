import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { findNotebooks } from "../runner/find-notebooks";
import { writeSite } from "../site/site";
import { COURSE_FOLDER, PACKAGED_COURSE } from "./course";

export async function exportSite(paths: string[], { output }: { output: string }): Promise<void> {
  const given = paths.length > 0 ? paths : [existsSync(COURSE_FOLDER) ? COURSE_FOLDER : PACKAGED_COURSE];
  const files = findNotebooks(given);
  // Pages are named for their notebooks' paths from here.
  const root = given.length === 1 && statSync(given[0]).isDirectory() ? given[0] : ".";
  for (const warning of await writeSite(files, output, root)) console.error(`warning: ${warning}`);
  console.log(`Wrote ${files.length} page${files.length === 1 ? "" : "s"}. Open ${path.resolve(output, "index.html")}`);
}
