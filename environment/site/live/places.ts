// Finds the cell that a saved edit belongs to, in an export that may be newer than the edit.
import type { Cell } from "../../runner/notebook";
import { isAnswer } from "./cell-roles";

/** All that tells one code cell from the others. Before nbformat 4.5 cells have no ids, and answer cells often look alike. */
export interface Place {
  id?: string;
  published: string;
  /** The start of the cell before it. */
  context: string;
  /** As in "2/3": the second of three cells with this code. */
  rank: string;
  /** Of an answer: a hash of the nearest cell above it that is not repeated. A saved edit may lack it. */
  question?: number;
  /** Present for a cell that the reader has added after that one. Such cells stand in the order of these numbers. */
  own?: number;
}

/** As in "7" or "cell-7". Where nearly all ids are such, a tool has numbered the cells, and may do so again. */
const COUNTED_ID = /^\D*0*\d{1,3}$/;
const NEARLY_ALL = 0.75;
const CONTEXT_LENGTH = 200;

export function placeOf(cells: readonly Cell[], index: number): Place {
  const { id, source } = cells[index];
  const twins = cells.filter((cell) => cell.cell_type === "code" && cell.source === source);
  const context = String(cells[index - 1]?.source ?? "").slice(0, CONTEXT_LENGTH);
  const rank = `${twins.indexOf(cells[index]) + 1}/${twins.length}`;
  const place = { id, published: String(source), context, rank };
  if (!isAnswer(cells[index])) return place;
  const isUnique = (above: Cell): boolean => cells.every((cell) => cell === above || cell.source !== above.source);
  const question = cells.slice(0, index).reverse().find(isUnique);
  return { ...place, question: hashOf(String(question?.source ?? "")) };
}

/**
 * For each place, its edit if it has one. An edit that fits no place, or several equally well, is left over.
 * Texts must be equal, not alike: two questions may differ in one number.
 */
export function matchEdits<Edit extends { place?: Place }>(
  places: readonly Place[],
  edits: readonly Edit[],
): { matched: (Edit | undefined)[]; leftOver: Edit[] } {
  const counted = places.filter(({ id }) => id === undefined || COUNTED_ID.test(id));
  const areIdsStable = counted.length <= NEARLY_ALL * places.length;
  const hasSameId = (old: Place, now: Place): boolean => old.id !== undefined && old.id === now.id;
  const isSame = (old: Place, now: Place): boolean => followsSame(old, now) && old.published === now.published;
  /** From the surest to the weakest. */
  const rules: ((old: Place, now: Place) => boolean)[] = [
    (old, now) => isSame(old, now) && old.id === now.id && old.rank === now.rank,
    isSame,
    (old, now) => hasSameId(old, now) && (areIdsStable || followsSame(old, now)),
    // A cell that is no answer is known by its code, if that is its own and there are no ids to go by.
    (old, now) =>
      !(areIdsStable && old.id) &&
      [old, now].every(({ question, rank }) => question === undefined && rank === "1/1") &&
      old.published === now.published,
  ];

  const matched: (Edit | undefined)[] = places.map(() => undefined);
  const leftOver = new Set(edits);
  for (const fits of rules) {
    for (const edit of leftOver) {
      const [found, ...others] = [...places.keys()].filter((i) => edit.place && fits(edit.place, places[i]));
      if (found === undefined || others.length > 0 || matched[found]) continue;
      matched[found] = edit;
      leftOver.delete(edit);
    }
  }
  return { matched, leftOver: [...leftOver] };
}

function followsSame(old: Place, now: Place): boolean {
  if (old.context === now.context) return old.question === undefined || old.question === now.question;
  // A saved context may hold an HTML comment, which the export leaves out of the page.
  const visible = old.context.replace(/<!--[^]*?(-->|$)/g, "");
  const isCut = old.context.length === CONTEXT_LENGTH && visible.trim() !== "";
  return visible !== old.context && (isCut ? now.context.startsWith(visible) : now.context === visible);
}

function hashOf(text: string): number {
  return [...text].reduce((hash, character) => (Math.imul(hash, 65599) + character.charCodeAt(0)) | 0, 0);
}
