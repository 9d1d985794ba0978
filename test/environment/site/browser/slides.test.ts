import { expect, test } from "vitest";
import { slidesOf } from "../../../../environment/site/browser/slides";

/** Cells are written as name:type, and a name that starts with # is a heading. */
function plan(cells: string) {
  const slides = slidesOf(
    cells.split(" ").map((cell) => cell.split(":")),
    ([, type]) => type,
    ([name]) => name.startsWith("#"),
  );
  const names = (group) => group.map(([name]) => name).join("");
  return slides.map(({ steps, notes }) => steps.map(names).join(",") + (notes.length ? `(${names(notes)})` : ""));
}

test.each([
  ["a:slide b:fragment c:subslide d:fragment e:slide", ["a,b", "c,d", "e"]],
  ["a:slide b:- c d:fragment e:unknown #f", ["abc,de#f"]],
  ["a:slide b:skip c:notes d:fragment e:slide", ["a,d(c)", "e"]],
  ["a:notes b:fragment c:slide", ["b(a)", "c"]],
  ["a #b c d:skip e #f", ["a", "#b,c,e", "#f"]],
  ["a:skip b:notes", []],
])("%s is presented as %j", (cells, slides) => expect(plan(cells)).toEqual(slides));
