import { expect, test } from "vitest";
import { createConsole } from "../../../../environment/site/worker/console";

test("console.table takes more rows than a call can have arguments", () => {
  let printed = "";
  createConsole((_, text) => (printed += text)).table(Array.from({ length: 150_000 }, (_, a) => ({ a })));
  expect(printed.endsWith("│ 149999  │ 149999 │\n└─────────┴────────┘\n")).toBe(true);
});
