import { library as ma, median, repeat, report, rival, seconds } from "./measure";
import { known, scenarioOf } from "./support/cases";

const cases = known.shortest.map(scenarioOf);

function prove(scenario) {
  let result;
  const time = seconds(() => (result = ma.proveShortest(scenario)));
  return { ...result, time };
}

export function proof() {
  const results = cases.map(prove);
  const proved = results.filter((result) => result.proved).length;
  const valid = results.filter((result, i) => ma.checkProof(cases[i], result).valid).length;
  const weakest = Math.min(...results.map(({ lowerBound, design }) => lowerBound / design.aperture));
  const times = results.map(({ time }) => time);
  // The process's first call also pays for compiling the code.
  const [fig3, fig4] = cases.slice(0, 2).map((scenario) => median(repeat(7, () => prove(scenario).time)));
  const slowest = Math.max(...times);
  report("proved shortest", `${proved} of ${cases.length}`, "19", proved >= 19);
  report("proofs that checkProof accepts", `${valid} of ${cases.length}`, "all", valid === cases.length);
  report("weakest bound, over its design", `${(100 * weakest).toFixed(1)}%`, "90%", weakest >= 0.9);
  report(
    "the letter's two",
    `${fig3.toFixed(3)} s and ${fig4.toFixed(3)} s; ${times[0].toFixed(3)} s as the first call of a process`,
    "under 0.2 s",
    Math.max(fig3, fig4) < 0.2,
  );
  report(
    "time a proof",
    `median ${median(times).toFixed(3)} s, slowest ${slowest.toFixed(1)} s`,
    "none over 15 s",
    slowest <= 15,
  );
}

/** Takes up to 12 minutes, and needs PyPI's pyscipopt. */
export function scip() {
  const ours = cases.map(prove);
  // SCIP needs finite ranges. It gets a rail 1% longer than the best known array, which is a hint that we do without.
  const railed = cases.map((scenario, i) => ({ ...scenario, longest: 1.01 * known.shortest[i].aperture }));
  const theirs = rival("scip", { cases: railed, seconds_each: 30, gap: 1e-4 });
  // A bound past an array that exists is wrong, whatever the status says.
  const isProved = ({ status, bound }, i) =>
    ["optimal", "gaplimit"].includes(status) && bound <= known.shortest[i].aperture * (1 + 1e-4);
  const [we, they] = [ours.filter(({ proved }) => proved).length, theirs.filter(isProved).length];
  const ratios = theirs.flatMap((result, i) =>
    ours[i].proved && isProved(result, i) ? [result.seconds / ours[i].time] : [],
  );
  report("proved by us and by SCIP", `${we} and ${they} of ${cases.length}`, "more than SCIP", we > they);
  const ratio = median(ratios);
  report("speed over SCIP", `${ratio.toFixed(0)} times at the median of ${ratios.length}`, "10 times", ratio >= 10);
}
scip.isOptional = true;
