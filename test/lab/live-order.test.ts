// A short run of test/environment/site/live/run-queue.test.ts on a real page, with its marks and its download.
import fc from "fast-check";
import { expect, test } from "vitest";
import { code, notebookOf } from "../support/files";
import { ACTIONS, freshValues, LESSONS } from "../environment/site/live/random-lessons";
import { exported, useProfiles } from "./live-site";

const profile = useProfiles();
const CASES = fc.sample(fc.tuple(LESSONS, ACTIONS), { seed: 20, numRuns: 4, unbiased: true });
const valueIn = (text: string) => /\w*Error|-?\d+|NaN/.exec(text)?.[0];

test.each([...CASES.keys()])("random sequence %d leaves each result a fresh run's, or marked", async (number) => {
  const [lesson, actions] = CASES[number];
  const stored = freshValues(lesson);
  const published = lesson.map(({ source, tags }, i) => ({
    ...code(source, ...tags),
    outputs: [{ output_type: "stream", name: "stdout", text: stored[i] }],
  }));
  const reader = await (await profile()).open((await exported({ lesson: notebookOf(...published) }))("lesson"));
  const cells = lesson.map((cell) => ({ ...cell, isOwn: false }));
  // A reload may number the reader's cells anew.
  const labelsNow = async () =>
    (await reader.page.locator(":not(.removed) > .source .live-number").allTextContents())
      .map((text) => text.split(" ").pop())
      .map((label) => (label.includes(".") ? label : Number(label)));
  let ranLast, ranAgain;

  const check = async () => {
    const [fresh, stale, labels] = [freshValues(cells), await reader.stale(), await labelsNow()];
    const downloaded = JSON.parse((await reader.download()).text).cells;
    expect(downloaded.map(({ source }) => source)).toEqual(cells.map(({ source }) => source));
    for (const [i, label] of labels.entries()) {
      const shown = await reader.output(label);
      if (stale.includes(String(label))) expect(downloaded[i].outputs).toEqual([]);
      else if (shown && cells[i] !== ranAgain) expect(valueIn(shown), `cell ${label}`).toBe(fresh[i]);
    }
  };

  for (const { kind, at, source } of actions) {
    const i = at % cells.length;
    const [cell, label] = [cells[i], (await labelsNow())[i]];
    if (kind === "edit") await reader.edit(label, (cell.source = source));
    if (kind === "run" || kind === "stop") {
      await reader.press(`Run cell ${label}`);
      // The run may be over already.
      if (kind === "stop") await reader.page.$$eval('[aria-label^="Stop cell"]', ([stop]) => stop?.click());
      await reader.idle();
      [ranAgain, ranLast] = [cell === ranLast ? cell : undefined, cell];
    }
    if (kind === "add") {
      await reader.press(`Add cell below cell ${label}`);
      await reader.edit((await labelsNow())[i + 1], source);
      cells.splice(i + 1, 0, { source, tags: [], isSkipped: false, isOwn: true });
    }
    if ((kind === "remove" || kind === "reset") && cell.isOwn) {
      await reader.press(`Remove cell ${label}`);
      cells.splice(i, 1);
    }
    if (kind === "reload") await reader.page.reload();
    await check();
  }

  const update = reader.page.getByRole("button", { name: "Update page" }).first();
  if (await update.count()) await update.click();
  await reader.idle();
  await check();
  expect(await update.count()).toBe(0);
});
