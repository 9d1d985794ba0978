// Notebook 11's ensemble. docs/rivals.md quotes the tables of `ensemble`.
import { compareGains, randomDirections, rivalArrays } from "../../src";
import { DISPLAY } from "../../src/display/displayable";
import { report } from "./measure";

const SPECIFICATION = { antennas: 8, maxAperture: 8, angleError: 1, nullDepthDb: 30 };

function compare(draws: number, interferers: number) {
  const gains: Record<string, number[]> = {};
  for (const directions of randomDirections(draws, { interferers })) {
    for (const [name, beam] of Object.entries(rivalArrays({ ...directions, ...SPECIFICATION }))) {
      (gains[name] ??= []).push(beam.isMet ? beam.gain : 0);
    }
  }
  return compareGains(gains, "movable");
}

export function rivals() {
  const started = performance.now();
  compare(30, 3);
  const time = (performance.now() - started) / 1000;
  report("notebook 11's ensemble of 30 draws", `${time.toFixed(1)} s`, "under 15 s", time < 15);
}

export function ensemble() {
  for (const interferers of [3, 1]) {
    const result = compare(300, interferers);
    const { wins, losses } = result.rows.selection;
    console.log(`With weights set in advance. Interferers: ${interferers}\n${result[DISPLAY]()["text/plain"]}`);
    console.log(`Against selection, moving wins ${wins} draws and loses ${losses}.`);
  }
}
ensemble.isOptional = true;
