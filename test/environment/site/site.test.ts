import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { findNotebooks } from "../../../environment/runner/find-notebooks";
import { writeSite } from "../../../environment/site/site";
import { code, folderWith, notebookOf, ROOT } from "../../support/files";

const text = (source: string) => ({ cell_type: "markdown", source });
const withSettings = (site, ...cells) => ({ ...notebookOf(...cells), metadata: { site } });
const all = (page, selector, read = (node) => node.textContent) => [...page.querySelectorAll(selector)].map(read);
const href = (link) => link.getAttribute("href");

async function siteOf(files, output = folderWith()) {
  const root = folderWith(files);
  const warnings = await writeSite(findNotebooks([root]), output, root);
  const read = (name) => readFileSync(path.join(output, name), "utf8");
  return { output, warnings, read, page: (name) => JSDOM.fragment(read(name)) };
}

test("links keep their heading across pages, pictures are copied, and other files are reported", async () => {
  const { page, read, warnings } = await siteOf({
    "a.ipynb": notebookOf(text("# A\n\n[b](./sub/b%20c.ipynb#Größe-$G$) [own](#A) ![](img/p.svg) [data](marks.csv)")),
    "sub/b c.ipynb": notebookOf(text('## Größe $G$\n<a href="../a.ipynb#A">back</a>')),
    "img/p.svg": "<svg/>",
    "marks.csv": "private",
  });
  const links = all(page("a.html"), ".cell a", (link) => decodeURIComponent(href(link)));
  expect(links).toEqual(["sub--b c.html#Größe-$G$", "#A", "marks.csv"]);
  expect(all(page("sub--b c.html"), "h2", ({ id }) => id)).toEqual(["Größe-$G$"]);
  expect(all(page("sub--b c.html"), ".cell a", href)).toEqual(["a.html#A"]);
  expect(all(page("index.html"), "li p a", href)[1]).toBe("a.html#A");
  expect(read(page("a.html").querySelector("img").getAttribute("src"))).toBe("<svg/>");
  expect(warnings).toEqual([expect.stringMatching(/a\.ipynb: It refers to marks\.csv/)]);
});

test("a page's macros do not reach the next page", async () => {
  const { warnings } = await siteOf({
    "a.ipynb": notebookOf(text("$\\newcommand{\\gain}{G}$"), text("$\\gain$")),
    "b.ipynb": notebookOf(text("$\\gain$")),
  });
  expect(warnings).toEqual([expect.stringMatching(/b\.ipynb: .*Undefined control sequence: \\gain/)]);
});

test("each page has a title, and a table of contents that leads to its sections", async () => {
  const { page } = await siteOf({
    "a.ipynb": notebookOf(text("```\n# no title\n```"), text("## 100% & [more](#x)\n### Small\n## Small"), ""),
    "b.ipynb": notebookOf(text("# B\n## Seen"), {
      ...text("## Said"),
      metadata: { slideshow: { slide_type: "notes" } },
    }),
  });
  expect(all(page("b.html"), ".toc a")).toEqual(["Seen"]);
  expect(all(page("a.html"), "h1")).toEqual(["a"]);
  expect(all(page("a.html"), ".toc a")).toEqual(["100% & more", "Small", "Small"]);
  expect(all(page("a.html"), ".toc a", (link) => decodeURIComponent(href(link).slice(1)))).toEqual(
    all(page("a.html"), "h2, h3", ({ id }) => id),
  );
});

test("the index takes its title and its groups from the notebooks", async () => {
  const { page, read } = await siteOf({
    "1.ipynb": withSettings({ title: "T <i>", summary: "Hello.", group: "G", groupSummary: "First." }, text("# One")),
    "2.ipynb": notebookOf(text("# Two\nLead.")),
    "3.ipynb": withSettings({ title: "T <i>", group: "G" }, text("# Three")),
  });
  expect(all(page("index.html"), "main :is(h1, h2, p, li > a)").join("|")).toBe(
    "T <i>|Hello.|G|First.|One|Three|Other notebooks|Two|Lead.",
  );
  for (const name of ["katex", "plotly.js-dist-min", "mathjs", "sanitize-html"]) {
    expect(read("assets/licences.txt")).toMatch(new RegExp(`^${name}\\b.*\\n\\n\\s*\\S`, "m"));
  }
});

test("a title that only a borrowed notebook carries does not name the site", async () => {
  const { read } = await siteOf({
    "1.ipynb": withSettings({ title: "Borrowed", summary: "Borrowed words." }, text("# One")),
    "2.ipynb": withSettings("no settings", text("# Two")),
  });
  expect(read("index.html")).toContain("<h1>Notebooks</h1>");
  expect(read("index.html")).not.toContain("Borrowed");
});

