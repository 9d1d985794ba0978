// The reader's edits in localStorage. Each has a key of its own, so tabs that edit different cells do not collide.
import { attempt } from "../../runner/errors";
import type { Place } from "./places";

export interface Edit {
  key: string;
  /** Where it was made. A version that another tab's edit displaced has no place. */
  place?: Place;
  text: string;
}

/** Sites on one origin, and all pages on a disk, share one storage. Some hosts drop ".html" from the address. */
const PREFIX = `movable-antenna ${location.pathname.replace(/\.html$/, "")} `;

export function editAt(place: Place): Edit {
  return { key: PREFIX + JSON.stringify(place), place, text: "" };
}

/** This page's edits, or undefined if storage is blocked. */
export function readEdits(): Edit[] | undefined {
  return attempt(() => Object.entries<string>(localStorage))
    ?.filter(([key]) => key.startsWith(PREFIX))
    .map(([key, text]) => ({ key, text, place: attempt(() => JSON.parse(key.slice(PREFIX.length)) as Place) }));
}

/**
 * Puts `edit` in the place of `seen`; either may be absent. What another tab has saved there meanwhile is set aside.
 * @returns false if storage is full or blocked
 */
export function replaceEdit(seen: Edit | undefined, edit: Edit | undefined): boolean {
  try {
    for (const key of new Set([seen, edit].flatMap((each) => each?.key ?? []))) {
      const stored = localStorage.getItem(key);
      const isKnown = stored === null || stored === seen?.text || stored === edit?.text;
      if (!isKnown) localStorage.setItem(`${PREFIX}aside ${Date.now()} ${Math.random()}`, stored);
    }
    if (edit) localStorage.setItem(edit.key, edit.text);
    if (seen && seen.key !== edit?.key) localStorage.removeItem(seen.key);
    return true;
  } catch {
    return false;
  }
}
