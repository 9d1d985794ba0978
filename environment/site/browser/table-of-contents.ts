/** Opens the table of contents where it has room, and marks in it the section that is being read. */
export function followContents(): void {
  const contents = document.querySelector<HTMLDetailsElement>(".toc details");
  if (!contents) return;
  // The style sheet has the same limit.
  const hasMargin = matchMedia("print, (min-width: 72rem)");
  const fit = (): void => void (contents.open = hasMargin.matches);
  fit();
  hasMargin.addEventListener("change", fit);
  addEventListener("beforeprint", () => (contents.open = true));

  const links = [...contents.querySelectorAll("a")];
  const headings = links.map(({ hash }) => document.getElementById(decodeURIComponent(hash.slice(1))));
  const mark = (): void => {
    const passed = headings.filter((heading) => heading && heading.getBoundingClientRect().top < innerHeight / 3);
    links.forEach((link, i) => (link.ariaCurrent = i === passed.length - 1 ? "location" : null));
  };
  addEventListener("scroll", mark, { passive: true });
}
