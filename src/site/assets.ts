import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";

const STYLE = `
body { margin: 0 auto; max-width: 54rem; padding: 0 1rem 4rem; font: 17px/1.6 system-ui, sans-serif; color: #222; background: white; }
h1, h2, h3 { line-height: 1.25; margin-top: 1.8em; }
a { color: #0072b2; }
nav { display: flex; justify-content: space-between; gap: 1rem; margin: 1rem 0; font-size: 0.9em; }
pre, code { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 0.85em; }
pre { overflow-x: auto; line-height: 1.45; }
pre code { font-size: inherit; }
pre.code { background: #f6f8fa; border-radius: 6px; padding: 0.8em 1em; font-size: 0.78em; }
pre.error { background: #fdeee6; padding: 0.8em 1em; }
.output { margin: 0.5em 0; font-size: 0.9em; }
.output:not(:has(figure)), .katex-display { overflow-x: auto; overflow-y: hidden; }
.katex { font-size: 1.1em; }
figure { margin: 0; }
img { max-width: 100%; }
table { border-collapse: collapse; margin: 0.6em 0; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25em 0.7em; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
blockquote { margin: 1em 0; padding: 0.1em 1em; border-left: 4px solid #0072b2; background: #f2f8fc; }
details { margin: 0.6em 0; }
summary { cursor: pointer; color: #0072b2; }
.contents { list-style: none; padding: 0; }
.contents a { font-weight: 600; font-size: 1.1em; }
.contents p { margin: 0.2em 0 1.2em; }
`;

const DRAW_FIGURES = `
for (const figure of document.querySelectorAll("figure:has(> script)")) {
  Plotly.newPlot(figure, JSON.parse(figure.firstElementChild.textContent));
}
`;

/** The tags that load the assets, for a page's head. */
export const ASSET_TAGS = [
  ...["katex.css", "highlight.css", "site.css"].map((name) => `<link rel="stylesheet" href="assets/${name}">`),
  ...["plotly.js", "figures.js"].map((name) => `<script defer src="assets/${name}"></script>`),
].join("\n");

/** Copies in all that the pages need, so that they open from the disk with no network. */
export function writeAssets(siteFolder: string): void {
  const folder = path.join(siteFolder, "assets");
  mkdirSync(path.join(folder, "fonts"), { recursive: true });
  const katexStyle = require.resolve("katex/dist/katex.min.css");
  const fonts = path.join(path.dirname(katexStyle), "fonts");
  const copies = {
    "katex.css": katexStyle,
    "highlight.css": require.resolve("highlight.js/styles/github.min.css"),
    "plotly.js": require.resolve("plotly.js-dist-min"),
  };
  for (const [name, source] of Object.entries(copies)) copyFileSync(source, path.join(folder, name));
  for (const font of readdirSync(fonts).filter((name) => name.endsWith(".woff2"))) {
    copyFileSync(path.join(fonts, font), path.join(folder, "fonts", font));
  }
  writeFileSync(path.join(folder, "site.css"), STYLE);
  writeFileSync(path.join(folder, "figures.js"), DRAW_FIGURES);
}
