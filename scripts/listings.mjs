// Copies the letter's source files into the notebook that shows them, since JupyterLab opens nothing outside its folder.
import { readFileSync, writeFileSync } from "node:fs";
import { URL } from "node:url";

const root = new URL("../", import.meta.url);
const file = new URL("notebooks/the-letter-in-code.ipynb", root);
const notebook = JSON.parse(readFileSync(file, "utf8"));
for (const cell of notebook.cells.filter(({ metadata }) => metadata.listing)) {
  const code = readFileSync(new URL(cell.metadata.listing, root), "utf8");
  cell.source = ["```typescript\n", ...code.split(/(?<=\n)/), "```"];
}
writeFileSync(file, `${JSON.stringify(notebook, null, 1)}\n`);
