// Lets a notebook in any folder import this package and mathjs. A copy installed beside the notebook wins.
import { existsSync, realpathSync } from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import { PACKAGE_NAME, PACKAGE_ROOT } from "./package-info";
import { ts } from "./tslab";

const PROVIDED = [PACKAGE_NAME, "mathjs", "@types/node"];

export function providePackages(notebookFolder: string): void {
  const missing = PROVIDED.filter((name) => !findPackage(name, notebookFolder));
  provideToCompiler(missing, notebookFolder);
  provideToRequire(missing);
}

function findPackage(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, "node_modules", name);
    if (existsSync(candidate)) return realpathSync(candidate);
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** Shows the compiler links in the notebook's node_modules that are not on the disk. */
function provideToCompiler(names: string[], notebookFolder: string): void {
  const slashes = (file: string): string => file.replaceAll(path.sep, "/");
  const links = names.flatMap((name) => {
    const target = name === PACKAGE_NAME ? PACKAGE_ROOT : findPackage(name, PACKAGE_ROOT);
    return target ? [{ link: slashes(path.join(notebookFolder, "node_modules", name)), target: slashes(target) }] : [];
  });
  const follow = (file: string): string => {
    const match = links.find(({ link }) => file === link || file.startsWith(`${link}/`));
    return match ? match.target + file.slice(match.link.length) : file;
  };
  const disk = { ...ts.sys };
  ts.sys.readFile = (file, encoding) => disk.readFile(follow(file), encoding);
  ts.sys.fileExists = (file) => disk.fileExists(follow(file));
  ts.sys.realpath = (file) => disk.realpath?.(follow(file)) ?? file;
  ts.sys.directoryExists = (folder) =>
    disk.directoryExists(follow(folder)) ||
    (folder.endsWith("/@types") && links.some(({ link }) => link.startsWith(`${folder}/`)));
  // Only Node's types are global. Loading every @types package nearby is slow, and makes cells depend on their folder.
  ts.sys.getDirectories = (folder) => (folder.endsWith("/@types") ? ["node"] : disk.getDirectories(folder));
}

/** Node 20 has no public hook for require. */
export const loader = Module as unknown as {
  _resolveFilename: (request: string, parent?: Module, ...rest: unknown[]) => string;
  _extensions: Record<string, (module: Module, file: string) => void>;
};

/** This also serves the modules that a notebook imports. */
function provideToRequire(names: string[]): void {
  const resolve = loader._resolveFilename;
  const ours = createRequire(path.join(PACKAGE_ROOT, "package.json"));
  let fallingBack = false;
  loader._resolveFilename = (request, ...rest) => {
    try {
      return resolve.call(Module, request, ...rest);
    } catch (error) {
      if (fallingBack || !names.includes(request.split("/")[0])) throw error;
      fallingBack = true;
      try {
        return ours.resolve(request);
      } finally {
        fallingBack = false;
      }
    }
  };
}
