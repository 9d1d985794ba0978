import { isList } from "./compare";

export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** One value in several formats, by MIME type. */
export type MimeBundle = { "text/plain": string } & Record<string, unknown>;

/**
 * A value that a notebook shows richly when it ends a cell. End a cell with a list of them to show each.
 * @example const shown: Displayable[] = [table([1, 2]), check("Two is more", 2 > 1)]
 */
export interface Displayable {
  [DISPLAY](): MimeBundle;
}

export function displayable(text: string, html: string): Displayable {
  return { [DISPLAY]: () => ({ "text/html": html, "text/plain": text }) };
}

/** Keeps text as text in HTML and in Plotly's labels. */
export function escapeMarkup(text: string): string {
  return String(text).replace(/[&<>"'$]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A line with a coloured edge. It sets no text or background colour, so it suits light and dark themes. */
export function notice(colour: string, headline: string, details: string, className = "ma-notice"): Displayable {
  const style = `border-left: 4px solid ${colour}; padding: 2px 10px`;
  return displayable(
    `${headline} ${details}`.trimEnd(),
    `<div class="${className}" style="${style}"><b>${escapeMarkup(headline)}</b> ${escapeMarkup(details)}</div>`,
  );
}

/** A number, or a nested list of numbers or complex numbers, to six significant digits. */
export function formatValue(value: unknown): string {
  if (typeof value === "number") {
    if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
    return Math.abs(value) < 1e-4
      ? value.toExponential(5).replace(/0{1,4}e/, "e")
      : String(Number(value.toPrecision(6)));
  }
  if (isList(value)) {
    const items = Array.from({ length: Math.min(16, value.length) }, (_, i) => formatValue(value[i]));
    return `[${items.join(", ")}${value.length > 16 ? `, … ${value.length - 16} more` : ""}]`;
  }
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  return `{ ${Object.entries(value)
    .map(([key, field]) => `${key}: ${formatValue(field)}`)
    .join(", ")} }`;
}
