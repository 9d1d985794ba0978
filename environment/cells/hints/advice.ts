// The words of the hints, whether the syntax, a type or a value has given the mistake away.

/** What an arithmetic operator cannot work on. */
export type Operand = "complex" | "list" | "text";

const MATHJS: Record<string, [complex: string, list: string]> = {
  "+": ["add", "add"],
  "-": ["subtract", "subtract"],
  "*": ["multiply", "dotMultiply"],
  "/": ["divide", "dotDivide"],
  "%": ["mod", "mod"],
  "**": ["pow", "dotPow"],
  "^": ["pow", "dotPow"],
};

export const POWER =
  "^ is bitwise XOR, not a power. For a power write **, as in x ** 2, or Math.pow(x, 2). " +
  "If you do mean XOR, a comment with that word in it turns this hint off.";

export const MISSING_RETURN =
  "A function with no return gives undefined. Put return before its result, as in (x) => { return 2 * x; }, " +
  "or drop the braces: (x) => 2 * x.";

export const NEGATIVE_INDEX = "A negative index does not count from the end. For the last entry write list.at(-1).";

export function semicolonAdvice(bracket: string): string {
  const reading = bracket === "[" ? "an index" : "a call";
  return (
    `This line starts with ${bracket}, so it is read as ${reading} that continues the line before. ` +
    "End that line with a semicolon (;)."
  );
}

/** @param operator also with its `=`, as in `+=` */
export function operandAdvice(operator: string, operand: Operand): string | undefined {
  const sign = operator.replace("=", "");
  if (!(sign in MATHJS)) return undefined;
  const [complex, list] = MATHJS[sign].map((name) => `${sign === operator ? "" : "a = "}${name}(a, b)`);
  switch (operand) {
    case "complex":
      return (
        `${operator} does not work on complex numbers. Write ${complex}, with ${MATHJS[sign][0]} imported from "mathjs". ` +
        "It takes a plain { re, im } as complex(re, im)."
      );
    case "list":
      return (
        `${operator} does not work on a whole array. Use map, as in a.map((x) => x ${sign === "^" ? "**" : sign} 2), ` +
        `or ${list} from "mathjs".` +
        ({ "+": " To join two arrays write [...a, ...b].", "*": " To repeat a value write Array(n).fill(0)." }[sign] ??
          "")
      );
    case "text":
      return sign === "*" ? '* does not repeat text. Write "-".repeat(n).' : undefined;
  }
}

/** A hint as a line of stderr or of a traceback. */
export function hintLine(advice: string, place?: string): string {
  return `Hint${place ? ` (${place})` : ""}: ${advice}`;
}

/** Splits a cell's stderr into the hints and the rest. */
export function splitHints(stderr: string): { hints: string[]; rest: string } {
  const hint = /Hint \([^()\n]*line \d+\): .*\n/g;
  return { hints: (stderr.match(hint) ?? []).map((line) => line.trimEnd()), rest: stderr.replace(hint, "") };
}