test("a figure that JupyterLab saved shows its PNG, and its large data stay out of the page", async () => {
  const y = Array.from({ length: 5000 }, (_, i) => i);
  const data = { "application/vnd.plotly.v1+json": { data: [{ y }] }, "image/png": btoa("picture") };
  const { page, read } = await siteOf({
    "a.ipynb": notebookOf({ ...code("plot"), outputs: [{ output_type: "display_data", data }] }),
  });
  const figure = page("a.html").querySelector("figure");
  expect(read(figure.querySelector("img").getAttribute("src"))).toBe("picture");
  expect(figure.innerHTML).not.toContain("4999");
  expect(read(`assets/${figure.dataset.plot}.js`)).toContain("4998,4999");
});

describe("addresses", () => {
  const weeks = (...numbers: number[]) =>
    Object.fromEntries(numbers.map((n) => [`week${n}/exercises.ipynb`, notebookOf(text(`# Exercises\n\nWeek ${n}.`))]));
  const listed = ({ page }) => all(page("index.html"), "li > a", (link) => `${link.textContent} ${href(link)}`);

  test("adding or withdrawing a notebook changes no other's, and the index tells equal titles apart", async () => {
    const entry = (n) => `Exercises (week${n}/exercises) week${n}--exercises.html`;
    expect(listed(await siteOf(weeks(2, 3)))).toEqual([2, 3].map(entry));
    expect(listed(await siteOf(weeks(1, 2, 3)))).toEqual([1, 2, 3].map(entry));
    expect(listed(await siteOf(weeks(3)))).toEqual(["Exercises week3--exercises.html"]);
  });

  test("the course's folder is no part of one, and nor is a folder outside the root", async () => {
    const [root, output] = [folderWith({ "notebooks/a.ipynb": notebookOf() }), folderWith()];
    const outside = folderWith({ "b.ipynb": notebookOf(), ...weeks(2, 3) });
    await writeSite(findNotebooks([root, outside]), output, root);
    const links = all(JSDOM.fragment(readFileSync(path.join(output, "index.html"), "utf8")), "li > a", href);
    expect(links).toEqual(["a.html", "b.html", "week2--exercises.html", "week3--exercises.html"]);
  });
});

describe("tags", () => {
  const printing = (source, printed, ...tags) => ({
    ...code(source, ...tags),
    outputs: [{ output_type: "stream", name: "stdout", text: printed }],
  });
  const filesWith = (word: string, folder: string) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((file) => file.isFile() && readFileSync(path.join(file.parentPath, file.name)).includes(word))
      .map(({ name }) => name);

  test("what is removed is in no file of the site, even if an earlier export had it", async () => {
    const figure = { data: [{ name: "XYZZY".repeat(1000) }] };
    const data = { "application/vnd.plotly.v1+json": figure, "image/svg+xml": "<svg>XYZZY</svg>" };
    const widget = { "application/vnd.movable-antenna.widget+json": { state: "XYZZY" } };
    const failure = { output_type: "error", ename: "Error", evalue: "no", traceback: ["  f('XYZZY')"] };
    const filesOf = (tags: (tag: string) => string[]) => ({
      "p.svg": "<svg>XYZZY picture</svg>",
      "a.ipynb": {
        ...notebookOf(
          { ...text("# XYZZY\n\nXYZZY ![](p.svg)"), metadata: { tags: tags("remove-cell") } },
          { ...text("XYZZY"), metadata: { tags: tags("remove-input") } },
          printing("XYZZY", "XYZZY", ...tags("remove_cell")),
          printing("XYZZY", "kept output", ...tags("remove-input")),
          {
            ...code("keptCode", "skip-execution", ...tags("remove-output")),
            outputs: [data, widget].map((bundle) => ({ output_type: "display_data", data: bundle })),
          },
          { ...code("g()"), outputs: [failure] },
        ),
        metadata: { site: { title: "T", summary: "S" }, widgets: { state: "XYZZY" } },
      },
    });
    const { output } = await siteOf(filesOf(() => []));
    expect(filesWith("XYZZY", output)).toHaveLength(5);
    const { page, warnings } = await siteOf(
      filesOf((tag) => [tag]),
      output,
    );
    expect(filesWith("XYZZY", output)).toEqual([]);
    expect(all(page("a.html"), ".cell")).toEqual(["kept output", "keptCode", "g()Error: no"]);
    expect(warnings).toEqual([expect.stringContaining("cannot be run")]);
  });

  test("comments are in no file of the site, and what a reader sees of them stays", async () => {
    const shown = "`<!-- a -->` \\<!-- b -->\n\n```html\n<!-- c -->\n```\n\n    <!-- d -->\n\ne <!-- f";
    const { output, page } = await siteOf({
      "a.ipynb": notebookOf(
        text("<!-- XYZZY -->\n# Title<!-- XYZZY -->\n\nLead<!-- XYZZY\n`XYZZY` -->."),
        text("- item\n\n    <!-- XYZZY\n\n    ```\n    XYZZY -->\n\n<div>\n    <!-- XYZZY -->\n</div>\n\n<!-- XYZZY"),
        { ...text("<!-- ![](attachment:p.png) -->"), attachments: { "p.png": { "image/png": "XYZZY" } } },
        { cell_type: "raw", source: "    <!-- XYZZY -->", metadata: { format: "text/html" } },
        text(shown),
      ),
    });
    expect(filesWith("XYZZY", output)).toEqual([]);
    expect(all(page("index.html"), "li > *")).toEqual(["Title", "Lead."]);
    expect(JSON.parse(all(page("a.html"), "[data-notebook]")[0]).cells[4].source).toBe(shown);
  });

  test("removing prose, an output or code that never runs leaves the cells live", async () => {
    const { page, warnings } = await siteOf({
      "a.ipynb": notebookOf(
        { ...text("note"), metadata: { tags: ["remove-cell"] } },
        code("solved", "remove-cell", "skip-execution"),
        printing("noisy", "noise", "remove-output"),
      ),
    });
    expect([all(page("a.html"), ".code[data-cell]"), warnings]).toEqual([["noisy"], []]);
  });

  test("what is hidden or collapsed is folded", async () => {
    const { page } = await siteOf({
      "a.ipynb": notebookOf(
        printing("a", "1", "hide-input"),
        { ...printing("b", "2"), metadata: { jupyter: { outputs_hidden: true } } },
        { ...printing("c", "3"), metadata: { collapsed: true } },
        { ...printing("d", "4"), metadata: { collapsed: false } },
        { ...text("**Hint.**\n\nAdd."), metadata: { jupyter: { source_hidden: true } } },
      ),
    });
    expect(all(page("a.html"), ".cell > details:not([open])", (fold) => fold.textContent.trim())).toEqual([
      "Codea",
      "Output2",
      "Output3",
      "Hint.Hint.\nAdd.",
    ]);
  });
});

