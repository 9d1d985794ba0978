// What is a formula, and what is a heading's id, was read from JupyterLab 4.7 and its renderer.
import { JSDOM } from "jsdom";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { Prose } from "../../../../environment/site/prose/markdown";
import { load, NAMES, textOf } from "../../../support/course";

const { raw } = String;
const dom = (html: string) => JSDOM.fragment(`<div>${html}</div>`).firstElementChild;

/** The text of these cells, with ⟨…⟩ around what an inline formula shows and ⟦…⟧ around a displayed one. */
function shown(...cells: string[]) {
  const faults = [];
  const prose = new Prose((fault) => faults.push(fault));
  const page = dom(cells.map((cell) => prose.markdown(cell)).join(""));
  expect(faults).toEqual([]);
  for (const formula of page.querySelectorAll(".katex")) {
    formula.querySelector("annotation").remove();
    const text = formula.querySelector("math").textContent.replace(/[\s\u2061]/g, "");
    formula.replaceWith(formula.closest(".katex-display") ? `⟦${text}⟧` : `⟨${text}⟩`);
  }
  return page.textContent.replace(/\s+/g, " ").trim();
}

describe("maths", () => {
  test.each([
    ["$ x $ and $y$2", "⟨x⟩ and ⟨y⟩2"],
    ["so $$x$$ holds", "so ⟦x⟧ holds"],
    [raw`\\(a_1*b_1*c\\) and \\[q\\], not \(z\)`, "⟨a1∗b1∗c⟩ and ⟦q⟧, not (z)"],
    ["$a$$b$", "⟨a⟩⟨b⟩"],
    ["$a\n+b$", "⟨a+b⟩"],
    ["$$\na\n- b\n=\nc\n$$", "⟦a−b=c⟧"],
    ["> $$\n> x\n> $$", "⟦x⟧"],
    ["| $|x|$ |\n|---|\n| $a<b$ |", "⟨∣x∣⟩ ⟨a<b⟩"],
    [raw`$\text{if $y$}$ and $\$$`, "⟨ify⟩ and ⟨$⟩"],
    [raw`<div>$a<b$ and \(c\)</div>`, "⟨a<b⟩ and ⟨c⟩"],
    ["costs $5 and $6", "costs ⟨5and⟩6"],
    [raw`$\begin{align}a&=b\end{align}$`, "⟨a=b⟩"],
    [raw`\begin{pmatrix}1&2\\[2pt]3&4\end{pmatrix}`, "⟦(1234)⟧"],
    [raw`\begin{equation}\begin{split}a&=b\\&=c\end{split}\end{equation}`, "⟦a=b=c⟧"],
    [raw`$$a\tag{3}\label{e}$$ by \eqref{e} and $\ref{f}$`, "⟦a(3)⟧ by ⟨(3)⟩ and ⟨???⟩"],
    [raw`$\require{cancel}\mbox{a}\bbox[red]{b}$`, "⟨ab⟩"],
  ])("%j shows as %j", (source, expected) => expect(shown(source)).toBe(expected));

  test.each([
    [raw`\$5 and \$6, \\$7 and \\$8`, "$5 and $6, $7 and $8"],
    ["$5\n\nand $6", "$5 and $6"],
    ["$$\na\n\nb\n$$", "$$ a b $$"],
    ["`$a$`, `$` and ``$`$``", "$a$, $ and $`$"],
    ["$5 and `$x`", "$5 and $x"],
    ["<code>$a</code> <code>$b</code>", "$a $b"],
    ["```sh\necho $a\n\n$b $c\n```", "echo $a $b $c"],
    ["- a\n\n  ~~~ts\n  `${a}${b}`\n  ~~~", "a `${a}${b}`"],
    ["    $a<b$ \\begin{align}x\\end{align}", "$a<b$ \\begin{align}x\\end{align}"],
  ])("%j holds no formula", (source, expected) => expect(shown(source)).toBe(expected));

  test.each(["align", "align*", "flalign", "gather", "multline", "eqnarray", "eqnarray*", "equation", "aligned"])(
    "a bare %s is displayed, with no number",
    (name) => {
      const source = `so\n\\begin{${name}}\na_1 * b_1 \\\\\nc * d\n\\end{${name}}`;
      expect(shown(source)).toBe("so ⟦a1∗b1c∗d⟧");
      expect(new Prose().markdown(source)).not.toContain("eqn-num");
    },
  );

  test("an eqnarray is laid out as the align that it means", () => {
    const matrix = raw`\begin{matrix}1&2&3\\4&5&6\end{matrix}`;
    const drawn = (html) => dom(html).querySelector(".katex-html").innerHTML;
    expect(drawn(new Prose().markdown(raw`\begin{eqnarray}a&=&${matrix}\\b&<&c\end{eqnarray}`))).toBe(
      drawn(katex.renderToString(raw`\begin{align*}a&=${matrix}\\b&<c\end{align*}`, { displayMode: true })),
    );
  });

  test.each([
    [raw`\newcommand{\gain}{G}`, raw`\gain`, "G"],
    [raw`\newcommand{\R}{Q}\newcommand{\R}{S}`, raw`\R`, "S"],
    [raw`\renewcommand\fresh\alpha`, raw`\fresh`, "α"],
    [raw`\newcommand{\pair}[2][n]{#2+#1}`, raw`\pair{x},\pair[m]{y}`, "x+n,y+m"],
    [raw`\def\twice#1{#1#1}\let\also\twice`, raw`\also z`, "zz"],
    [raw`\DeclareMathOperator*{\best}{argmax}\DeclareMathOperator{\sinc}{sinc}`, raw`\best_x\sinc`, "argmaxxsinc"],
    [raw`\newenvironment{row}[1]{#1[}{]}`, raw`\begin{row}{M}1\end{row}`, "M[1]"],
  ])("%s lasts into later cells", (definition, use, expected) => {
    expect(shown(`$${definition}$`, `$${use}$`)).toBe(`⟨⟩ ⟨${expected}⟩`);
  });

  test("a formula that cannot be typeset is reported, and shown as text", () => {
    const faults = [];
    const page = dom(new Prose((fault) => faults.push(fault)).markdown("$x^^<img src=x>$"));
    expect(page.textContent.trim()).toBe("x^^<img src=x>");
    expect(faults).toEqual([expect.stringContaining("$x^^<img src=x>$ cannot be typeset")]);
  });

  test("a formula in an attribute stays as it was typed, and cannot break out", () => {
    const page = dom(
      new Prose().markdown('![gain $"G"$](a.png) [b](#Gain-$G$) [c]($$) <a href="javascript:$x$">d</a>'),
    );
    expect(page.querySelector("img").alt).toBe('gain $"G"$');
    expect(page.querySelector("a").getAttribute("href")).toBe("#Gain-$G$");
    expect(page.querySelector('.katex, [href^="javascript"]')).toBeNull();
  });

  test("a LaTeX output is typeset with no Markdown", () => {
    const page = dom(new Prose().latex(raw`*a* <b> \(x\) \[y\] $z$ \$`));
    expect([...page.querySelectorAll("annotation")].map((node) => node.textContent)).toEqual(["x", "y", "z"]);
    expect(page.textContent).toMatch(/^\*a\* <b> .* \$$/);
  });
});

