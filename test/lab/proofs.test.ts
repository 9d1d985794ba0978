import path from "node:path";
import { expect, test } from "vitest";
import * as ma from "../../src";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { folderWith } from "../support/files";
import { FIG3, FIG4 } from "../support/maths";
import { start } from "../support/processes";

function verify(scenario, { lowerBound, proof }) {
  const { python } = prepareEnvironment("requirements-test.txt");
  const folder = folderWith({ "claim.json": { ...scenario, minSpacing: 0.5, lowerBound, proof } });
  return start(python, [path.join(__dirname, "verify_proof.py"), "claim.json"], folder).done;
}

test.each([
  [FIG3, 7.663],
  [FIG4, 4.0998],
])("mpmath's intervals verify the proof for %j", async (scenario, length) => {
  const result = ma.proveShortest(scenario);
  expect(result.lowerBound).toBeGreaterThan(length);
  const curves = JSON.stringify(result.proof).match(/curve/g).length;
  expect(await verify(scenario, result)).toEqual({ status: 0, output: `${curves}\n` });
});

test("and reject it for a length that an array has", async () => {
  const { proof } = ma.proveShortest(FIG4);
  expect(await verify(FIG4, { lowerBound: 4.1004, proof })).toEqual({ status: 1, output: "A curve fails.\n" });
});
