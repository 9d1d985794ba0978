import { library as ma, median, report, rival, seconds } from "./measure";
import { known, scenarioOf } from "./support/cases";
import { libraryAt } from "./support/release";

const FIRST_RELEASE = "1608cb1";

function solve(reference, library = ma) {
  let design;
  let searches = 0;
  const onProgress = ({ done, total }) => (searches += done === total ? total : 0);
  const time = seconds(() => (design = library.designArray(scenarioOf(reference), { onProgress })));
  return { design, time, rate: searches / time };
}

export function search() {
  const [shortest, limited] = [known.shortest, known.limited].map((cases) => cases.map((one) => solve(one)));
  const all = [...shortest, ...limited];
  const short = shortest.filter(
    ({ design }, i) => design.fullGain && design.aperture <= 1.001 * known.shortest[i].aperture,
  ).length;
  const high = limited.filter(({ design }, i) => design.gain >= 0.995 * known.limited[i].gain).length;
  const leak = Math.max(...all.flatMap(({ design }) => design.nullGains));
  const times = all.map(({ time }) => time);
  report("within 0.1% of the best known aperture", `${short} of ${shortest.length}`, "22", short >= 22);
  report("within 0.5% of the best known gain", `${high} of ${limited.length}`, "9", high >= 9);
  report("worst null", leak.toExponential(1), "under 1e-15", leak < 1e-15);
  report(
    "time a case",
    `median ${median(times).toFixed(2)} s, slowest ${Math.max(...times).toFixed(1)} s`,
    "median under 0.5 s",
    median(times) < 0.5,
  );

  const theirs = rival("slsqp", { cases: known.shortest, seconds_each: 1 });
  const ratio = median(shortest.map(({ rate }, i) => rate / theirs[i]));
  const rates = `median rates ${median(shortest.map(({ rate }) => rate)).toFixed(0)} and ${median(theirs).toFixed(0)}`;
  report(
    "local searches a second",
    `${ratio.toFixed(0)} times SLSQP at the median case; ${rates}`,
    "10 times",
    ratio >= 10,
  );
}

/** designArray beside its first release, case by case. */
export function speedup() {
  const release = libraryAt(FIRST_RELEASE);
  const [shortest, limited] = [known.shortest, known.limited].map((cases) =>
    cases.map((one) => ({ antennas: one.antennas, before: solve(one, release), now: solve(one) })),
  );
  for (const [name, pairs] of Object.entries({ "shortest-array": shortest, all: [...shortest, ...limited] })) {
    const ratio = median(
      pairs.filter(({ antennas }) => antennas <= 16).map(({ before, now }) => before.time / now.time),
    );
    report(
      `speed over ${FIRST_RELEASE}, ${name} cases with N ≤ 16`,
      `${ratio.toFixed(1)} times at the median`,
      "3 times",
      ratio >= 3,
    );
  }
  const worse = [...shortest, ...limited].filter(({ before: { design: before }, now: { design: now } }) =>
    before.fullGain
      ? !now.fullGain || now.aperture > before.aperture * (1 + 1e-9)
      : now.gain < before.gain * (1 - 1e-9),
  ).length;
  report("cases with a longer array or a lower gain", String(worse), "none", worse === 0);

  const crowded = { antennas: 12, desired: 90, nulls: [2, 4, 6, 8] };
  const [before, now] = [release, ma].map((library) =>
    [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => library.designArray(crowded, { seed }).aperture).sort((a, b) => a - b),
  );
  const span = (lengths) => `${lengths[0].toFixed(3)} to ${lengths.at(-1).toFixed(3)}`;
  const isNarrow = now.at(-1) <= 1.01 * now[0] && now.at(-1) <= before[0];
  report(
    "four crowded nulls over eight seeds",
    `${span(now)}, from ${span(before)}`,
    "within 1%, and no longer",
    isNarrow,
  );
}
