// Notebook 13's race, run from the notebook's own cells. docs/rivals.md quotes its tables.
import { compareGains, cosineGap, randomDirections } from "../../src";
import { DISPLAY } from "../../src/display/displayable";
import { lessonCode, upTo } from "../support/lesson-code";

function show(title: string, gains: Record<string, number[]>) {
  const comparison = compareGains(gains, "moved");
  console.log(`${title}. Moving beats selection in ${comparison.rows.selection.wins}.`);
  console.log(comparison[DISPLAY]()["text/plain"]);
}

export function listening() {
  const { race, anglesIn, sceneOf } = lessonCode(
    "13-listen-first.ipynb",
    upTo("race-rules"),
    "race, anglesIn, sceneOf",
  )();
  const gains = race(300, 3, "capon");
  show("Weights from 200 snapshots, 3 interferers, Capon's angles", gains);
  const isMissed = randomDirections(300).map(({ desired, nulls }, i) => {
    const found = anglesIn(sceneOf(desired, nulls), 1000 + 2 * i);
    return nulls.some((angle) => found.every((other) => cosineGap(angle, other) > 0.01));
  });
  for (const missed of [true, false]) {
    const [moved, selection] = [gains.moved, gains.selection].map((list) =>
      list.filter((_, i) => isMissed[i] === missed),
    );
    show(`Of those, where ${missed ? "an" : "no"} angle is missed by over 0.01 in cos θ`, { selection, moved });
  }
  show("3 interferers, MUSIC's angles", race(300, 3, "music"));
  show("1 interferer, Capon's angles", race(300, 1, "capon"));
}
listening.isOptional = true;
