// A figure's text: how much room it takes, and its markup for Plotly.
import { escapeMarkup } from "./displayable";

/** The mean width of a character in Helvetica, as a share of the font size. */
const CHARACTER_WIDTH = 0.52;
const SCRIPT = /([_^])\{([^{}\s]+)\}/g;

/** Text stays text, except that d_{min} has a subscript, and x^{2} a superscript. */
export function markupOf(...lines: string[]): string {
  const script = (_: string, sign: string, text: string): string =>
    sign === "_" ? `<sub>${text}</sub>` : `<sup>${text}</sup>`;
  return lines.map((line) => escapeMarkup(line).replace(SCRIPT, script)).join("<br>");
}

/** An estimate of the widest line, in pixels. */
export function widthOf(lines: readonly string[], fontSize: number): number {
  return CHARACTER_WIDTH * fontSize * Math.max(0, ...lines.map((line) => line.replace(SCRIPT, "$2").length));
}

/** The text as lines that fit a width. It breaks between words, and within one only if that is too long itself. */
export function wrap(text: string, width: number, fontSize: number): string[] {
  if (widthOf([String(text)], fontSize) <= width) return text === "" ? [] : [String(text)];
  const most = Math.max(8, Math.floor(width / (CHARACTER_WIDTH * fontSize)));
  const character = `(?:${SCRIPT.source}|(?![_^]\\{[^{}\\s]+\\}).)`;
  return (
    String(text).match(new RegExp(`(?=\\S)(?:${character}{1,${most}}(?=\\s|$)|${character}{1,${most}})`, "gu")) ?? []
  );
}