describe.each([
  ["Markdown", text],
  ["an output", (html) => ({ ...code(""), outputs: [{ output_type: "display_data", data: { "text/html": html } }] })],
])("in %s", (_, cellOf) => {
  async function shown(html: string) {
    const site = await siteOf({ "a.ipynb": notebookOf(cellOf(html)), "a.mp3": "sound", "b.csv": "private" });
    return { ...site, cell: site.page("a.html").querySelector(".cell") };
  }

  test("recordings play on request, from a copy or from their own data", async () => {
    const video = '<video autoplay onplay="f()"><source src="data:video/mp4;base64,AAAA"></video>';
    const { cell, read, warnings } = await shown(`<audio src="a.mp3"></audio>${video}`);
    expect(read(cell.querySelector("audio[controls]").getAttribute("src"))).toBe("sound");
    expect(cell.querySelector("video").getAttributeNames()).toEqual(["controls"]);
    expect([cell.querySelector("source").src, warnings]).toEqual(["data:video/mp4;base64,AAAA", []]);
  });

  test("a frame becomes a link or a note, an input is disabled, and each is reported", async () => {
    const frames = '<iframe src="https://example.org/?a=1&amp;b">old</iframe><iframe srcdoc="<p>x</p>"></iframe>';
    const { cell, warnings } = await shown(`${frames}<embed src="b.csv"><form><input type="checkbox" checked></form>`);
    expect(all(cell, "a", href)).toEqual(["https://example.org/?a=1&b", "b.csv"]);
    expect(cell.querySelector("input").matches("[type=checkbox]:checked:disabled")).toBe(true);
    expect(cell.textContent).toMatch(/^[^<]*open the notebook[^<]*$/);
    expect(warnings.join()).toMatch(/iframe.*link.*iframe.*note.*embed.*b\.csv, which is not in the site.*input/);
  });

  test("a drawing becomes a picture that is well-formed XML", async () => {
    const parts =
      '<title>Rail</title><style>g>a{}</style>\n\n    <svg x=1><use xlink:href="#a"/></svg><text>$5&nbsp;& $6</text>';
    const { cell, warnings } = await shown(`<svg viewBox="0 0 9 9">\n${parts}\n</svg>`);
    const { src, alt } = cell.querySelector("img");
    const xml = decodeURIComponent(src.slice(src.indexOf(",") + 1));
    const drawing = new JSDOM(xml, { contentType: "image/svg+xml" }).window.document.documentElement;
    expect(all(drawing, "use", (use) => use.getAttribute("xlink:href"))).toEqual(["#a"]);
    expect([drawing.getAttribute("viewBox"), all(drawing, "style, text")]).toEqual([
      "0 0 9 9",
      ["g>a{}", "$5\u00a0& $6"],
    ]);
    expect([alt, cell.textContent.trim(), warnings]).toEqual(["Rail", "", []]);
  });
});

test("a link to the package's source opens it wherever the notebook is, and never a file of the user's", async () => {
  const { page, warnings } = await siteOf({
    "course/a.ipynb": notebookOf(text("[1](../src/letter/lemma-1.ts) [2](../src/letter/lemma-2.ts) [3](../src/a.ts)")),
    "src/letter/lemma-2.ts": "private",
    "src/a.ts": "private",
  });
  const [ours, ...theirs] = all(page("course--a.html"), ".cell a", href);
  expect(all(page(ours), "pre")).toEqual([readFileSync(path.join(ROOT, "src/letter/lemma-1.ts"), "utf8")]);
  expect([theirs, warnings.length]).toEqual([["../src/letter/lemma-2.ts", "../src/a.ts"], 2]);
});
