const LONE_SURROGATE = /\p{Surrogate}/gu;

/** A stream as JupyterLab shows and stores it: `\r` goes back to the start of the line, and `\b` erases. */
export class Screen {
  private line = "";
  private cursor = 0;

  /**
   * JupyterLab counts UTF-16 units, so writing over an emoji can leave half of it, and then the notebook cannot be
   * saved. Returns the text with what must be added to it to overwrite such halves.
   */
  mended(text: string): string {
    if (this.cursor === this.line.length && !/[\r\b]/.test(text)) {
      const lastBreak = text.lastIndexOf("\n");
      this.line = lastBreak < 0 ? this.line + text : text.slice(lastBreak + 1);
      this.cursor = this.line.length;
      return text;
    }
    const pieces = text.split("\n").map((piece, i) => {
      if (i > 0) [this.line, this.cursor] = ["", 0];
      const written = this.write(piece);
      this.line = written.replace(LONE_SURROGATE, "\uFFFD");
      return this.line === written ? piece : `${piece}\r${this.line}\r${this.line.slice(0, this.cursor)}`;
    });
    return pieces.join("\n");
  }

  /** Writes text with no line break, and returns the line. */
  write(text: string): string {
    for (const piece of text.split(/([\r\b])/)) {
      const { line, cursor } = this;
      if (piece === "\r") this.cursor = 0;
      else if (piece !== "\b") this.line = line.slice(0, cursor) + piece + line.slice((this.cursor += piece.length));
      // JupyterLab takes the character under the cursor too.
      else if (cursor > 0) this.line = line.slice(0, --this.cursor) + line.slice(cursor + 1);
    }
    return this.line;
  }
}

/** What is left of a stream's text on the screen. */
export function overprinted(text: string): string {
  if (!/[\r\b]/.test(text)) return text;
  const lines = text.split("\n").map((line) => new Screen().write(line));
  return lines.join("\n").replace(LONE_SURROGATE, "\uFFFD");
}

/** Replaces each half of a surrogate pair in what `JSON.stringify` wrote. Jupyter cannot save one as UTF-8. */
export function wellFormedJson(json: string): string {
  // A whole pair is never escaped.
  return json.includes("\\ud") ? json.replace(/\\(?:\\|(ud[89a-f]..))/g, (all, half) => (half ? "\uFFFD" : all)) : json;
}
