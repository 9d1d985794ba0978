/** A number, which keeps every digit, or text. */
export type CsvCell = number | string;

const NUMERAL = /^ *[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)? *$/i;

/** Rows as CSV, quoted as in RFC 4180. */
export function csvOf(rows: readonly (readonly CsvCell[])[]): string {
  // Readers skip a blank line, so a lone empty cell is quoted.
  const text = rows.map((row) => `${row.map(fieldOf).join(",") || '""'}\n`).join("");
  // Without a byte order mark, Excel reads UTF-8 in the system's own encoding.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

function fieldOf(cell: CsvCell): string {
  if (typeof cell === "number") return String(cell);
  // A spreadsheet would run such text as a formula.
  const text = /^\s*[=+\-@]/.test(cell) && !NUMERAL.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
