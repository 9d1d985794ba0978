// Small helpers for markup, which the export and the browser share.

export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A tag that carries a value to the page's script. */
export function jsonTag(value: unknown): string {
  return `<script type="application/json">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`;
}

/** The value of the `jsonTag` that is a child of this element. */
export function readJsonTag(parent: Element): unknown {
  return JSON.parse(parent.querySelector(":scope > script")?.textContent ?? "null");
}
