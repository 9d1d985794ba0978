const TYPED_ARRAYS = ["Int8", "Uint8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"];

function copyingMethods(entry: string, copy: string): string {
  return `
    /** A reversed copy. */
    toReversed(): ${copy};
    /** A sorted copy. To sort a plain array of numbers, give (a, b) => a - b. */
    toSorted(compare?: (a: ${entry}, b: ${entry}) => number): ${copy};
    /** A copy with one entry replaced. A negative index counts from the end. */
    with(index: number, value: ${entry}): ${copy};`;
}

/** Types for `display`, for the console until Node's own are loaded, and for what Node 20 has and tslab's TypeScript 5.0 does not know. */
export const CELL_GLOBALS = [
  "/** Shows each value at once, as if it had ended the cell. */",
  "declare function display(...values: unknown[]): void;",
  "interface Console { log(...values: unknown[]): void; error(...values: unknown[]): void }",
  "declare var console: Console;",
  ...["Array", "ReadonlyArray"].map(
    (name) => `interface ${name}<T> {${copyingMethods("T", "T[]")}
      /** A copy with some entries taken out, and others put in their place. */
      toSpliced(start: number, count?: number, ...entries: T[]): T[]; }`,
  ),
  ...TYPED_ARRAYS.map((name) => `interface ${name}Array {${copyingMethods("number", `${name}Array`)} }`),
  ...["BigInt64Array", "BigUint64Array"].map((name) => `interface ${name} {${copyingMethods("bigint", name)} }`),
  "interface ImportCallOptions { with?: Record<string, string> }",
  'declare module "file:*"; declare module "data:*";',
  "interface String { isWellFormed(): boolean; toWellFormed(): string }",
].join("\n");
