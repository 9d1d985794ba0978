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

const SPECIFICATIONS = Number(process.env.SPECIFICATIONS ?? 30);
const SEEDS = Number(process.env.SEEDS ?? 8);

/** 16 to 32 antennas on a rail of a wavelength each, with half as many wide nulls, and a cap. */
function largeSpecification(random: () => number) {
  const whole = (least: number, most: number) => least + Math.floor(random() * (most - least + 1));
  const [antennas, desired] = [whole(16, 32), whole(60, 120)];
  const apart = repeat(80, () => whole(10, 170)).filter((angle) => Math.abs(angle - desired) >= 7);
  const nulls = [...new Set(apart)].slice(0, Math.floor(antennas / 2));
  const cap = { sidelobeDepthDb: 12, mainLobeWidth: Math.ceil(240 / antennas) };
  return { antennas, desired, nulls, angleError: 2, nullDepthDb: 40, maxAperture: antennas, ...cap };
}

/** How much large designs depend on the seed. It takes minutes: set SPECIFICATIONS and SEEDS for fewer. */
export function robustSeeds() {
  const random = ma.seededRandom(777);
  const times: number[] = [];
  const shares = repeat(SPECIFICATIONS, () => largeSpecification(random)).map((spec) => {
    const gains = Array.from({ length: SEEDS }, (_, i) => {
      let beam;
      times.push(seconds(() => (beam = ma.robustArray(spec, { seed: i + 1 }))));
      return beam.isMet ? beam.gain : 0;
    });
    return gains[0] / Math.max(...gains);
  });
  const near = shares.filter((share) => share >= 0.99).length;
  const measured =
    `${near} of ${shares.length}, at worst ${Math.min(...shares).toFixed(4)} times it; ` +
    `median ${median(times).toFixed(1)} s, slowest ${Math.max(...times).toFixed(1)} s`;
  report(`default seed within 1% of the best of ${SEEDS}`, measured, "nine in ten", near >= 0.9 * shares.length);
}
robustSeeds.isOptional = true;

export function robustLargest() {
  const nulls = Array.from({ length: 30 }, (_, i) => (i < 15 ? 10 : 25) + 5 * i);
  const cap = { sidelobeDepthDb: 18, mainLobeWidth: 6 };
  const spec = { antennas: 64, desired: 88, nulls, angleError: 1, nullDepthDb: 40, maxAperture: 64, ...cap };
  let beam;
  const time = seconds(() => (beam = ma.robustArray(spec)));
  const measured = `${time.toFixed(1)} s for a gain of ${beam.gain.toFixed(2)}`;
  report("64 antennas, 30 nulls and a cap", measured, "met, in 10 s", beam.isMet && time <= 10);
}
