// Node's types load on first need, so each kind of need gets a kernel of its own.
import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/files";
import { useKernel } from "../../support/kernel";

describe("a cell", () => {
  const kernel = useKernel(folderWith());
  test("is checked against Node's types, and keeps the earlier cells'", async () => {
    expect((await kernel.run('const word = "abc"; console.log(word)')).text).toBe("abc\n");
    expect(await kernel.value("const size: string = Buffer.byteLength(word)")).toMatch(/'number' is not assignable/);
    expect(await kernel.value("Buffer.byteLength(word)")).toBe("3");
  });
});

describe("an unchecked cell", () => {
  const kernel = useKernel(folderWith());
  test("hands Node's types on", async () => {
    const cells = ["// @ts-nocheck\nconst id = process.pid", "const text: string = id"];
    expect(await kernel.value(...cells)).toMatch(/'number' is not assignable/);
  });
});

describe("completion", () => {
  const kernel = useKernel(folderWith());
  test("knows Node's names before any cell has used one", async () => {
    const reply = await kernel.client.request("complete_request", { code: "console.tab", cursor_pos: 11 });
    expect(reply.matches).toEqual(["table"]);
  });
});
