// Are the stored outputs those that the code gives today?
import { structuredPatch } from "diff";
import { splitHints } from "../cells/hints/advice";
import { isJsonType } from "../cells/output/mime-bundles";
import { overprinted } from "../cells/output/stream-text";
import type { Failure } from "./execute";
import {
  type Cell,
  hasTag,
  isExecuted,
  joinText,
  type Notebook,
  type Output,
  PLOTLY_TYPE,
  SVG_TYPE,
  WIDGET_TYPE,
} from "./notebook";
import { appendOutput } from "./output-log";

/** Two numbers are the same if they differ by this share of their size, however small they are. */
const RELATIVE_NOISE = 1e-9;
const NUMBER = /(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/;
const MAX_DIFF_LINES = 24;

/**
 * One failure, with a diff, for each cell whose stored outputs differ from the fresh ones.
 * @param remedy says how to store the fresh ones
 */
export function staleCells(stored: Notebook, fresh: Notebook, remedy = "--write stores the fresh one"): Failure[] {
  const left = stored.cells.filter(({ cell_type: type }) => type === "code");
  const failures = fresh.cells.flatMap((cell, cellIndex): Failure[] => {
    if (cell.cell_type !== "code") return [];
    // Without ids, this takes the cells in order.
    const index = left.findIndex(({ id }) => id === cell.id);
    const [partner] = index < 0 ? [] : left.splice(index, 1);
    const difference = isCompared(cell) && outputDifference(partner?.outputs, cell.outputs);
    return difference ? [{ cellIndex, message: `Its stored output is stale; ${remedy}.\n${difference}` }] : [];
  });
  const gone = left.filter(isCompared).flatMap(({ outputs }) => outputDifference(outputs) ?? []);
  return [...failures, ...gone.map((diff) => ({ message: `A cell with an output has gone; ${remedy}.\n${diff}` }))];
}

const isCompared = (cell: Cell): boolean => isExecuted(cell) && !hasTag(cell, "nbval-ignore-output");

/** A diff of one cell's outputs, or undefined if they are the same in all that matters. */
function outputDifference(stored: Output[] = [], fresh: Output[] = []): string | undefined {
  const after = comparable(fresh);
  const [old, current] = [comparable(stored, after), after].map((outputs) => outputs.flatMap(outputLines));
  if (old.length === current.length && old.every((line, i) => sameButForNoise(line, current[i]))) return undefined;
  // Lines that differ only by noise are made equal, so that the diff shows what matters.
  const quiet = old.map((line, i) => (i < current.length && sameButForNoise(line, current[i]) ? current[i] : line));
  return diff(quiet, current);
}

/** Outputs without what depends on who saved them, and without hints. */
function comparable(outputs: Output[], fresh?: Output[]): Output[] {
  const merged: Output[] = [];
  for (const output of outputs) {
    const written = [output.text ?? []].flat().join("");
    const text = output.name === "stderr" ? splitHints(written).rest : written;
    if (output.output_type !== "stream" || text !== "") appendOutput(merged, { ...output, text });
  }
  return merged.map((output, i) => {
    if (output.data?.[WIDGET_TYPE]) {
      // Its HTML and its picture are made from this state, by code that changes with the library.
      return { ...output, data: { [WIDGET_TYPE]: output.data[WIDGET_TYPE], "text/plain": output.data["text/plain"] } };
    }
    if (!output.data?.[PLOTLY_TYPE]) return output;
    // The pictures are made from the figure: the SVG by --write, and the PNG by JupyterLab.
    const data: Record<string, unknown> = { ...output.data, [SVG_TYPE]: undefined, "image/png": undefined };
    if (fresh) data[PLOTLY_TYPE] = withoutViewState(data[PLOTLY_TYPE], fresh[i]?.data?.[PLOTLY_TYPE]);
    return { ...output, data };
  });
}

/** What Plotly writes into a layout as it draws it. */
const DRAWN_STATE = new Set(["autorange", "autosize", "range", "type", "active", "template"]);

/** Drops the keys of a stored figure's layout that drawing it has added. */
function withoutViewState(stored: unknown, fresh: unknown): unknown {
  const prune = (old: unknown, current: unknown): unknown => {
    if (Array.isArray(old)) return old.map((item, i) => prune(item, fieldsOf(current)[i]));
    if (typeof old !== "object" || old === null) return old;
    const kept = Object.entries(old).filter(([key]) => key in fieldsOf(current) || !DRAWN_STATE.has(key));
    return Object.fromEntries(kept.map(([key, value]) => [key, prune(value, fieldsOf(current)[key])]));
  };
  return { ...fieldsOf(stored), layout: prune(fieldsOf(stored).layout, fieldsOf(fresh).layout) };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function outputLines({ output_type: type, name, text, data, ename, evalue }: Output): string[] {
  if (type === "stream") {
    const shown = overprinted(String(text));
    return shown === "" ? [] : [`[${name}]`, ...shown.split("\n")];
  }
  if (type === "error") return ["[error]", `${ename}: ${evalue}`];
  // Plain text first: it makes the most readable diff.
  const mimeTypes = new Set(["text/plain", ...Object.keys(data ?? {}).sort()]);
  return [...mimeTypes].flatMap((mimeType) => {
    const value = data?.[mimeType];
    if (value === undefined) return [];
    return [`[${mimeType}]`, ...(isJsonType(mimeType) ? leaves(value, "") : joinText(value).trimEnd().split("\n"))];
  });
}

/** One line for each value in a JSON tree, with its path. */
function leaves(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item, i) => leaves(item, `${path}[${i}]`));
  if (typeof value !== "object" || value === null) return [`${path} = ${JSON.stringify(value)}`];
  const keys = Object.keys(value).sort();
  return keys.flatMap((key) => leaves(fieldsOf(value)[key], `${path}.${key}`));
}

