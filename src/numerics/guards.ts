// Checks of single arguments. A wrong type is a TypeError and a wrong value a RangeError;
// each message names the argument, what would work and what was received.

/**
 * `T` as a caller may give it: each of its lists of numbers may also be a typed array, such as a Float64Array.
 * What a result reports as its `requirements` does not bind the fields beside it.
 * @example const directions: Input<Directions> = { desired: 90, nulls: Float64Array.of(30, 82) };
 */
export type Input<T> = { [Field in keyof T]: Field extends "requirements" ? unknown : AnyList<T[Field]> };
type AnyList<Value> = Value extends readonly number[] ? ArrayLike<number> : Value;

/** A short rendering of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Requires a finite number that `accepts` takes. `expected` completes the sentence "name must be …". */
export function requireNumber(
  name: string,
  value: unknown,
  expected = "a finite number",
  accepts: (value: number) => boolean = () => true,
): number {
  if (typeof value === "number" && Number.isFinite(value) && accepts(value)) return value;
  const Failure = typeof value === "number" ? RangeError : TypeError;
  throw new Failure(`${name} must be ${expected}; got ${describe(value)}.`);
}

export function requirePositive(name: string, value: unknown): number {
  return requireNumber(name, value, "a finite number above 0", (x) => x > 0);
}

export function requireNonNegative(name: string, value: unknown): number {
  return requireNumber(name, value, "a finite number, 0 or more", (x) => x >= 0);
}

export function requireInteger(name: string, value: unknown, least: number, most: number): number {
  const inRange = (x: number): boolean => Number.isInteger(x) && x >= least && x <= most;
  return requireNumber(name, value, `a whole number from ${least} to ${most}`, inRange);
}

export function requireChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw new RangeError(`${name} must be one of ${choices.map(describe).join(", ")}; got ${describe(value)}.`);
}

export function requireObject(name: string, value: unknown, example: string): void {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return;
  throw new TypeError(`${name} must be an object such as ${example}; got ${describe(value)}.`);
}

/** Requires an object with no keys but `known`, so that a misspelt option is not silently ignored. */
export function requireOptions(options: object, known: readonly string[]): void {
  requireObject("options", options, `{ ${known.join(", ")} }`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new TypeError(`Unknown option ${describe(unknown)}; use ${known.join(", ")}.`);
}

/** Requires an array or a typed array, and returns it unchanged. */
export function requireList(name: string, value: unknown, most = Infinity): ArrayLike<unknown> {
  if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && "length" in value)) {
    throw new TypeError(`${name} must be a list, written in [ ]; got ${describe(value)}.`);
  }
  const list = value as ArrayLike<unknown>;
  if (list.length > most) throw new RangeError(`${name} may hold at most ${most} entries; got ${list.length}.`);
  return list;
}

/** Requires a list of finite numbers that `accepts` takes, and returns a copy. */
export function requireNumbers(
  name: string,
  value: unknown,
  expected?: string,
  accepts: (value: number) => boolean = () => true,
): number[] {
  const list = requireList(name, value);
  const numbers = new Array<number>(list.length);
  for (let i = 0; i < list.length; i++) {
    const entry = list[i];
    // The entry's name is built only on failure: these lists can be long.
    const valid = typeof entry === "number" && Number.isFinite(entry) && accepts(entry);
    numbers[i] = valid ? entry : requireNumber(`${name}[${i}]`, entry, expected, accepts);
  }
  return numbers;
}

/** Requires a list with one entry for each of `count` things, such as "nulls". */
export function requireOneEach(name: string, list: ArrayLike<unknown>, count: number, things: string): void {
  if (list.length === count) return;
  throw new RangeError(`${name} must have one entry for each of the ${count} ${things}; got ${list.length}.`);
}
