import { expect, test } from "vitest";
import { overprinted, Screen } from "../../../environment/cells/output/stream-text";

test.each([
  ["loading\r50%", "50%ding"],
  ["a\r\nb\r", "a\nb"],
  ["ab\b\bc", "c"],
  ["a\n\bb", "a\nb"],
  ["📡\rx", "x\uFFFD"],
])("%j is stored as %j", (written, stored) => expect(overprinted(written)).toBe(stored));

test("half of an emoji that is written over is written over too, and the cursor is put back", () => {
  const screen = new Screen();
  expect(["a\n📡!", "\rx", "y\n"].map((text) => screen.mended(text))).toEqual(["a\n📡!", "\rx\rx\uFFFD!\rx", "y\n"]);
});
