import { type CsvCell, csvOf } from "../numerics/csv";
import { requireInteger, requireList, requireObject, requireOptions } from "../numerics/guards";
import type { Complex } from "../numerics/complex";
import { isComplex, isList, magnitude } from "./compare";
import { type Displayable, displayable, escapeMarkup, formatValue } from "./displayable";

/**
 * A table with one row for each object, and one column for each key. A list of numbers makes one column.
 * A cell may hold a number, real or complex, a list of them, text, or true or false. Null and undefined show as a dash.
 * Its `toCsv()` gives the text of a CSV file, with every digit. If it holds more than ASCII, it begins with a byte
 * order mark, for spreadsheets.
 * @param options.digits decimal places, default 2. A column of whole numbers gets none. A number too small for them
 * is shown with an exponent.
 * @example table([{ array: "fixed", gain: 3.19 }, { array: "movable", gain: 8 }])
 * @example table(steeringVector([0, 0.5, 1], 60)).toCsv()
 */
export function table(
  rows: ArrayLike<object | number>,
  options: { caption?: string; digits?: number } = {},
): Displayable & { toCsv(): string } {
  const records = Array.from(requireList("rows", rows, 10_000), (row, i): Record<string, unknown> => {
    if (typeof row === "number") return { value: row };
    requireObject(`rows[${i}]`, row, "{ name: 1 }");
    return row as Record<string, unknown>;
  });
  requireOptions(options, ["caption", "digits"]);
  const { caption = "", digits = 2 } = options;
  requireInteger("digits", digits, 0, 20);

  const keys = [...new Set(records.flatMap((row) => Object.keys(row)))];
  const columns = keys.map((key) => {
    const values = records.map((row) => (Object.hasOwn(row, key) ? row[key] : null));
    const places = values.every(isWhole) ? 0 : digits;
    const isWords = values.every((value) => typeof value !== "number" && !isComplex(value));
    const shown = records.map((row, r) =>
      isComplex(row) && /^(re|im)$/.test(key) ? partOf(row, row[key] as number) : values[r],
    );
    return { values, isWords, cells: [key, ...shown.map((value) => formatCell(value, places))] };
  });
  const grid = Array.from({ length: rows.length + 1 }, (_, r) => columns.map(({ cells }) => cells[r]));
  const { text, html } = renderGrid(grid, (c) => columns[c].isWords);
  const heading = caption && `<div><b>${escapeMarkup(caption)}</b></div>\n`;
  const toCsv = (): string => csvOf([keys, ...records.map((_, r) => columns.map(({ values }) => csvCell(values[r])))]);
  return { ...displayable(caption ? `${caption}\n${text}` : text, heading + html), toCsv };
}

/** A complex number is written as Python reads it, and a list as JSON. */
function csvCell(value: unknown): CsvCell {
  if (typeof value === "number" || typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (isComplex(value)) return `(${value.re}${value.im < 0 ? "" : "+"}${value.im}j)`;
  if (typeof value !== "object") return formatValue(value);
  return JSON.stringify(value, (_, part: unknown) =>
    isList(part) ? Array.from(part) : typeof part === "bigint" ? String(part) : part,
  );
}

/** A grid of plain text whose first row is the header. */
export function renderGrid(grid: string[][], isLeft: (column: number) => boolean): { text: string; html: string } {
  const widths = grid[0].map((_, c) => Math.max(...grid.map((row) => row[c].length)));
  const line = (row: string[]): string =>
    row
      .map((cell, c) => (isLeft(c) ? cell.padEnd(widths[c]) : cell.padStart(widths[c])))
      .join("  ")
      .trimEnd();
  const tr = (row: string[], tag: string): string =>
    `<tr>${row.map((cell, c) => `<${tag} style="text-align: ${isLeft(c) ? "left" : "right"}">${escapeMarkup(cell)}</${tag}>`).join("")}</tr>\n`;
  const [header, ...body] = grid;
  return {
    text: grid.map(line).join("\n"),
    html: `<table>\n<thead>${tr(header, "th")}</thead>\n<tbody>${body.map((row) => tr(row, "td")).join("")}</tbody>\n</table>`,
  };
}

/** Like toFixed, but never "-0.00". */
export function fixed(value: number, places: number): string {
  return value.toFixed(places).replace(/^-(?=[0.]+$)/, "");
}

function isWhole(value: unknown): boolean {
  if (isList(value)) return Array.from(value).every(isWhole);
  return isComplex(value) ? isWhole([value.re, value.im]) : typeof value !== "number" || Number.isInteger(value);
}

/** A part of a complex number, or 0 if it is only rounding noise beside the whole. */
function partOf(whole: Complex, part: number): number {
  return Math.abs(part) < 1e-10 * magnitude(whole) ? 0 : part;
}

export function formatCell(value: unknown, places: number): string {
  if (value === null || value === undefined) return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (isList(value)) return Array.from(value, (item) => formatCell(item, places)).join(", ");
  if (isComplex(value)) {
    const [re, im] = [value.re, value.im].map((part) => formatCell(partOf(value, part), places));
    return `${re} + ${im}j`.replace("+ -", "- ");
  }
  if (typeof value !== "number") return typeof value === "string" ? value : formatValue(value);
  const isHidden = value !== 0 && Math.abs(value) < 0.5 * 10 ** -places && places > 0;
  return isHidden ? value.toExponential(Math.max(1, places - 1)) : fixed(value, places);
}
