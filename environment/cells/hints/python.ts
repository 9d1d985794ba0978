// Habits from Python and IPython. They are looked for only in a cell that has failed, so a user's own `print` is safe.

const RANGE =
  "For Python's range(n) write for (let i = 0; i < n; i++), or Array.from({ length: n }, (_, i) => i) for a list.";
/** The one habit that parses: TypeScript reads it as a negation. */
const SHELL = /^![ ]?(ls|dir|pwd|cd|cat|echo|pip3?|conda|python3?|npm|npx|node|git|curl|wget)( +[^\s&|?=]| *$)/m;
const NO_SHELL =
  'A cell cannot run a shell command with !. Use a terminal or, in JupyterLab, execSync from "node:child_process".';
const STRING_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\\n])*\1|`[^`]*`|\/\/.*|\/\*[^]*?\*\//g;

const NAMES: [names: RegExp, advice: string][] = [
  [/^print$/, "TypeScript has no print. Write console.log(x), or display(x) for a figure or a table."],
  [/^len$/, "TypeScript has no len. Write x.length."],
  [/^range$/, RANGE],
  [/^(True|False|None)$/, "Write true, false and null for Python's True, False and None."],
  [/^(np|numpy|math|cmath|scipy)$/, 'Use Math, as in Math.cos(x) and Math.PI, or import from "mathjs".'],
  [/^plt$/, "There is no matplotlib here. End the cell with a figure, or call display(figure)."],
  [/^(abs|min|max|round|pow|sqrt|sin|cos|tan|exp|log|log10)$/, 'Write Math.$&(…), or import $& from "mathjs".'],
  [/^(ceil|floor|trunc|sign|hypot|cbrt|log2|asin|acos|atan|atan2|sinh|cosh|tanh)$/, "Write Math.$&(…)."],
  [/^(pi|PI)$/, "Write Math.PI."],
  [/^sum$/, 'For a sum write list.reduce((a, b) => a + b, 0), or import sum from "mathjs".'],
  [/^(str|int|float)$/, "To convert a value write String(x), Number(x) or Math.trunc(x)."],
  [/^(enumerate|zip)$/, "map gives the index too, as in a.map((x, i) => x + b[i])."],
  [/^sorted$/, "To sort numbers write list.toSorted((a, b) => a - b)."],
  [/^(help|dir)$/, "For help on a name, put the cursor on it and press Shift-Tab in JupyterLab."],
];

/** Tried in order on each line, without its strings and comments. None is a line of TypeScript. */
const LINES: [line: RegExp, advice: string][] = [
  [
    /^\s*%%?time/,
    'IPython\'s magics such as %%time do not exist here. Put console.time("t") before the code and console.timeEnd("t") after it.',
  ],
  [/^\s*%%?[a-z]/, "IPython's % magics do not exist here. Remove this line."],
  [/^!([\w-]+ +(?!(in|instanceof|as) )[\w"]|\.\/)/, NO_SHELL],
  [
    /^\s*(\?\??\s*[\p{ID_Continue}$.]+|[\p{ID_Continue}$.]+\?\??)\s*$/u,
    "A ? does not show help here. In JupyterLab, put the cursor on the name and press Shift-Tab.",
  ],
  [/(^|[\s;])#(?![\w$]+\s*([=;:(?!]|in\s))/, "A comment starts with //, not with #."],
  [/^\s*""["']/, "A comment over several lines goes between /* and */."],
  [/^\s*print\s+[^\s(=]/, NAMES[0][1]],
  [/^\s*def\s/, "Write a function as function f(x: number) { return 2 * x; }, not with def."],
  [/\blambda\s+(?!as\s)\w[\w, ]*:/, "Write (x) => 2 * x in place of a lambda."],
  [
    /^\s*(from\s+\S+\s+import\s|import\s+[\w.]+(\s+as\s+\w+)?\s*$)/,
    'Write an import as import { name } from "package". Python\'s packages are not available.',
  ],
  [
    /\[.*\sfor\s+[^(].*\sin\s/,
    "There are no list comprehensions. Write list.map((x) => 2 * x), and filter for a condition.",
  ],
  [/^\s*for\s+[\w, ]+\sin\s/, "Write a loop as for (const x of list) { … }."],
  [
    /^\s*((if|while)\b.*:\s*$|(if|while)\s+[^\s(]|else\s*:|elif\b)/,
    "Write if (a) { … } else if (b) { … } else { … }, and while (a) { … }.",
  ],
  [/[\w)\]"]\s+(and|or)\s+[\w(!"]|\bnot\s+\w/, "Write &&, || and ! for and, or and not."],
  [/\bf""/, "In place of an f-string write `gain ${x}`, in backticks."],
  [/[\w)\]]\[[^[\]?{(]*:[^[\]]*\]/, "For a slice write list.slice(start, end)."],
  [/\b\d+\.?\d*j\b/, 'Write a complex number as complex(re, im), with complex imported from "mathjs".'],
];

export function adviceOnName(name: string): string | undefined {
  const [pattern, advice] = NAMES.find(([names]) => names.test(name)) ?? [];
  return pattern && advice && name.replace(pattern, advice);
}

/** @param isBroken whether the cell fails to parse. A parser can stumble some lines after the cause. */
export function adviceOnSyntax(source: string, isBroken: boolean): string | undefined {
  const code = source.replace(STRING_OR_COMMENT, (text) => (text.startsWith("/") ? "" : '""'));
  if (SHELL.test(code)) return NO_SHELL;
  const advice = code.split("\n").map((line) => LINES.find(([pattern]) => pattern.test(line))?.[1]);
  return isBroken ? advice.find(Boolean) : undefined;
}

/** @param code where the error arose */
export function adviceOnMessage(message: string, code: string): string | undefined {
  if (/\.append is not a function|Property 'append' does not exist/.test(message)) {
    return "To add to an array write list.push(x).";
  }
  const hasOneArgument = /\brange\(([^,()]|\([^()]*\))+\)/.test(code) && /but got 1\b|got undefined/.test(message);
  return hasOneArgument ? `${RANGE} The imported range takes a first and a last value.` : undefined;
}
