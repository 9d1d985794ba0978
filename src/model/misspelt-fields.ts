// Ours, with no equation. A scenario or beam may hold fields of its owner's, so an unknown field is no error. But one
// that was meant to be ours is: ignoring `minspacing` would answer another question than the one asked.
import { describe } from "../numerics/guards";
import { NAMES } from "./fields";

/**
 * Refuses a field that is one of ours but for case, underscores, a typo or a synonym, and names the right one.
 * @param read the fields that the caller reads
 */
export function refuseMisspeltFields(name: string, object: object, read: readonly string[]): void {
  const values = object as Record<string, unknown>;
  const known = [...read, ...NAMES.keys()];
  for (const key of Object.keys(object)) {
    if (known.includes(key) || values[key] === undefined) continue;
    const word = key.toLowerCase().replace(/[\s_-]/g, "");
    const meant = known.find((field) => {
      const [value, real] = [values[key], values[field]];
      if (real === undefined && read.includes(field))
        return resembles(word, field) || NAMES.get(field)?.standIns?.test(word);
      // Nothing that is needed is missing. So a copy of the real value is harmless, as is `antenna: "dipole"`.
      const isOtherKind = real === undefined ? typeof value === "string" : typeof value !== typeof real;
      return value !== real && !isOtherKind && resembles(word, field);
    });
    if (meant) throw new TypeError(`Unknown field ${describe(key)} in the ${name}; did you mean ${meant}?`);
  }
}

function resembles(word: string, field: string): boolean {
  const right = field.toLowerCase();
  if (NAMES.get(field)?.synonyms?.test(word)) return true;
  // maxSpacing, nulls2 and antennaId are close in letters, but are other words.
  const isOtherWord = /\d$|(db|id|mm|cm|hz)$/.test(word) && word.length > right.length;
  if (isOtherWord || /^(maxspacing|minaperture)/.test(word)) return false;
  // Short names have innocent neighbours, such as heights and cooling.
  return right.length < 10 ? word[0] === right[0] && isWithinEdits(word, right, 1) : isWithinEdits(word, right, 2);
}

/** Whether so many letters added, dropped, changed or swapped with a neighbour turn one word into the other. */
function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  const skipping = (m: number, n: number): boolean => isWithinEdits(a.slice(i + m), b.slice(i + n), edits - 1);
  const isSwap = a[i] === b[i + 1] && a[i + 1] === b[i];
  return skipping(1, 0) || skipping(0, 1) || skipping(1, 1) || (isSwap && skipping(2, 2));
}
