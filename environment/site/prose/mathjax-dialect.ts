// Notebooks are written for JupyterLab's MathJax. This puts their TeX in terms that KaTeX knows.
const { raw } = String;

/** Commands that KaTeX lacks. */
export const MACROS = {
  "\\DeclareMathOperator": raw`\@ifstar\operator@limits\operator@plain`,
  "\\operator@limits": raw`\gdef#1{\operatorname*{#2}}`,
  "\\operator@plain": raw`\gdef#1{\operatorname{#2}}`,
  "\\mbox": raw`\text{#1}`,
  "\\matrix": raw`\begin{matrix}#1\end{matrix}`,
  "\\pmatrix": raw`\begin{pmatrix}#1\end{pmatrix}`,
  "\\eqalign": raw`\begin{aligned}#1\end{aligned}`,
  "\\cancelto": raw`\cancel{#2}^{#1}`,
  "\\ohm": raw`\Omega`,
  "\\micro": raw`\mu`,
  "\\celsius": raw`{}^\circ\mathrm{C}`,
};

/** What KaTeX has instead, displayed and inline. JupyterLab numbers no equation without a \tag, hence the stars. */
const ENVIRONMENTS = new Map([
  ["align", ["align*", "aligned"]],
  ["flalign", ["align*", "aligned"]],
  ["eqnarray", ["align*", "aligned"]],
  ["split", ["aligned", "aligned"]],
  ["alignat", ["alignat*", "alignedat"]],
  ["gather", ["gather*", "gathered"]],
  ["multline", ["gather*", "gathered"]],
  ["multlined", ["gathered", "gathered"]],
]);

/** The count of a definition's arguments, and the default of its first. */
const ARGUMENTS = raw`\s*(?:\[(\d)\]\s*(?:\[([^\]]*)\])?)?\s*`;
const NEW_COMMAND = new RegExp(
  raw`\\(?:re)?newcommand\*?\s*\{?\s*(\\[a-zA-Z]+|\\.)\s*\}?${ARGUMENTS}(\\[a-zA-Z]+)?`,
  "g",
);
const NEW_ENVIRONMENT = new RegExp(raw`\\(?:re)?newenvironment\s*\{([a-zA-Z]+)\}${ARGUMENTS}`, "g");
const WITHOUT_EFFECT =
  /\\(label|require|class|cssId|style)\s*\{[^}]*\}|\\bbox(\[[^\]]*\])?|\\(hfill?|shoveleft|shoveright)\b/g;

/** Gives a function that translates one page's formulas, in order. It remembers their labels and environments. */
export function createTranslator(): (tex: string, isDisplay: boolean) => string {
  const tags = new Map<string, string>();
  const ownEnvironments = new Set<string>();

  const reference = (_: string, eq: string | undefined, label: string): string => {
    const tag = tags.get(label) ?? "???";
    return raw`\text{${eq ? `(${tag})` : tag}}`;
  };
  const newCommand = (_: string, name: string, count?: string, fallback?: string, bareBody?: string): string =>
    definition(name, count, fallback) + (bareBody ? `{${bareBody}}` : "");
  // A macro takes the two bodies that follow, and defines a command for each end.
  const newEnvironment = (_: string, name: string, count?: string, fallback?: string): string => {
    ownEnvironments.add(name);
    const begin = definition(`\\begin@${name}`, count, fallback).replaceAll("#", "##");
    return raw`\gdef\define@#1#2{${begin}{#1}\gdef\end@${name}{#2}}\define@`;
  };

  return (tex, isDisplay) => {
    const environment = (whole: string, side: string, name: string): string => {
      if (ownEnvironments.has(name)) return `\\${side}@${name} `;
      if (name === "equation" || name === "displaymath") return " ";
      const nearest = ENVIRONMENTS.get(name)?.[isDisplay ? 0 : 1];
      return nearest ? `\\${side}{${nearest}}` : whole;
    };
    for (const row of tex.includes("\\label") ? tex.split("\\\\") : []) {
      const [label, tag] = [/\\label\{([^}]*)\}/, /\\tag\*?\{([^}]*)\}/].map((pattern) => pattern.exec(row)?.[1]);
      if (label && tag) tags.set(label, tag);
    }
    return tex
      .replace(WITHOUT_EFFECT, " ")
      .replace(/\\(eq)?ref\{([^}]*)\}/g, reference)
      .replace(/\\begin\{eqnarray\*?\}[^]*?\\end\{eqnarray/g, asTwoColumns)
      .replace(/(\\begin\{(?:aligned|gathered|array)\})\[[tbc]\]/g, "$1")
      .replace(/\\(begin|end)\s*\{([a-zA-Z]+)\*?\}/g, environment)
      .replace(NEW_COMMAND, newCommand)
      .replace(NEW_ENVIRONMENT, newEnvironment);
  };
}

/** The start of a \gdef. Unlike KaTeX's \newcommand, it may replace any command and have an optional argument. */
function definition(name: string, count = "0", fallback?: string): string {
  const [first = "", ...others] = Array.from({ length: Number(count) }, (_, i) => `#${i + 1}`);
  if (fallback === undefined) return raw`\gdef${name}${first}${others.join("")}`;
  const inner = `${name}@optional`;
  return raw`\gdef${name}{\@ifnextchar[{${inner}}{${inner}[${fallback}]}}\gdef${inner}[#1]${others.join("")}`;
}

/** Drops the second & of each row of an eqnarray, and none of a matrix inside it. */
function asTwoColumns(eqnarray: string): string {
  let depth = 0;
  let column = 0;
  return eqnarray.replace(/\\begin\b|\\end\b|\\.|[{}&]/g, (token) => {
    if (token === "\\begin" || token === "{") depth++;
    else if (token === "\\end" || token === "}") depth--;
    else if (depth === 1 && token === "\\\\") column = 0;
    else if (depth === 1 && token === "&" && ++column === 2) return " ";
    return token;
  });
}
