import { describe, requireList, requireNonNegative, requireOptions } from "../numerics/guards";
import { distance, explainNonNumber, isList, magnitude, type Numeric, toleranceFor } from "./compare";
import { DISPLAY, type Displayable, formatValue, notice } from "./displayable";
import { GREEN, GREY, ORANGE } from "./style";

type Formula = (...inputs: never[]) => Numeric;

export interface ExerciseDefinition {
  /** The right value or, with `cases`, a function that gives it. */
  expected: Numeric | Formula;
  /** For "write this function": the lists of arguments to try the answer on. */
  cases?: readonly (readonly unknown[])[];
  /** Shown after a wrong answer that is none of the `mistakes`. */
  hint: string;
  /** Likely wrong answers, in the form of `expected`, each with what to say. */
  mistakes?: readonly (readonly [Numeric | Formula, string])[];
  /** The absolute error allowed. By default 1e-6 of the right value (of a list's largest entry), or 1e-6 against 0. */
  tolerance?: number;
  /** Whether a list of numbers may come in any order, as positions may. Default false. */
  anyOrder?: boolean;
}

export interface Exercise {
  /** Gives feedback, and never throws. Undefined, or a function that says `return undefined`, counts as not answered yet. */
  answer(attempt?: unknown): Displayable;
  /**
   * For a test cell that an autograder marks: the same checker, but it throws unless the answer is right. It shows
   * nothing, since nbgrader reads a cell's result as partial credit.
   */
  assert(attempt: unknown): void;
  /** For the author's solution: the same checker, but it throws unless the solution is right, and shows nothing. */
  solution(attempt: unknown): Displayable;
}

// The class lets a printed page leave it out.
const NOT_ANSWERED = notice(
  GREY,
  "Not answered yet.",
  "Replace undefined with your answer, and run the cell.",
  "ma-unanswered",
);

/**
 * An exercise with a checker.
 * @example const ex = exercise({ expected: 8, hint: "Count the antennas.", mistakes: [[64, "Normalise w."]] })
 * @example exercise({ expected: 8, hint: "Count the antennas." }).assert(2 ** 3)
 */
export function exercise(definition: ExerciseDefinition): Exercise {
  requireOptions(definition, ["expected", "cases", "hint", "mistakes", "tolerance", "anyOrder"]);
  const { expected, cases, hint, mistakes = [], tolerance, anyOrder } = definition;
  if (tolerance !== undefined) requireNonNegative("tolerance", tolerance);
  if (typeof expected === "function" && requireList("cases", cases).length === 0) {
    throw new RangeError("cases must hold at least one list of arguments; got an empty list.");
  }
  const inputs = typeof expected === "function" && cases ? cases : [[]];
  // Each call gets its own copy of the arguments, in case it changes them.
  const resultsOf = (attempt: unknown): unknown[] =>
    inputs.map((args) =>
      typeof attempt === "function" ? (attempt as (...a: unknown[]) => unknown)(...structuredClone(args)) : attempt,
    );
  const inOrder = (x: unknown): unknown =>
    anyOrder && isList(x) ? Array.from(x).sort((a, b) => Number(a) - Number(b)) : x;
  const right = resultsOf(expected);
  // A case that should give 0 often gives rounding noise, whose size only the other cases reveal.
  const noise = 1e-12 * magnitude(right);
  const isSame = (result: unknown, target: unknown): boolean =>
    distance(inOrder(result), inOrder(target)) <= (tolerance ?? Math.max(noise, toleranceFor(target, 1e-6)));
  if (distance(right, right) !== 0) throw new TypeError(`expected must give numbers; got ${formatValue(right)}.`);

  /** What is wrong: null if nothing, and undefined if there is no answer yet. */
  const faultOf = (attempt: unknown): string | null | undefined => {
    if (attempt === undefined) return undefined;
    if ((typeof attempt === "function") !== (typeof expected === "function")) {
      return `The answer should be ${typeof expected === "function" ? "a function" : "a value"}, and yours is ${describe(attempt)}.`;
    }
    let results: unknown[];
    try {
      results = resultsOf(attempt);
    } catch (error) {
      return `Your function threw ${describeCaught(error)}`;
    }
    if (results.every((result) => result === undefined) && isBlank(attempt as Formula)) return undefined;
    const wrong = results.findIndex((result, i) => !isSame(result, right[i]));
    if (wrong < 0) return null;
    const explanation = explainNonNumber(results[wrong]);
    const mistake = mistakes.find(([known]) => resultsOf(known).every((result, i) => isSame(results[i], result)));
    const advice = explanation ?? mistake?.[1] ?? hint;
    const got = formatValue(results[wrong]);
    if (typeof expected === "function") {
      return `For (${inputs[wrong].map(formatValue).join(", ")}) yours gives ${got}, not ${formatValue(right[wrong])}. ${advice}`;
    }
    const shape = isList(expected) ? `a list of ${expected.length} numbers` : "one number";
    return `You answered ${got}. ${!explanation && Number.isNaN(distance(attempt, expected)) ? `The answer is ${shape}. ` : ""}${advice}`;
  };

  return {
    answer(attempt) {
      const fault = faultOf(attempt);
      if (fault === undefined) return NOT_ANSWERED;
      return fault === null ? notice(GREEN, "✓ Correct.", "Well done.") : notice(ORANGE, "✗ Not yet.", fault);
    },
    assert(attempt) {
      const fault = faultOf(attempt);
      if (fault !== null) throw new Error(fault ?? "Not answered yet.");
    },
    solution(attempt) {
      const fault = faultOf(attempt);
      if (fault !== null) throw new Error(`The checker rejects this solution. ${fault ?? "It is missing."}`);
      // Any word here would stand under the reader's own answer, and seem to be about it.
      return { [DISPLAY]: () => ({ "text/plain": "" }) };
    },
  };
}

/** The kernel and the site offer a function that words a caught error, with the hints that a failed cell would get. */
function describeCaught(error: unknown): string {
  const host = globalThis as Record<symbol, ((error: unknown) => string) | undefined>;
  return (host[Symbol.for("movable-antenna.describeCaught")] ?? String)(error);
}

/** Whether a function's source is still the blank to fill in. If not, one that gives nothing has lost its `return`. */
function isBlank(attempt: Formula): boolean {
  const code = attempt.toString().replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  return /(return|=>|\w\s*=)\s*\(?(undefined|void 0)\b|^[^{]*\{\s*(return;?\s*)?\}$/.test(code);
}