describe("MathML", () => {
  /** By MathML 3, section 3.1.3.2; and a token holds no element. */
  const CHILDREN = {
    msub: 2,
    msup: 2,
    mfrac: 2,
    mroot: 2,
    munder: 2,
    mover: 2,
    msubsup: 3,
    munderover: 3,
    mi: 0,
    mo: 0,
    mn: 0,
    mtext: 0,
  };
  const faultsIn = (...cells: string[]) => {
    const prose = new Prose((fault) => expect.fail(fault));
    const formulas = cells.flatMap((cell) => prose.markdown(cell).match(/<math\b.*?<\/math>/gs) ?? []);
    expect(formulas.length).toBeGreaterThan(0);
    return [...dom(formulas.join("")).querySelectorAll(Object.keys(CHILDREN).join())]
      .filter((node) => node.childElementCount !== CHILDREN[node.localName])
      .map((node) => node.outerHTML);
  };

  test.each([
    raw`d_{\min} x^{\max} a_{\inf}^{\sup}`,
    raw`\frac{\sin}{2} \sqrt[\min]{x} \overline{\max}`,
    raw`x_{\operatorname{rank}} y_{\operatorname{a_1}}`,
    raw`a \bmod b \overset{c}{=} \underset{d}{\max} \mathrel{ef}`,
  ])("is valid for %s", (tex) => expect(faultsIn(`$${tex}$`, `$$${tex}$$`)).toEqual([]));

  test.each([...NAMES, "symbols.ipynb"])("is valid for every formula of %s", (name) => {
    const texts = load(name).cells.filter((cell) => cell.cell_type === "markdown");
    expect(faultsIn(...texts.map((cell) => textOf(cell.source)))).toEqual([]);
  });
});

describe("headings", () => {
  const idsOf = (source) => [...dom(new Prose().markdown(source)).querySelectorAll("[id]")].map(({ id }) => id);

  test.each([
    ["## Step 1: why?", "Step-1:-why?"],
    ['### Größe  & "θ" <5%', 'Größe--&-"θ"-<5%'],
    ["# Maths $x^2$ *and* `a b` [c](d) \\\\(y\\\\)", "Maths-$x^2$-and-a-b-c-\\(y\\)"],
    ["Under lined\n---", "Under-lined"],
    ['<h3 align="center">By hand</h3>', "By-hand"],
  ])("%j has the id %j", (source, id) => expect(idsOf(source)).toEqual([id]));

  test("the first of equal headings has the plain id, and anchors written by hand stay", () => {
    expect(idsOf('## A\n## A\n## B <a id="b"></a>\n<h2 id="own">C</h2>')).toEqual(["A", "A-1", "B-", "b", "C", "own"]);
  });

  test("no level is skipped for a screen reader", () => {
    const levels = [...dom(new Prose().markdown("# a\n### b\n#### c\n## d")).querySelectorAll("[id]")];
    expect(levels.map((heading) => heading.getAttribute("aria-level"))).toEqual([null, "2", "3", null]);
  });
});

test("addresses become links as in JupyterLab, and file names do not", () => {
  const links = dom(
    new Prose().markdown("See www.example.com/a, https://example.org. Not design.py."),
  ).querySelectorAll("a");
  expect([...links].map((link) => link.getAttribute("href"))).toEqual([
    "http://www.example.com/a",
    "https://example.org",
  ]);
});

test.each(["Array<Beam>", "Promise<Array<Beam>>", "f<T extends Beam>()", "<Beam>a</Beam>", "Map<string, Beam>"])(
  "%s in a sentence stays as it was typed",
  (type) =>
    expect(dom(new Prose().markdown(`It gives ${type} here.`)).textContent.trim()).toBe(`It gives ${type} here.`),
);
