// One beam for several directions: the known cases, and then fresh ones beside SciPy's SLSQP.
import { readFileSync } from "node:fs";
import path from "node:path";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { library as ma, median, repeat, report, run, seconds } from "./measure";

const { cases } = JSON.parse(readFileSync(path.join(__dirname, "beams-known.json"), "utf8"));
const FRESH = 12;
const SCIPY_SECONDS = 4;

function design(scenario) {
  let beam;
  const time = seconds(() => (beam = ma.robustArray(scenario)));
  return { time, gain: beam.isMet ? beam.gain : 0 };
}

/** Two to five users and up to three nulls, at least 10° apart. In every third case the first user is a sector. */
function draw(i, random) {
  const slots = repeat(8, random).map((order, slot) => ({ order, angle: Math.round(15 + 20 * slot + 10 * random()) }));
  const angles = slots.sort((a, b) => a.order - b.order).map(({ angle }) => angle);
  const [antennas, users] = [[6, 8, 12][Math.floor(i / 4)], 2 + (i % 4)];
  const desired = angles.slice(0, users).map((at, m) => (m === 0 && i % 3 === 0 ? { from: at - 6, to: at + 6 } : at));
  const nulls = angles.slice(users, users + Math.floor(4 * random()));
  return { antennas, maxAperture: antennas + 2, desired, nulls, nullDepthDb: 25, angleError: i % 2 };
}

function reportShares(what, shares) {
  const [least, most] = [Math.min(...shares), Math.max(...shares)].map((share) => (100 * share).toFixed(2));
  report(`several directions, ${what}`, `${least}% to ${most}%`, "99%", Math.min(...shares) >= 0.99);
}

export function beams() {
  const known = cases.map(({ scenario, gain, halfWavelengthGain }) => {
    const [ours, fixed] = [design(scenario), ma.robustWeights(ma.uniformPositions(scenario.antennas), scenario)];
    return { time: ours.time, moved: ours.gain / gain, fixed: fixed.isMet ? fixed.gain / halfWavelengthGain : 0 };
  });
  for (const name of ["moved", "fixed"])
    reportShares(
      `share of the known gain, ${name}`,
      known.map((one) => one[name]),
    );
  const times = known.map(({ time }) => time);
  const measured = `median ${median(times).toFixed(2)} s, slowest ${Math.max(...times).toFixed(2)} s`;
  report("several directions, time for a known case", measured, "median under 0.5 s", median(times) < 0.5);

  const random = ma.seededRandom(2024);
  const scenarios = Array.from({ length: FRESH }, (_, i) => draw(i, random));
  const ours = scenarios.map(design);
  const { python } = prepareEnvironment("requirements-test.txt");
  const input = JSON.stringify(scenarios.map((scenario) => ({ scenario, seconds: SCIPY_SECONDS })));
  const theirs = JSON.parse(run(python, [path.join(__dirname, "beams.py")], input));
  const shares = ours.map(({ gain }, i) => gain / Math.max(...theirs[i].map((found) => found.gain)));
  reportShares(`fresh cases, share of SLSQP's best in ${SCIPY_SECONDS} s`, shares);
  const waits = ours.map(({ gain }, i) => theirs[i].find((found) => found.gain >= 0.99 * gain)?.seconds ?? Infinity);
  const time = median(ours.map((one) => one.time));
  const [inTime, atAll] = [waits.filter((wait, i) => wait <= ours[i].time), waits.filter(Number.isFinite)];
  const reached = `within 1% of ours in ${atAll.length} of ${FRESH}, and as soon in ${inTime.length}`;
  report(
    "several directions, time for a fresh case",
    `median ${time.toFixed(2)} s; SLSQP came ${reached}`,
    "median under 0.5 s",
    time < 0.5,
  );
}
