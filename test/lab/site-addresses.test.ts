import { expect, test } from "vitest";
import { code, folderWith, notebookOf } from "../support/files";
import { exported, useProfiles } from "./live-site";

const newProfile = useProfiles();

test("work saved at an address that is gone opens again in a copy of the notebook with that page's name", async () => {
  const [site, quiz] = [folderWith(), notebookOf({ cell_type: "markdown", source: "# Week 3" }, "// answer")];
  const addressOf = await exported({ "week3/quiz": quiz }, site);
  const { open } = await newProfile();
  const place = { id: "c1", published: "// answer", context: "# Week 3", rank: "1/1" };
  const key = `movable-antenna ${new URL(addressOf("quiz-2")).pathname.replace(".html", "")} ${JSON.stringify(place)}`;
  await (await open(addressOf("index"))).page.evaluate((at) => localStorage.setItem(at, "// mine"), key);

  await exported({ "week3/quiz": quiz, "quiz-2": quiz }, site);
  const { text } = await (await open(addressOf("quiz-2"))).download();
  expect(JSON.parse(text).cells[1].source).toBe("// mine");
});

test("a page that lacks some code runs nothing, and downloads under its notebook's name without that code", async () => {
  const addressOf = await exported({ "week1/a": notebookOf("let x = 1", code("x = 2", "remove-cell"), "x") });
  const reader = await (await newProfile()).open(addressOf("week1--a"));
  expect(await reader.page.locator("main button").allTextContents()).toEqual(["Download .ipynb"]);
  expect(await reader.page.getByText("cannot be run here").isVisible()).toBe(true);
  const { name, text: json } = await reader.download();
  expect([name, JSON.parse(json).cells.map(({ source }) => source)]).toEqual(["a.ipynb", ["let x = 1", "x"]]);
});
