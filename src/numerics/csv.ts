/** A number, which keeps every digit, or text. */
export type CsvCell = number | string;

/** Rows as CSV, quoted as in RFC 4180. */
export function csvOf(rows: readonly (readonly CsvCell[])[]): string {
  // Readers skip a blank line, so a lone empty cell is quoted.
  return rows.map((row) => `${row.map(fieldOf).join(",") || '""'}\n`).join("");
}

function fieldOf(cell: CsvCell): string {
  if (typeof cell === "number") return String(cell);
  // A spreadsheet would run such text as a formula.
  const text = /^\s*[=+\-@]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
