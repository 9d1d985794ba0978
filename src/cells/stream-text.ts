/** A stream's text as JupyterLab shows and stores it: `\r` goes back to the start of the line, and `\b` erases. */
export function overprinted(text: string): string {
  if (!/[\r\b]/.test(text)) return text;
  const lines = text.split("\n").map((written) => {
    const line: string[] = [];
    let cursor = 0;
    for (const unit of written.split("")) {
      if (unit === "\r") cursor = 0;
      else if (unit !== "\b") line[cursor++] = unit;
      // JupyterLab takes the character under the cursor too.
      else if (cursor > 0) line.splice(--cursor, 2);
    }
    return line.join("");
  });
  return lines.join("\n").replace(/\p{Surrogate}/gu, "\uFFFD");
}

/** Replaces each half of a surrogate pair in what `JSON.stringify` wrote. Jupyter cannot save one as UTF-8. */
export function wellFormedJson(json: string): string {
  // A whole pair is never escaped.
  return json.includes("\\ud") ? json.replace(/\\(?:\\|(ud[89a-f]..))/g, (all, half) => (half ? "\uFFFD" : all)) : json;
}
