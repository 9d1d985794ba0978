import { readJsonTag } from "../prose/html";

/** Each entry says whether the work that it marks belongs to this page. */
export interface Claims {
  addresses: [href: string, isOwn: boolean][];
  /** The start of the cell before an edit. One that only one notebook has counts for more than the address. */
  contexts: [text: string, isOwn: boolean][];
}

/** Leads on from a former address, or brings the work that was saved there to this one: see former-pages.ts. */
export function leaveFormerAddress(): void {
  const moved = document.querySelector<HTMLLinkElement>("link[rel=canonical]");
  if (moved) return location.replace(moved.href + location.hash);
  const holder = document.querySelector("[data-claims]");
  if (!holder) return;
  const { addresses, contexts } = readJsonTag(holder) as Claims;
  const prefixOf = (href: string): string =>
    `movable-antenna ${new URL(href, location.href).pathname.replace(/\.html$/, "")} `;
  try {
    for (const [key, text] of Object.entries<string>(localStorage)) {
      const address = addresses.find(([href]) => key.startsWith(prefixOf(href)));
      const context = contexts.find(([start]) => key.includes(`"context":${JSON.stringify(start)}`));
      if (!address || !(context ?? address)[1]) continue;
      let newKey = prefixOf("") + key.slice(prefixOf(address[0]).length);
      // A second edit of one cell is kept beside the first.
      while (localStorage.getItem(newKey) !== null) newKey += " ";
      localStorage.setItem(newKey, text);
      localStorage.removeItem(key);
    }
  } catch {
    // Storage is full or blocked. The work stays where it is, until the next visit.
  }
}
