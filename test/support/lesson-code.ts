// A lesson's own cells as a plain function, which is far quicker than a kernel.
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import * as library from "../../src";
import { codeCells, load, textOf } from "./course";

/**
 * The function runs the chosen cells, but for the figures, and gives these variables. Its argument replaces the values
 * of the lesson's `let` lines.
 */
export function lessonCode(name: string, cellsOf: (ids: string[]) => string[], variables: string) {
  const cells = codeCells(load(name));
  const chosen = cellsOf(cells.map(({ id }) => id));
  const sources = cells
    .filter(({ id }) => chosen.includes(id))
    .map(({ source }) => textOf(source).replace(/^let (\w+) = /gm, '$&"$1" in given ? given.$1 : '))
    .filter((source) => !source.startsWith("// Figure"));
  const { code } = transformSync(sources.join("\n;\n"), { loader: "ts", format: "cjs" });
  const run = new Function("require", "console", "given", `${code}; return { ${variables} };`);
  return (given = {}, log: (line: string) => unknown = () => {}) =>
    run((id: string) => (id === "movable-antenna" ? library : createRequire(__filename)(id)), { log }, given);
}

/** Chooses the cells from the first to the one with this id. */
export const upTo = (last: string) => (ids: string[]) => ids.slice(0, ids.indexOf(last) + 1);
