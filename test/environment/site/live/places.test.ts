import { expect, test } from "vitest";
import { matchEdits, placeOf } from "../../../../environment/site/live/places";

/** Cells are written "id=source" or "source", Markdown starts with #, and an answer with ?. */
function placesOf(notebook: string) {
  const cells = notebook.split(" ").map((text) => {
    const [source, id] = text.split("=").reverse();
    return {
      cell_type: source.startsWith("#") ? "markdown" : "code",
      id,
      source,
      metadata: { tags: source.startsWith("?") ? ["answer"] : [] },
    } as const;
  });
  return cells.flatMap((cell, index) => (cell.cell_type === "code" ? [placeOf(cells, index)] : []));
}

// The numbers count code cells from 0, and -1 stands for an edit that is left over.
test.each([
  ["is unchanged", "a=x b=y", 1, "a=x b=y", 1],
  ["has moved", "a=x b=y", 1, "b=y c=z a=x", 0],
  ["has new code under its id", "a=x b=y", 1, "a=x b=z", 1],
  ["has new code and has moved", "a=x b=y", 1, "b=z a=x", 0],
  ["is gone", "#q a=x b=y", 0, "#q b=y", -1],
  ["has lost its id to a new cell", "c0=#q c1=x", 0, "c0=#new c1=y c2=#q c3=x", 1],
  ["has been given an id", "#q x", 0, "a=#q b=x", 0],
  ["has no id, and a reworded question", "#q x", 0, "#reworded x", 0],
  ["has no id, and new code", "#q x", 0, "#q y", -1],
  ["has no id, and a new twin before it", "#1 x #2 x", 1, "#0 x #1 x #2 x", 2],
  ["has no id, and has swapped with its twin", "#1 x #2 x", 0, "#2 x #1 x", 1],
  ["has no id, and is gone while its twin stays", "#1 x #2 x", 0, "#2 x", -1],
  ["is the third of three blanks in a row", "x x x", 2, "x x x", 2],
  ["has new code while its twin has not", "#1 a=x #2 b=x", 0, "#1 a=y #2 b=x", 0],
  ["shares its id with another", "a=x a=y", 1, "a=x a=y", 1],
  ["is renumbered, with a question before it", "0=#a 1=? 2=#b 3=?", 0, "0=#new 1=? 2=#a 3=? 4=#b 5=?", 1],
  ["is renumbered and reworded", "0=#a 1=? 2=#b 3=?", 0, "0=#new 1=? 2=#A 3=? 4=#b 5=?", -1],
  ["is cut, and leaves its number to the next", "c0=#a c1=? c2=#b c3=?", 0, "c0=#b c1=?", -1],
  ["is cut, and leaves its number and its code", "c0=#a c1=?1 c2=#b c3=?2", 0, "c0=#b c1=?1", -1],
  ["is renumbered under words that others share", "0=#a 1=#: 2=? 3=#b 4=#: 5=?", 0, "0=#b 1=#: 2=? 3=#a 4=#: 5=?", 1],
  ["keeps its number and its question, with new code", "0=#a 1=?x", 0, "0=#a 1=?y", 0],
  ["is no answer, and is renumbered under new words", "0=#a 1=x 2=y", 0, "0=#b 1=z 2=x", 1],
  ["stood below a comment", "0=#a<!--x--> 1=? 2=#b<!--x--> 3=?", 1, "0=#a 1=? 2=#b 3=?", 1],
  ["stood below a long comment", `#a<!--${"x".repeat(200)}-->. ? #b ?`, 0, "#b ? #a. ?", 1],
  ["has swapped ids with its twin", "#a p=? #b q=?", 0, "#a q=? #b p=?", 0],
  ["is cut, and leaves its code to the next exercise", "#a p=?1 #b q=?2", 0, "#B q=?1", -1],
  ["is that next exercise, reworded", "#a p=?1 #b q=?2", 1, "#B q=?1", 0],
])("an edit to a cell that %s", (_, before, edited, after, expected) => {
  const edit = { place: placesOf(before)[edited] };
  const { matched, leftOver } = matchEdits(placesOf(after), [edit]);
  expect(matched.indexOf(edit)).toBe(expected);
  expect(leftOver).toEqual(expected < 0 ? [edit] : []);
});

test("an answer that was saved with no question follows its words and not its number", () => {
  const edit = { place: { id: "1", published: "?", context: "#a", rank: "1/2" } };
  const cellOf = (notebook: string) => matchEdits(placesOf(notebook), [edit]).matched.indexOf(edit);
  expect(["0=#a 1=? 2=#b 3=?", "0=#b 1=? 2=#a 3=?", "0=#b 1=? 2=#c 3=?"].map(cellOf)).toEqual([0, 1, -1]);
});

test("of two edits for one cell, the one made on its present code wins and the other is left over", () => {
  const [old, current] = ["a=x", "a=y"].map((notebook) => ({ place: placesOf(notebook)[0] }));
  expect(matchEdits(placesOf("a=y"), [old, current])).toEqual({ matched: [current], leftOver: [old] });
});
