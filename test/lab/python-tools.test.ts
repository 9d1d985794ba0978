import { copyFileSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import * as ma from "../../src";
import { prepareEnvironment } from "../../environment/cli/python-environment";
import { COURSE, NAMES } from "../support/course";
import { code, folderWith, notebookOf, ROOT } from "../support/files";
import { expectClose } from "../support/maths";
import { cli, start } from "../support/processes";

let python;
beforeAll(() => {
  ({ python } = prepareEnvironment("requirements-test.txt"));
});

const run = (cwd, ...args) => start(python, args, cwd).done;
const EXECUTE = `import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], 4)
nbclient.execute(notebook)
nbformat.write(notebook, sys.argv[1])`;
// Straight against the schema, since nbformat.validate repairs some faults as it goes.
const VALIDATE = `import json, sys
from nbformat.validator import iter_validate
print([str(error) for name in sys.argv[1:] for error in iter_validate(json.load(open(name, encoding="utf-8")))])`;

test("the kernel passes jupyter_kernel_test", async () => {
  const { status, output } = await run(folderWith(), path.join(__dirname, "kernel_conformance.py"), "-v");
  expect(status, output).toBe(0);
  expect(output.match(/\.\.\. ok/g).length, output).toBeGreaterThanOrEqual(8);
});

test("nbclient runs a course notebook, and gets the outputs that our runner gets", async () => {
  const folder = folderWith();
  copyFileSync(path.join(COURSE, "04-theorem-1.ipynb"), path.join(folder, "n.ipynb"));
  expect(await run(folder, "-c", EXECUTE, "n.ipynb")).toMatchObject({ status: 0 });
  expect(await cli(folder, "run", "n.ipynb", "--check")).toMatchObject({ status: 0 });
});

test("nbclient reports an error with its name and line", async () => {
  const folder = folderWith({ "n.ipynb": notebookOf('1\nthrow new RangeError("far")') });
  expect(await run(folder, "-c", EXECUTE, "n.ipynb")).toMatchObject({
    status: 1,
    output: expect.stringMatching(/RangeError: far[^]*line 2/),
  });
});

test("the course, and what the runner writes for each kind of output, is valid nbformat", async () => {
  const cells = [
    code("let n = 1", "parameters"),
    code("console.log(n); n"),
    code("throw 1", "raises-exception"),
    code('import { display } from "tslab"; display.html("<b>x</b>")'),
  ];
  const folder = folderWith({
    "new.ipynb": notebookOf(...cells),
    "old.ipynb": { ...notebookOf(), cells, nbformat_minor: 0 },
    "bad.ipynb": notebookOf({ cell_type: "code" }),
  });
  for (const name of ["new", "old"])
    await cli(folder, "run", `${name}.ipynb`, "--param", "n=2", "--output", `${name}-out.ipynb`);
  const files = ["new-out.ipynb", "old-out.ipynb", ...NAMES.map((name) => path.join(COURSE, name))];
  expect((await run(folder, "-c", VALIDATE, ...files)).output).toBe("[]\n");
  expect((await run(folder, "-c", VALIDATE, "bad.ipynb")).output).toContain("required property");
});

test.each([[{}], [{ carrierFrequency: 28e9 }]])(
  "NumPy gets the same gain and nulls from both exports, with %j",
  async (units) => {
    const beam = ma.designArray({ antennas: 8, desired: 65, nulls: [30, 73, 100], maxAperture: 4.5 }, { effort: 0.1 });
    const files = ["json", "csv"].map((format) => [`design.${format}`, ma.exportDesign(beam, { format, ...units })]);
    const results = JSON.parse(
      (await run(folderWith(Object.fromEntries(files)), path.join(__dirname, "load_design.py"))).output,
    );
    expect(results).toHaveLength(3);
    for (const [gain, ...leaks] of results) {
      expect(gain).toBeCloseTo(beam.gain, 10);
      expectClose(leaks, [0, 0, 0], 1e-20);
    }
  },
);

test("the Python in docs/formats.md prints the gain of a file of version 1 or 3, and refuses coupling", async () => {
  const [, program] = /```python\n(.*?)```/s.exec(readFileSync(path.join(ROOT, "docs/formats.md"), "utf8"));
  const read = (beam) => run(folderWith({ "my-array.json": ma.exportDesign(beam) }), "-c", program);
  const beam = ma.zeroForcing([0, 0.6, 1.6], { desired: 65, nulls: [30] });
  expect(Number((await read(beam)).output)).toBeCloseTo(beam.gain, 10);
  const shared = ma.robustWeights([0, 0.6, 1.6], { desired: [30, { from: 80, to: 110 }], nulls: [] });
  expect(Number((await read(shared)).output)).toBeCloseTo(shared.gain, 4);
  const coupled = ma.withCoupling(beam, { load: { re: 50, im: 0 } });
  expect(await read(coupled)).toMatchObject({ status: 1, output: expect.stringContaining("without coupling") });
});
