// The two ways of running agree: each lesson, run on its page, gives the outputs that the kernel stored.
import { beforeAll, expect, test } from "vitest";
import { staleCells } from "../../environment/runner/freshness";
import { nameCell } from "../../environment/runner/notebook";
import { bare, codeCells, load, NAMES, tagged } from "../support/course";
import { exported, useProfiles } from "./live-site";

const profile = useProfiles();
const stem = (name: string) => name.replace(".ipynb", "");
let addressOf;

beforeAll(async () => {
  addressOf = await exported(Object.fromEntries(NAMES.map((name) => [stem(name), bare(load(name))])));
});

test.each(NAMES)("%s gives its stored outputs on the site, as --check compares them", async (name) => {
  const stored = load(name);
  const reader = await (await profile()).open(addressOf(stem(name)));

  // On a fresh page a solution runs after all the cells above it, and throws unless its checker agrees.
  const solution = codeCells(stored).indexOf(tagged(stored, "solution").at(-1)) + 1;
  await reader.cell(solution).locator("summary").click();
  await reader.run(solution);
  expect(await reader.page.locator("pre.error, .live-notice").allTextContents()).toEqual([]);

  const fresh = await reader.runAll();
  expect(codeCells(fresh).map((cell) => cell.execution_count)).not.toContain(null);
  const stale = staleCells(stored, fresh).map(({ cellIndex, message }) => `${nameCell(fresh, cellIndex)}\n${message}`);
  expect(stale.join("\n\n")).toBe("");
});
