import { overprinted } from "../cells/output/stream-text";
import { isExecuted, type Notebook, type Output, PLOTLY_TYPE, splitLines, SVG_TYPE } from "./notebook";
import { staticSvg } from "./static-svg";

/**
 * Puts a freshly run notebook in the form that is stored: text as lists of lines, keys sorted, and an SVG beside each
 * figure. Returns warnings.
 */
export async function toStoredForm({ cells }: Notebook): Promise<string[]> {
  const warnings: string[] = [];
  for (const [index, cell] of cells.entries()) {
    const warn = (error: unknown): undefined => void warnings.push(`Cell ${index + 1} has no SVG: ${String(error)}`);
    const outputs = isExecuted(cell) ? (cell.outputs ?? []) : [];
    for (const [i, output] of outputs.entries()) outputs[i] = await storedOutput(output, warn);
  }
  return warnings;
}

async function storedOutput(output: Output, warn: (error: unknown) => undefined): Promise<Output> {
  if (typeof output.text === "string") return { ...output, text: splitLines(overprinted(output.text)) };
  if (!output.data) return output;
  const data = { ...output.data };
  if (data[PLOTLY_TYPE]) data[SVG_TYPE] ||= await staticSvg(data[PLOTLY_TYPE]).catch(warn);
  const entries = Object.entries(data).map(([type, value]): [string, unknown] => {
    const isText = typeof value === "string" && (type.startsWith("text/") || type === SVG_TYPE);
    return [type, isText ? splitLines(value) : value];
  });
  return sortKeys({ ...output, data: sortKeys(Object.fromEntries(entries)) });
}

function sortKeys<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) as T;
}
