import { fontsSettled } from "./fonts";

/** A wide table, formula or listing scrolls. It is a tab stop only then, so that a keyboard can scroll it too. */
const sizes = new ResizeObserver((entries) => {
  for (const { target } of entries) mark(target);
});

function mark(element: Element): void {
  if (element.scrollWidth > element.clientWidth) element.setAttribute("tabindex", "0");
  else element.removeAttribute("tabindex");
}

export function watchScrollers(within: Element): void {
  const candidates = [...within.querySelectorAll("table, pre:not(.source > *), .katex-display")];
  for (const element of candidates) sizes.observe(element);
  // A formula gets its width only with its fonts.
  void fontsSettled().then(() => candidates.forEach(mark));
}
