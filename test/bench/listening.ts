// Notebook 13's race, run from the notebook's own cells. docs/rivals.md quotes its tables.
import { table } from "../../src";
import { DISPLAY } from "../../src/display/displayable";
import { lessonCode, upTo } from "../support/lesson-code";

export function listening() {
  const cells = (ids) => upTo("race-rules")(ids).filter((id) => id !== "break-checks");
  const lesson = lessonCode("13-listen-first.ipynb", cells, "drawScenes, race, summarise");
  const { drawScenes, race, summarise } = lesson();
  for (const interferers of [3, 1]) {
    const caption = `The gain in 300 random scenarios, with weights from 200 snapshots. Interferers: ${interferers}`;
    const rows = summarise(race(drawScenes(300, interferers)));
    console.log(table(rows, { caption })[DISPLAY]()["text/plain"]);
  }
}
listening.isOptional = true;
