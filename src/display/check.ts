import { extent } from "../model/positions";
import { requireNonNegative, requireNumber, requireOptions } from "../numerics/guards";
import { distance, explainNonNumber, isList, type Numeric, toleranceFor } from "./compare";
import { type Displayable, formatValue, notice } from "./displayable";
import { GREEN } from "./style";

/** Give `equals`, or `atLeast`, `atMost` or both. Each entry of a list is held to a bound or to a single number. */
export interface Expectation {
  equals?: Numeric;
  atLeast?: number;
  atMost?: number;
  /** The absolute error allowed. By default 1e-9 of what is expected (of a list's largest entry), or 1e-9 against 0. */
  tolerance?: number;
}

class CheckFailed extends Error {}

/** Longer lists are summarised. */
const MAX_LISTED = 4;
/** A relative difference this small is rounding, and reads as a match. */
const ROUNDING = 1e-9;

/**
 * Checks a yes or no, or that a whole list is true.
 * @throws if it does not hold, which stops Run All and fails a headless run. An empty list never passes.
 * @example check("The spacing holds", smallestGap([0, 0.5, 2]) >= 0.5)
 */
export function check(claim: string, holds: boolean | readonly boolean[]): Displayable;
/**
 * Checks a measurement. If the claim holds, the result shows it, with the value and any tolerance given.
 * @throws if it does not hold, which stops Run All and fails a headless run. NaN and an empty list never pass.
 * @example check("Δ is a half", cosineGap(90, 60), { equals: 0.5 })
 * @example check("Every null is deep", [1e-30, 2e-28], { atMost: 1e-20 })
 */
export function check(claim: string, measured: Numeric, expectation: Expectation): Displayable;
export function check(claim: string, measured: unknown, expectation?: Expectation): Displayable {
  const { holds, report } = expectation === undefined ? yesOrNo(measured) : measurement(measured, expectation);
  const sentence = /[.!?]$/.test(claim) ? claim : `${claim}.`;
  const isEmpty = isList(measured) && measured.length === 0;
  if (holds && !isEmpty) return notice(GREEN, `✓ ${sentence}`, report);
  const evidence = isEmpty ? "Nothing was measured: the list is empty." : report;
  throw new CheckFailed(`This does not hold: ${sentence} ${evidence}`.trimEnd());
}

interface Verdict {
  holds: boolean;
  report: string;
}

function yesOrNo(measured: unknown): Verdict {
  if (typeof measured === "boolean") return { holds: measured, report: "" };
  if (!Array.isArray(measured) || !Array.from(measured).every((item) => typeof item === "boolean")) {
    throw new TypeError(
      `A check needs true or false, or else an expectation such as { equals: 8 }; got ${formatValue(measured)} alone.`,
    );
  }
  const failures = measured.filter((item) => !item).length;
  if (failures === 0)
    return { holds: true, report: measured.length > 2 ? `True in all ${measured.length} cases.` : "" };
  const report = `It fails in ${failures} of ${measured.length} cases, first at index ${measured.indexOf(false)}.`;
  return { holds: false, report };
}

function measurement(measured: unknown, expectation: Expectation): Verdict {
  if (typeof measured === "boolean") throw new TypeError("To check a yes or no, leave out the expectation.");
  requireOptions(expectation, ["equals", "atLeast", "atMost", "tolerance"]);
  const { equals, atLeast, atMost, tolerance } = expectation;
  if (tolerance !== undefined) requireNonNegative("tolerance", tolerance);
  if ((equals === undefined) === (atLeast === undefined && atMost === undefined)) {
    throw new TypeError("A check needs either equals, or atLeast or atMost, such as { equals: 8 }.");
  }
  const { excess, rounding, numbers, match } =
    equals === undefined ? against(measured, expectation) : beside(measured, equals);
  const allowed = formatValue(tolerance ?? rounding);
  if (!(excess <= (tolerance ?? rounding))) {
    const cause = Number.isNaN(excess) ? explainNonNumber(measured) : `That is off by ${formatValue(excess)}.`;
    return { holds: false, report: `${numbers}; tolerance ${allowed}. ${cause ?? "The two differ in shape."}` };
  }
  const isStated = Boolean(tolerance);
  if (match && excess <= rounding)
    return { holds: true, report: `${match}${isStated ? `, to within ${allowed}` : ""}.` };
  return { holds: true, report: `${numbers}${isStated ? `; tolerance ${allowed}` : ""}.` };
}

interface Finding {
  excess: number;
  /** The excess that rounding explains. */
  rounding: number;
  numbers: string;
  /** What to say in place of the numbers if they agree to rounding. */
  match?: string;
}

function beside(measured: unknown, equals: Numeric): Finding {
  const numbers = `Measured ${formatValue(measured)}, expected ${formatValue(equals)}`;
  const isBroadcast = isList(measured) && typeof equals === "number";
  const targets = isBroadcast ? Array.from(measured, () => equals) : equals;
  const [excess, rounding] = [distance(measured, targets), toleranceFor(equals, ROUNDING)];
  if (!isList(measured)) return { excess, rounding, numbers, match: `It is ${formatValue(equals)}` };

  const isShort = measured.length <= MAX_LISTED && typeof measured[0] === "number";
  const all = ["", "It is", "Both values are"][measured.length] ?? `All ${measured.length} values are`;
  const match =
    isShort && !isBroadcast
      ? `The values are ${formatValue(equals)}`
      : `${all} ${isBroadcast ? formatValue(equals) : "as expected"}`;
  if (isShort || Number.isNaN(excess) || !isList(targets)) return { excess, rounding, numbers, match };

  const worst = Array.from(measured).findIndex((item, i) => distance(item, targets[i]) === excess);
  const pair = `${formatValue(measured[worst])}, expected ${formatValue(targets[worst])}`;
  return { excess, rounding, numbers: `The worst of ${measured.length} values, at index ${worst}, is ${pair}`, match };
}

function against(measured: unknown, { atLeast, atMost, tolerance }: Expectation): Finding {
  const values = (isList(measured) ? Array.from(measured) : [measured]).map((x) => (typeof x === "number" ? x : NaN));
  const [least, most] = extent(values);
  const below = atLeast === undefined ? -Infinity : requireNumber("atLeast", atLeast) - least;
  const above = atMost === undefined ? -Infinity : most - requireNumber("atMost", atMost);
  const shown =
    values.length > MAX_LISTED
      ? `${values.length} values from ${formatValue(least)} to ${formatValue(most)}`
      : formatValue(measured);
  const bounds = Object.entries({ "at least": atLeast, "at most": atMost }).filter(([, bound]) => bound !== undefined);
  const expected = bounds.map(([words, bound]) => `${words} ${formatValue(bound)}`).join(" and ");
  const [under, over] = [atLeast, atMost].map((bound) => tolerance ?? toleranceFor(bound, ROUNDING));
  const [excess, rounding] = atMost === undefined || below - under > above - over ? [below, under] : [above, over];
  return { excess, rounding, numbers: `Measured ${shown}, expected ${expected}` };
}
