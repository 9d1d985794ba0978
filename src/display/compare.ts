import type { Complex } from "../numerics/complex";

/** What checks and exercises can compare: a number, a complex number, or a list of them to any depth. */
export type Numeric = number | Complex | Float64Array | readonly Numeric[];

/** The greatest absolute difference between two values. NaN if one holds NaN, or if their shapes differ. */
export function distance(a: unknown, b: unknown): number {
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : Math.abs(a - b);
  if (isComplex(a) && isComplex(b)) return Math.hypot(a.re - b.re, a.im - b.im);
  if (!isList(a) || !isList(b) || a.length !== b.length) return NaN;
  return Array.from(a, (item, i) => distance(item, b[i])).reduce((most, next) => Math.max(most, next), 0);
}

/** The largest finite magnitude within a value, or 0. */
export function magnitude(value: unknown): number {
  if (isList(value)) return Array.from(value, magnitude).reduce((most, next) => Math.max(most, next), 0);
  const size = isComplex(value) ? Math.hypot(value.re, value.im) : Math.abs(Number(value));
  return Number.isFinite(size) ? size : 0;
}

/** The error to allow by default: this share of what is expected, or this much if 0 is expected. */
export function toleranceFor(expected: unknown, share: number): number {
  return share * (magnitude(expected) || 1);
}

/** The usual causes of a NaN, a text or an undefined within a value that should hold only numbers. */
export function explainNonNumber(value: unknown): string | undefined {
  if (isList(value)) return Array.from(value, explainNonNumber).find(Boolean);
  if (isComplex(value)) return explainNonNumber([value.re, value.im]);
  if (typeof value === "string") {
    return (
      "That is text, not a number. Quotes make text, and so does + between complex numbers or lists: " +
      "add complex numbers with add from mathjs."
    );
  }
  if (value === undefined) {
    return (
      "A function gives undefined if it ends without a return: one written with { } needs return before its result, " +
      "on the same line. An index outside a list gives undefined too."
    );
  }
  if (!Number.isNaN(value)) return undefined;
  return (
    "NaN means “not a number”. It comes from * or + on complex numbers (use multiply and add from mathjs), " +
    "arithmetic on a whole list (use map), an index outside a list, 0 / 0, or the root of a negative number."
  );
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isComplex(value: unknown): value is Complex {
  const { re, im } = (value ?? {}) as Partial<Complex>;
  return typeof re === "number" && typeof im === "number";
}
