// The worker's console, which prints as Node's does.
import { format, inspect, type InspectOptions } from "node-inspect-extracted";

type Write = (stream: "stdout" | "stderr", text: string) => void;

export function createConsole(write: Write): Partial<Console> {
  let indent = "";
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  const printer =
    (stream: "stdout" | "stderr") =>
    (...values: unknown[]): void =>
      write(stream, `${indent}${format(...values).replaceAll("\n", `\n${indent}`)}\n`);
  const [log, error] = [printer("stdout"), printer("stderr")];
  const group = (...label: unknown[]): void => {
    if (label.length > 0) log(...label);
    indent += "  ";
  };
  const timeLog = (label = "default", ...values: unknown[]): void => {
    const milliseconds = performance.now() - (timers.get(label) ?? NaN);
    if (timers.has(label)) log("%s: %sms", label, Number(milliseconds.toFixed(3)), ...values);
    else error(`No such label '${label}'`);
  };
  return {
    log,
    info: log,
    debug: log,
    warn: error,
    error,
    trace: (...values: unknown[]) => error(`Trace: ${format(...values)}`),
    assert: (holds: unknown, ...values: unknown[]) =>
      holds || error(values.length > 0 ? `Assertion failed: ${format(...values)}` : "Assertion failed"),
    dir: (value: unknown, options?: InspectOptions) => log(inspect(value, { customInspect: false, ...options })),
    table: (rows: unknown, columns) => log(isObject(rows) ? tableOf(rows, columns) : rows),
    group,
    groupCollapsed: group,
    groupEnd: () => (indent = indent.slice(2)),
    count: (label = "default") => log("%s: %d", label, counts.set(label, (counts.get(label) ?? 0) + 1).get(label)),
    countReset: (label = "default") => counts.delete(label),
    time: (label = "default") => timers.set(label, performance.now()),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      timers.delete(label);
    },
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** `console.table` of a list or a record. */
function tableOf(data: Record<string, unknown>, columns?: readonly string[]): string {
  if (data instanceof Map || data instanceof Set) return inspect(data);
  const show = (value: unknown): string => {
    const isLarge = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2;
    return inspect(value, { depth: isLarge ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
  };
  const entries = Object.entries(data);
  const records = entries.map(([, row]) => row).filter(isObject);
  const keys = columns ?? Object.keys(Object.fromEntries(records.flatMap(Object.entries)));
  const hasValues = !columns && records.length < entries.length;
  const head = ["(index)", ...keys, ...(hasValues ? ["Values"] : [])];
  const rows = entries.map(([index, row]) => [
    index,
    ...keys.map((key) => (isObject(row) && Object.hasOwn(row, key) ? show(row[key]) : "")),
    ...(hasValues ? [isObject(row) ? "" : show(row)] : []),
  ]);
  const widths = head.map((title, i) => rows.reduce((width, row) => Math.max(width, row[i].length), title.length));
  const line = (cells: string[]): string => `│ ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" │ ")} │`;
  const rule = ([left, middle, right]: string): string =>
    left + widths.map((width) => "─".repeat(width + 2)).join(middle) + right;
  return [rule("┌┬┐"), line(head), rule("├┼┤"), ...rows.map(line), rule("└┴┘")].join("\n");
}
