import { expect, test } from "vitest";
import { withWork } from "../../../../environment/site/live/download";
import { code, notebookOf } from "../../../support/files";

const idsOf = ({ cells }) => cells.map(({ id }) => id);

test("the reader's cells follow theirs, and the published cells keep their ids and metadata", () => {
  const metadata = { nbgrader: { grade_id: "lemma-1", solution: true, checksum: "0f" }, deletable: false };
  const notebook = notebookOf({ ...code("a"), id: "first", metadata }, { ...code("b"), id: "cell-1" });
  const work = [
    { index: 0, isOwn: false, fields: { source: "edited" } },
    { index: 0, isOwn: true, fields: { source: "mine" } },
    { index: 0, isOwn: true, fields: { source: "mine too" } },
  ];
  const { cells } = withWork(notebook as never, work, []);
  expect(cells.map((cell) => [cell.source, cell.metadata])).toEqual([
    ["edited", metadata],
    ["mine", {}],
    ["mine too", {}],
    ["b", { tags: [] }],
  ]);
  expect(idsOf({ cells })).toEqual(["first", "cell-2", "cell-3", "cell-1"]);
});

test("ids that are repeated, malformed or missing are replaced", () => {
  const notebook = notebookOf(...["a", "a", "no spaces", undefined].map((id) => ({ ...code(""), id })));
  expect(idsOf(withWork(notebook as never, [], []))).toEqual(["a", "cell-1", "cell-2", "cell-3"]);
});
