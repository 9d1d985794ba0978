// The part of the module "tslab" that a teacher's notebook may use to show things.

type Send = (type: "display_data" | "update_display_data", content: object) => void;
type Content = string | Uint8Array;

const TYPES = {
  javascript: "text/javascript",
  html: "text/html",
  markdown: "text/markdown",
  latex: "text/latex",
  svg: "image/svg+xml",
  png: "image/png",
  jpeg: "image/jpeg",
  gif: "image/gif",
  pdf: "application/pdf",
  text: "text/plain",
};

export function createTslab(send: Send): object {
  let displays = 0;
  /** One with an id overwrites what it has shown. */
  const displayOf = (id?: string): object => {
    let hasShown = false;
    const raw = (type: string, content: Content): void => {
      const text =
        typeof content === "string" ? content : btoa(Array.from(content, (byte) => String.fromCharCode(byte)).join(""));
      const message = { data: { [type]: text }, metadata: {}, transient: { display_id: id } };
      send(id && hasShown ? "update_display_data" : "display_data", message);
      hasShown = true;
    };
    const methods = Object.entries(TYPES).map(([name, type]) => [name, (content: Content) => raw(type, content)]);
    return { raw, ...Object.fromEntries(methods) } as object;
  };
  return { display: displayOf(), newDisplay: () => displayOf(`display-${++displays}`) };
}
