import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { PACKAGE_ROOT } from "../kernel/package-info";
import type { SiteFiles } from "./site-folder";
import { scriptOf } from "./worker/protocol";

const BUNDLES = path.join(PACKAGE_ROOT, "dist", "browser");
const OWN_FILES = ["page.js", "page.css", "outputs.js", "prose.js", "explorer.js", "live-editor.js"];
/** The packages whose files are copied whole, and so are not in the bundler's list of licences. */
const COPIED_PACKAGES = ["katex", "plotly.js-dist-min", "mathjs"];

/** The folder of all that the pages need, so that they open from the disk with no network. */
export class Assets {
  readonly files: SiteFiles = new Map();

  constructor() {
    const katexStyle = require.resolve("katex/dist/katex.min.css");
    const fonts = path.join(path.dirname(katexStyle), "fonts");
    const copy = (source: string, name: string): string => this.write(name, readFileSync(source));
    copy(katexStyle, "katex.css");
    copy(require.resolve("plotly.js-dist-min"), "plotly.js");
    for (const font of readdirSync(fonts)) if (font.endsWith(".woff2")) copy(path.join(fonts, font), `fonts/${font}`);
    for (const name of OWN_FILES) copy(path.join(BUNDLES, name), name);
    const mathjs = require.resolve("mathjs/lib/browser/math.js");
    this.addText(read(BUNDLES, "live-worker.js"), scriptOf("worker"));
    this.addText(read(BUNDLES, "movable-antenna.js"), scriptOf("movable-antenna"));
    this.addText(read(mathjs), scriptOf("mathjs"));
    copy(`${mathjs}.LICENSE.txt`, "math.js.LICENSE.txt");
    this.write("licences.txt", licences());
  }

  /** Stores a file under a name made from its content, and returns its address. */
  add(content: string | Buffer, extension: string): string {
    return this.write(nameFor(content) + extension, content);
  }

  /**
   * Stores a text as a script that puts it in `siteTexts`, since a page on the disk can neither fetch a file nor start a
   * worker from one. Returns the script's name.
   */
  addText(text: string, name = nameFor(text)): string {
    this.write(`${name}.js`, `(self.siteTexts ??= {})["${name}"] = ${JSON.stringify(text)};\n`);
    return name;
  }

  write(name: string, content: string | Buffer): string {
    this.files.set(`assets/${name}`, Buffer.from(content));
    return `assets/${name}`;
  }
}

function nameFor(content: string | Buffer): string {
  return `content/${createHash("sha256").update(content).digest("hex").slice(0, 16)}`;
}

function read(...parts: string[]): string {
  return readFileSync(path.join(...parts), "utf8");
}

function licences(): string {
  const copied = COPIED_PACKAGES.map((name) => {
    const folder = path.dirname(require.resolve(`${name}/package.json`));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [name, ...files.map((file) => read(folder, file))].join("\n\n");
  });
  return [`movable-antenna\n\n${read(PACKAGE_ROOT, "LICENSE")}`, ...copied, read(BUNDLES, "licences.txt")].join("\n\n");
}
