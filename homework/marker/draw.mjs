// For feedback.py: reads a Plotly figure from each line, and answers with its SVG, or null. Both are JSON.
import { createRequire } from "node:module";
import process from "node:process";
import { createInterface } from "node:readline";

const kernel = process.argv[2];
const { staticSvg } = createRequire(kernel)("../runner/static-svg.js");

for await (const line of createInterface({ input: process.stdin })) {
  const svg = await staticSvg(JSON.parse(line)).catch(() => null);
  process.stdout.write(`${JSON.stringify(svg)}\n`);
}
process.exit();
