// multipathArray beside the same method in NumPy, with as many starts, on scenes that it was not tuned on.
import path from "node:path";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { drawScene } from "../support/multipath";
import { library, median, report, run, seconds } from "./measure";

const SIZES = [
  { antennas: 8, maxAperture: 8, interferers: 3, scenes: 30, mostMs: 20 },
  { antennas: 64, maxAperture: 64, interferers: 3, scenes: 3, mostMs: 500 },
  { antennas: 64, maxAperture: 64, interferers: 16, scenes: 3, mostMs: 500 },
];

export function multipath() {
  const { python } = prepareEnvironment("requirements-test.txt");
  for (const { interferers, scenes, mostMs, ...rail } of SIZES) {
    const ours = Array.from({ length: scenes }, (_, i) => {
      const scenario = { ...rail, ...drawScene(1000 + i, interferers, [2, 4, 10][i % 3]) };
      let [gain, starts] = [0, 0];
      const onProgress = ({ total }) => (starts = total);
      const time = seconds(() => (gain = library.multipathArray(scenario, { onProgress }).gain));
      return { scenario, starts, gain, time };
    });
    const input = JSON.stringify(ours.map(({ scenario, starts }) => ({ scenario, starts })));
    const theirs = JSON.parse(run(python, [path.join(__dirname, "multipath.py")], input));
    const [ms, numpyMs] = [ours.map(({ time }) => time), theirs.map((their) => their.seconds)].map(
      (times) => 1000 * median(times),
    );
    const shares = ours.map(({ gain }, i) => (100 * gain) / theirs[i].gain);
    const [least, most] = [Math.min(...shares), Math.max(...shares)];
    const what = `many paths, ${rail.antennas} antennas and ${interferers} interferers`;
    report(`${what}, median`, `${ms.toFixed(1)} ms; NumPy ${numpyMs.toFixed(0)} ms`, `${mostMs} ms`, ms <= mostMs);
    report(`${what}, share of NumPy's gain`, `${least.toFixed(2)}% to ${most.toFixed(2)}%`, "99%", least >= 99);
  }
}
