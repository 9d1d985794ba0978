import { library as ma, median, report, rival, seconds } from "./measure";
import { known, scenarioOf } from "./support/cases";

function solve(reference) {
  let design;
  let searches = 0;
  const onProgress = ({ done, total }) => (searches += done === total ? total : 0);
  const time = seconds(() => (design = ma.designArray(scenarioOf(reference), { onProgress })));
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

/** A case with many local bests, where a weak search depends on its seed. */
export function seeds() {
  const crowded = { antennas: 12, desired: 90, nulls: [2, 4, 6, 8] };
  const lengths = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => ma.designArray(crowded, { seed }).aperture);
  const [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  const span = `${least.toFixed(3)} to ${most.toFixed(3)}`;
  report("four crowded nulls over eight seeds", span, "within 1%", most <= 1.01 * least);
}
