// `run --figures`: the figures of a cell tagged figure:NAME become NAME.svg, or NAME-1.svg, NAME-2.svg and so on.
import path from "node:path";
import { InputError } from "./errors";
import { joinText, nameCell, type Notebook, PLOTLY_TYPE, SVG_TYPE } from "./notebook";
import { staticSvg } from "./static-svg";
import { writeWhole } from "./write-whole";

const TAG = "figure:";
const FILE_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;

/** The figures of all the notebooks of one run. */
export class FigureFolder {
  /** The cell that has each name. In lower case, as some disks ignore the difference. */
  readonly owners = new Map<string, string>();

  constructor(private readonly folder: string) {}

  /** Writes all of a notebook's figures, or none if one is missing or its name is taken. */
  async write(notebook: Notebook, file: string): Promise<void> {
    const files = new Map<string, string>();
    for (const [index, { metadata, outputs = [] }] of notebook.cells.entries()) {
      const tag = metadata?.tags?.find((each) => each.startsWith(TAG));
      if (tag === undefined) continue;
      const refusal = (why: string): Error => new InputError(`${nameCell(notebook, index)}\nIts tag "${tag}" ${why}.`);
      const stem = tag.slice(TAG.length).replace(/\.svg$/, "");
      if (!FILE_NAME.test(stem)) throw refusal("must give a name of letters, digits, _, - and ., as in figure:gain");
      const figures = outputs.flatMap(({ data = {} }) => (data[PLOTLY_TYPE] || data[SVG_TYPE] ? [data] : []));
      if (figures.length === 0) throw refusal("asks for a figure, but the cell shows none");

      for (const [i, data] of figures.entries()) {
        const name = figures.length === 1 ? `${stem}.svg` : `${stem}-${i + 1}.svg`;
        const owner = this.owners.get(name.toLowerCase());
        if (owner) throw refusal(`would write ${name}, as ${owner} does`);
        this.owners.set(name.toLowerCase(), `cell ${index + 1} of ${file}`);
        files.set(name, joinText(data[SVG_TYPE]) || (await staticSvg(data[PLOTLY_TYPE])));
      }
    }
    for (const [name, svg] of files) writeWhole(path.join(this.folder, name), svg);
  }
}
