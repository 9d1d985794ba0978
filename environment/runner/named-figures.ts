// `run --figures`: the figures of a cell tagged figure:NAME become NAME.svg, or NAME-1.svg, NAME-2.svg and so on.
import { createHash } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { attempt, InputError } from "./errors";
import { joinText, nameCell, type Notebook, PLOTLY_TYPE, SVG_TYPE } from "./notebook";
import { staticSvg } from "./static-svg";
import { readIfFile, writeWhole } from "./write-whole";

const TAG = "figure:";
const FILE_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
/** Ends each file, with hashes of its notebook's path, of its tag, and of its own name and content. */
const SIGNATURE = /<!--movable-antenna (\w+) (\w+) (\w+)-->$/;
/** A file without a signature is known by the id that `staticSvg` gives. */
const UNSIGNED_FIGURE = /^<svg class="main-svg"[^>]*>.*? id="defs-figure"/;

/** The figures of all the notebooks of one run. */
export class FigureFolder {
  /** The cell that has each name. In lower case, as some disks ignore the difference. */
  readonly owners = new Map<string, string>();
  /** The names of the files that this run has written. */
  private readonly written = new Set<string>();

  constructor(private readonly folder: string) {}

  /** Replaces all of a notebook's figures, or none if one is missing or its name is taken. */
  async write(notebook: Notebook, file: string): Promise<void> {
    const files = new Map<string, string>();
    const stems: string[] = [];
    const source = hashOf(path.relative(this.folder, file).replaceAll(path.sep, "/"));
    for (const [index, { metadata, outputs = [] }] of notebook.cells.entries()) {
      const tag = metadata?.tags?.find((each) => each.startsWith(TAG));
      if (tag === undefined) continue;
      const refusal = (why: string): Error => new InputError(`${nameCell(notebook, index)}\nIts tag "${tag}" ${why}.`);
      const stem = tag.slice(TAG.length).replace(/\.svg$/, "");
      if (!FILE_NAME.test(stem)) throw refusal("must give a name of letters, digits, _, - and ., as in figure:gain");
      stems.push(stem);
      const figures = outputs.flatMap(({ data = {} }) => (data[PLOTLY_TYPE] || data[SVG_TYPE] ? [data] : []));
      if (figures.length === 0) throw refusal("asks for a figure, but the cell shows none");

      for (const [i, data] of figures.entries()) {
        const name = figures.length === 1 ? `${stem}.svg` : `${stem}-${i + 1}.svg`;
        const owner = this.owners.get(name.toLowerCase());
        if (owner) throw refusal(`would write ${name}, as ${owner} does`);
        if (this.originOf(name) === "user") {
          throw refusal(`would overwrite ${path.join(this.folder, name)}, which you have written or changed`);
        }
        this.owners.set(name.toLowerCase(), `cell ${index + 1} of ${file}`);
        const svg = joinText(data[SVG_TYPE]) || (await staticSvg(data[PLOTLY_TYPE]));
        files.set(name, `${svg}<!--movable-antenna ${source} ${hashOf(stem)} ${hashOf(name.toLowerCase() + svg)}-->`);
      }
    }
    for (const name of attempt(() => readdirSync(this.folder)) ?? []) {
      if (!name.endsWith(".svg") || files.has(name) || this.written.has(name)) continue;
      const old = this.originOf(name);
      if (!old || old === "user") continue;
      // By its tag too, since the notebook may have been renamed.
      const isStale =
        old === "unsigned"
          ? stems.some((stem) => name === `${stem}.svg` || name.replace(/-\d+\.svg$/, "") === stem)
          : old.source === source || stems.map(hashOf).includes(old.tag);
      if (isStale) rmSync(path.join(this.folder, name));
    }
    for (const [name, svg] of files) {
      writeWhole(path.join(this.folder, name), svg);
      this.written.add(name);
    }
  }

  /** Who wrote a file of the folder, if it is there. A signed one gives the hashes of its notebook's path and its tag. */
  private originOf(name: string): { source: string; tag: string } | "unsigned" | "user" | undefined {
    const text = joinText(readIfFile(path.join(this.folder, name))?.toString());
    if (!text) return undefined;
    const signature = SIGNATURE.exec(text.trimEnd());
    if (!signature) return UNSIGNED_FIGURE.test(text) ? "unsigned" : "user";
    const [, source, tag, content] = signature;
    return content === hashOf(name.toLowerCase() + text.slice(0, signature.index)) ? { source, tag } : "user";
  }
}

function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}
