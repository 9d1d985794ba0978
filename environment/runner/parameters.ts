// Parameters as papermill has them: a cell of new values goes in after the cell tagged "parameters".
import { readParameterCell } from "../kernel/parameter-cell";
import { PARAMETERS_HEADING } from "../kernel/wire";
import { InputError } from "./errors";
import { type Cell, hasTag, joinText, type Notebook, splitLines } from "./notebook";

export type Parameters = ReadonlyMap<string, unknown>;

/** The tag of the cell that holds the new values. */
export const INJECTED = "injected-parameters";

/** Parses NAME=JSON. */
export function parseParameter(argument: string): [string, unknown] {
  const [, name, json] = /^([\p{ID_Start}$_][\p{ID_Continue}$]*)=(.*)$/su.exec(argument) ?? [];
  if (!name) throw new InputError(`--param takes NAME=JSON, such as nulls=[30,82]; got ${argument}`);
  const finiteOnly = (_: string, value: unknown): unknown => {
    if (value === Infinity || value === -Infinity) throw new RangeError();
    return value;
  };
  try {
    return [name, JSON.parse(json, finiteOnly)];
  } catch {
    throw new InputError(`--param ${name}: ${json} is not JSON. Write a number, a list in [ ], or text in "quotes".`);
  }
}

export function injectParameters(notebook: Notebook, parameters: Parameters): Notebook {
  if (parameters.size === 0) return notebook;
  const cells = notebook.cells.filter((cell) => !hasTag(cell, INJECTED));
  const index = cells.findIndex((cell) => cell.cell_type === "code" && hasTag(cell, "parameters"));
  if (index < 0) throw new InputError('--param needs a code cell with the tag "parameters", and it has none.');

  const { names: known, validations } = readParameterCell(joinText(cells[index].source));
  const unknown = [...parameters.keys()].find((name) => !known.includes(name));
  if (unknown) throw new InputError(`It has no parameter "${unknown}". Its parameters are: ${known.join(", ")}.`);

  // The kernel gives each name its earlier type. With `const` the compiler would narrow that to the one value.
  const lines = [...parameters].map(([name, value]) => `let ${name} = ${JSON.stringify(value)};`);
  const injected: Cell = {
    cell_type: "code",
    execution_count: null,
    // Cell ids came with nbformat 4.5, and are invalid before it.
    ...((notebook.nbformat_minor ?? 0) >= 5 && { id: INJECTED }),
    metadata: { tags: [INJECTED] },
    outputs: [],
    source: splitLines([PARAMETERS_HEADING, ...lines, ...validations].join("\n")),
  };
  return { ...notebook, cells: [...cells.slice(0, index + 1), injected, ...cells.slice(index + 1)] };
}

/** The values that `--param` gave a notebook, as one line that does not depend on their order. */
export function injectedValues({ cells }: Notebook): string {
  const lines = joinText(cells.find((cell) => hasTag(cell, INJECTED))?.source).split("\n");
  const values = lines.filter((line) => line.startsWith("let ")).map((line) => line.slice("let ".length, -1));
  return values.sort().join(", ") || "none";
}
