import { readFileSync } from "node:fs";
import path from "node:path";
import { library as ma, median, repeat, report, seconds } from "./measure";

const { cases } = JSON.parse(readFileSync(path.join(__dirname, "robust-known.json"), "utf8"));

/** 140 antennas under a cap that they can meet, and under one that they cannot. */
export function unmet() {
  const random = ma.seededRandom();
  const even = ma.uniformPositions(140, 0.48);
  const spec = { desired: 90, nulls: [30], angleError: 1, nullDepthDb: 40, mainLobeWidth: 4 };
  for (const [name, positions] of Object.entries({ even, uneven: even.map((x) => x + 0.1 * random()) })) {
    const [met, missed] = [40, 60].map((sidelobeDepthDb) => {
      const solve = () => ma.robustWeights(positions, { ...spec, sidelobeDepthDb });
      return { isMet: solve().isMet, time: median(repeat(3, () => seconds(solve))) };
    });
    const measured = `${missed.time.toFixed(2)} s against ${met.time.toFixed(2)} s`;
    const isQuick = met.isMet && !missed.isMet && missed.time <= 10 * met.time;
    report(`time to say "not met" and "met", 140 ${name} antennas`, measured, "within 10 times", isQuick);
  }
}

export function robust() {
  const runs = cases.map(({ gain, fixedGain, positions, ...scenario }) => {
    let beam;
    const time = seconds(() => (beam = ma.robustArray(scenario)));
    const fixed = ma.robustWeights(ma.uniformPositions(positions.length), scenario);
    const fixedError = fixed.isMet ? Math.abs(fixed.gain / fixedGain - 1) : Infinity;
    return { time, ratio: beam.isMet ? beam.gain / gain : 0, fixed, fixedGain, fixedError };
  });

  const ratios = runs.map(({ ratio }) => ratio);
  const near = ratios.filter((ratio) => ratio >= 0.99).length;
  const spread = `from ${Math.min(...ratios).toFixed(4)} to ${Math.max(...ratios).toFixed(4)} times it`;
  report("met, and within 1% of the best known gain", `${near} of ${runs.length}, ${spread}`, "8", near >= 8);
  const times = runs.map(({ time }) => time);
  report(
    "time a robust design",
    `median ${median(times).toFixed(2)} s, slowest ${Math.max(...times).toFixed(1)} s`,
    "median under 2 s; the reference took 15 s",
    median(times) < 2,
  );

  const error = Math.max(...runs.filter(({ fixedGain }) => fixedGain !== null).map(({ fixedError }) => fixedError));
  report("the fixed array's gain against CVXPY", `within ${(100 * error).toFixed(3)}%`, "1%", error <= 0.01);
  const infeasible = runs.filter(({ fixedGain }) => fixedGain === null);
  const unmet = infeasible.filter(({ fixed }) => !fixed.isMet).length;
  report(
    "unmet where CVXPY finds it infeasible",
    `${unmet} of ${infeasible.length}`,
    "all",
    unmet === infeasible.length,
  );
}
