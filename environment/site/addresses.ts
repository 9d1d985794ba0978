// A page is named for its notebook's path, so no other notebook can change its address, by which work is saved.
import path from "node:path";

/** The folders from the root to a notebook, and its name. Outside the root, a folder only if its name is not enough. */
export function routeOf(file: string, files: readonly string[], root: string): string[] {
  const { dir, name } = path.parse(path.relative(root, file));
  const folders = dir.split(path.sep).filter(Boolean);
  if (folders[0] !== ".." && !path.isAbsolute(dir)) return [...folders.slice(folders[0] === "notebooks" ? 1 : 0), name];
  const isAlone = files.every((other) => other === file || path.parse(other).name !== name);
  return isAlone ? [name] : [path.basename(path.dirname(path.resolve(file))), name];
}

/** The file names of pages. One that is taken, also on a disk that ignores case, gets a number. */
export function numbered(stems: readonly string[]): string[] {
  const taken = new Set(["index.html"]);
  return stems.map((stem) => {
    let name = `${stem}.html`;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}.html`;
    taken.add(name.toLowerCase());
    return name;
  });
}