function sameButForNoise(a: string, b: string): boolean {
  if (a === b) return true;
  // Odd pieces are numbers. Padding moves when a number's length changes.
  const [left, right] = [a, b].map((line) => line.split(NUMBER));
  const same = (piece: string, i: number): boolean =>
    i % 2 === 1 ? sameNumber(piece, right[i]) : piece.replace(/ +/g, " ") === right[i].replace(/ +/g, " ");
  const hasNoise = left.some((piece, i) => i % 2 === 1 && piece !== right[i]);
  return hasNoise && left.length === right.length && left.every(same);
}

function sameNumber(a: string, b: string): boolean {
  const [x, y] = [Number(a), Number(b)];
  // Counts, ids and time stamps have no rounding noise.
  if (!/[.e]/.test(a + b)) return a === b || (x === 0 && y === 0);
  return a === b || Math.abs(x - y) <= RELATIVE_NOISE * Math.min(Math.abs(x), Math.abs(y));
}

function diff(old: string[], current: string[]): string {
  // Compare from just before the first difference and not far past it: a diff takes quadratic time.
  const firstChange = old.findIndex((line, i) => line !== current[i]);
  const start = Math.max(0, (firstChange < 0 ? old.length : firstChange) - 2);
  const [before, after] = [old, current].map((lines) =>
    lines
      .slice(start, start + 20 * MAX_DIFF_LINES)
      .map((line) => `${line}\n`)
      .join(""),
  );
  const lines = structuredPatch("", "", before, after, "", "", { context: 2 }).hunks.flatMap((hunk) => hunk.lines);
  // Each side keeps its share, so that a long removal does not hide what took its place.
  const seen = new Map<string, number>();
  const shown = lines.filter(
    ([sign]) => (seen.set(sign, (seen.get(sign) ?? 0) + 1).get(sign) ?? 0) <= MAX_DIFF_LINES / 3,
  );
  const clipped = shown.map((line) => (line.length > 300 ? `${line.slice(0, 300)}…` : line));
  return ["--- stored", "+++ fresh", ...clipped, ...(shown.length < lines.length ? ["…"] : [])].join("\n");
}
