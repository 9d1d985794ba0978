// What the reader has done with an explorer, kept in the browser. An output knows neither its cell nor its notebook,
// so an explorer goes by the state that it starts from.
import { readState, type State } from "./state";

/** A note's wording does not tell explorers apart, though a stored key may end in one. */
function keyOf(start: State): string {
  const key = `ma-explorer ${JSON.stringify({ ...start, note: undefined })}`;
  return Object.keys(localStorage).find((stored) => stored.startsWith(`${key.slice(0, -1)},"note":`)) ?? key;
}

/** The state in which the reader left it, or else its start. */
export function recall(start: State): State {
  try {
    const saved = JSON.parse(localStorage.getItem(keyOf(start)) ?? "") as State;
    const isAlike = saved.positions.length === start.positions.length && saved.nulls.length === start.nulls.length;
    return isAlike ? { ...readState(saved), railStart: start.railStart, isDesigned: saved.isDesigned } : start;
  } catch {
    return start;
  }
}

/** @returns false if storage is full or blocked */
export function remember(start: State, state: State): boolean {
  try {
    if (state === start) localStorage.removeItem(keyOf(start));
    else localStorage.setItem(keyOf(start), JSON.stringify(state));
    return true;
  } catch {
    return false;
  }
}
