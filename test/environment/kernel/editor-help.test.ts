import { beforeAll, expect, test } from "vitest";
import { folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";

const kernel = useKernel(folderWith());
beforeAll(() =>
  kernel.run(
    'import { closedFormArray } from "movable-antenna"\nconst beam = closedFormArray({ antennas: 2, desired: 90, nulls: [] })',
  ),
);

/** Asks with the cursor at the bar. */
function ask(type, marked) {
  return kernel.client.request(type, { code: marked.replace("|", ""), cursor_pos: [...marked].indexOf("|") });
}

test("completion offers the library's names with their kinds, counting code points", async () => {
  const reply = await ask("complete_request", '"📡"; beam.ape|');
  expect(reply).toMatchObject({ matches: ["aperture"], cursor_start: 10, cursor_end: 13 });
  expect(reply.metadata._jupyter_types_experimental).toMatchObject([{ text: "aperture", type: "property" }]);
});

test.each([
  ["closedForm|Array", /Theorem 1[^]*@throws[^]*@example/],
  ["closedFormArray|", /Theorem 1/],
  ["closedFormArray(|", /Theorem 1/],
  ["closedFormArray({ antennas: Math.max(2, 3), |})", /Theorem 1/],
  ["Math.hypot|", /square root/],
  ["process.cwd|", /working directory/],
  ["[1].toSorted|", /sorted copy/],
  ["beam.aperture|", /in wavelengths/],
])("Shift-Tab at %s shows the doc comment", async (marked, expected) => {
  expect((await ask("inspect_request", marked)).data["text/plain"]).toMatch(expected);
});

test("Shift-Tab on nothing finds nothing", async () => {
  expect(await ask("inspect_request", " |")).toMatchObject({ status: "ok", found: false });
});

test.each([
  ...["", "1", "const n = <number>x", "{ a: 1, b: 2 }", "f()\n\n"].map((code) => [code, { status: "complete" }]),
  ...["1 +", "1 + // more", "`text", "/* note", "{ a: 1, b: 2,", "if (a)"].map((code) => [
    code,
    { status: "incomplete", indent: "" },
  ]),
  ["function f() {\n  if (a) {", { status: "incomplete", indent: "    " }],
  ...["const = 2", "1 + )", '"text', "f(1 2, {", "[1,\n\n"].map((code) => [code, { status: "invalid" }]),
])("is_complete answers %j with %j", async (code, expected) => {
  expect(await kernel.client.request("is_complete_request", { code })).toEqual(expected);
});
