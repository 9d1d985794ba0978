import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { certifyFullGain, checkProof, proveShortest } from "../src";
import { ROOT } from "./support/files";
import { start } from "./support/processes";

const README = readFileSync(path.join(ROOT, "README.md"), "utf8");

test("the README's program prints what its comments say", async () => {
  const [, program] = /```ts\n(.+?)```/s.exec(README);
  const { output } = await start(process.execPath, ["--input-type=module", "-e", program], ROOT, { FORCE_COLOR: "0" })
    .done;
  expect(output).toBe([...program.matchAll(/\/\/ (.+\n)/g)].map(([, comment]) => comment).join(""));
});

// The lengths are those of a SciPy multistart.
test.each([
  [8, [30, 82, 100], "7.66"],
  [8, [30, 82, 100, 140], "8.43"],
  [7, [30, 82, 100], "7.95"],
])("the README's array of %i antennas with nulls %j exists, and %s is the shortest", (antennas, nulls, length) => {
  const scenario = { antennas, desired: 90, nulls };
  const result = proveShortest(scenario);
  expect(README).toMatch(new RegExp(`^\\| \\**Ours.*${length}`, "m"));
  expect([result.design.aperture.toFixed(2), result.proved]).toEqual([length, true]);
  expect([checkProof(scenario, result).valid, certifyFullGain(result.design).certified]).toEqual([true, true]);
});

test("each lead in the README is one of docs/rivals.md's, to its digits", () => {
  const leadsIn = (text) => [...text.replaceAll("−", "-").matchAll(/(-?\d+\.(\d+)) ± (\d+\.\d+)/g)];
  const known = leadsIn(readFileSync(path.join(ROOT, "docs", "rivals.md"), "utf8"));
  const isKnown = ([, value, digits, margin]) =>
    known.some(([, v, , m]) => [v - value, m - margin].every((error) => Math.abs(error) < 0.51 / 10 ** digits.length));
  expect(leadsIn(README).map(isKnown)).toEqual(new Array(6).fill(true));
});
