// For feedback.py: reads a Plotly figure or a formula from each line, and answers with SVG, MathML or null. All is JSON.
import { createRequire } from "node:module";
import process from "node:process";
import { createInterface } from "node:readline";

const fromPackage = createRequire(process.argv[2]);
const { staticSvg } = fromPackage("../runner/static-svg.js");
const katex = fromPackage("katex");

async function draw({ figure, tex, displayMode }) {
  if (figure) return staticSvg(figure);
  return katex.renderToString(tex, { displayMode, output: "mathml", strict: false });
}

for await (const line of createInterface({ input: process.stdin })) {
  const markup = await draw(JSON.parse(line)).catch(() => null);
  process.stdout.write(`${JSON.stringify(markup)}\n`);
}
process.exit();
