export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Some buttons change their meaning when pressed, so a double click counts once. */
export function button(text: string, act: () => unknown): HTMLButtonElement {
  const node = element("button", "button", text);
  node.type = "button";
  node.addEventListener("click", ({ detail }) => detail < 2 && act());
  return node;
}

/** A box that tells the reader something about their work, with what they can do about it. */
export function notice(text: string, ...more: Node[]): HTMLElement {
  const node = element("div", "live-notice screen-only", element("p", "", text), ...more);
  node.setAttribute("role", "status");
  return node;
}
