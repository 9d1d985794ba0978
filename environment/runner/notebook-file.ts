import { readFileSync, statSync } from "node:fs";
import { parse, type ParseError, visit } from "jsonc-parser";
import MagicString from "magic-string";
import { KERNEL_NAME } from "../kernel/kernelspec";
import { attempt, explained, InputError, messageOf } from "./errors";
import { type Notebook, notebookSchema } from "./notebook";
import { lineAt } from "./source-line";
import { writeWhole } from "./write-whole";

const MAX_FILE_MEGABYTES = 100;
const MAY_BE_ROUNDED = /[^\d.]\d{16}/;
const BYTE_ORDER_MARKS: Partial<Record<string, string>> = { fffe: "utf-16le", feff: "utf-16be" };

/**
 * Reads a notebook as people save it: UTF-8, or UTF-16 with its byte-order mark, and nbformat 4.0 to 4.5.
 * @throws InputError that names the cause
 */
export function readNotebook(file: string): Notebook {
  return parseNotebook(readText(file));
}

export function parseNotebook(text: string): Notebook {
  const json = parseJson(text);
  const version = (json as { nbformat?: unknown } | null)?.nbformat;
  if (typeof version === "number" && version !== 4) {
    throw new InputError(`It is in nbformat ${version}, and only 4 is read. Open it in JupyterLab and save it again.`);
  }
  const issue = notebookSchema.safeParse(json).error?.issues[0];
  if (issue) throw new InputError(`It is not a valid notebook: at "${issue.path.join(".")}", ${issue.message}.`);
  // The original and not the schema's copy, which would put the keys in another order.
  return json as Notebook;
}

/** It is "typescript" for a notebook that names our kernel or tslab, another TypeScript kernel, or none. */
export function languageOf({ metadata }: Notebook): string {
  const kernel = metadata?.kernelspec?.name;
  const language = metadata?.kernelspec?.language ?? metadata?.language_info?.name ?? kernel;
  const isOurs = kernel === KERNEL_NAME || kernel === "tslab" || !language || language.toLowerCase() === "typescript";
  return isOurs ? "typescript" : language;
}

export function requireTypeScript(notebook: Notebook): void {
  const [language, kernel] = [languageOf(notebook), notebook.metadata?.kernelspec?.name];
  if (language === "typescript") return;
  throw new InputError(
    `It is a ${language.replace(/^python\d*$/, "Python")} notebook${kernel ? ` (kernel "${kernel}")` : ""}. ` +
      `Only TypeScript notebooks can be run, for the kernel "${KERNEL_NAME}" or "tslab".`,
  );
}

/**
 * Writes as Jupyter does, in UTF-8 with one space of indent, but keeps a list of numbers on one line.
 * @param original the JSON that the notebook was read from
 * @throws InputError if the file would be too large to be read again
 */
export function writeNotebook(file: string, notebook: Notebook, original = ""): void {
  let json = JSON.stringify(notebook, null, 1).replace(/\[\n[\s\d.,e+\-nul]+\]/g, (list) => list.replace(/\s/g, ""));
  if (MAY_BE_ROUNDED.test(original)) json = withExactNumbers(json, original);
  if (Buffer.byteLength(json) >= MAX_FILE_MEGABYTES * 1e6) {
    throw new InputError(`Its outputs pass the limit of ${MAX_FILE_MEGABYTES} MB, so nothing was stored. Show less.`);
  }
  writeWhole(file, `${json}\n`);
}

/** Puts back the digits that JSON.parse has rounded away, as from an id of 64 bits. */
function withExactNumbers(json: string, original: string): string {
  const exact = new Map<string, string[]>();
  for (const { key, text } of hugeNumbers(original).reverse()) {
    if (!exact.get(key)?.push(text)) exact.set(key, [text]);
  }
  const edited = new MagicString(json);
  for (const { key, start, text } of hugeNumbers(json)) {
    edited.update(start, start + text.length, exact.get(key)?.pop() ?? text);
  }
  return edited.toString();
}

/** Each key leaves out the cell's place, which can change. */
function hugeNumbers(json: string): { key: string; start: number; text: string }[] {
  const found: ReturnType<typeof hugeNumbers> = [];
  visit(json, {
    onLiteralValue(value: unknown, start, length, _line, _column, pathOf) {
      if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return;
      const key = [...pathOf().filter((step) => typeof step === "string"), value].join();
      found.push({ key, start, text: json.slice(start, start + length) });
    },
  });
  return found;
}

function readBytes(file: string): Buffer {
  const unreadable = "It cannot be read:";
  const stats = explained(unreadable, () => statSync(file));
  if (!stats.isFile()) throw new InputError("It is not a regular file.");
  const megabytes = Math.ceil(stats.size / 1e6);
  if (megabytes <= MAX_FILE_MEGABYTES) return explained(unreadable, () => readFileSync(file));
  throw new InputError(
    `It is ${megabytes} MB, and the limit is ${MAX_FILE_MEGABYTES} MB. Clear its outputs or split it.`,
  );
}

export function readText(file: string): string {
  const bytes = readBytes(file);
  const encoding = BYTE_ORDER_MARKS[bytes.toString("hex", 0, 2)] ?? "utf-8";
  const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes));
  // No JSON holds a zero byte.
  if (text !== undefined && !text.includes("\0")) return text;
  throw new InputError(`It is not valid ${encoding.toUpperCase()} text. Save it with the encoding UTF-8.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === "") throw new InputError("It is empty.");
    if (text.startsWith("version https://git-lfs")) throw new InputError("It is a Git LFS pointer. Run git lfs pull.");
    const marker = /^(<{7}|>{7}|={7})/m.exec(text);
    if (marker)
      throw new InputError(`It has a merge conflict marker on line ${lineAt(text, marker.index)}. Finish the merge.`);
    // Node's message does not always give a position.
    const faults: ParseError[] = [];
    parse(text, faults, { disallowComments: true });
    const place = faults.length > 0 ? ` on line ${lineAt(text, faults[0].offset)}` : "";
    throw new InputError(`It is not valid JSON${place}: ${messageOf(error)}`);
  }
}
