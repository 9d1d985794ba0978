import { afterEach, expect, test, vi } from "vitest";
import { paced } from "../../../environment/kernel/pace";

afterEach(() => vi.restoreAllMocks());

/** Paces these writes on a clock that moves only while the cell is held up, or by `step` between them. */
function send(writes, step = 0) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(Atomics, "wait").mockImplementation((_array, _index, _value, wait) => ((now += wait), "timed-out"));
  const sent = [];
  const publish = paced(
    (_, content) => sent.push({ at: now, ...content }),
    () => true,
  );
  for (const [name, text] of writes) {
    publish("stream", { name, text });
    now += step;
  }
  vi.restoreAllMocks();
  return { sent, milliseconds: now };
}

const alternating = (count, text = "8\n") =>
  Array.from({ length: count }, (_, i) => [i % 2 ? "stderr" : "stdout", text]);

test("600 rounds of a line and a warning, or a megabyte of lines, are not held up", () => {
  expect(send(alternating(1200)).milliseconds).toBe(0);
  expect(send(Array(16).fill(["stdout", "123456789\n".repeat(6250)])).milliseconds).toBe(0);
});

test("ten times the rounds take ten times as long", () => {
  expect(send(alternating(30_000)).milliseconds / send(alternating(3000)).milliseconds).toBeCloseTo(10);
});

test.each([
  ["many messages", alternating(8000), 0],
  ["many messages at a steady rate", alternating(8000), 0.7],
  ["long lines", alternating(300, "x".repeat(30_000)), 0],
  ["one huge line", [["stdout", "│📡 ".repeat(1e6)]], 0],
])("%s arrive whole, within the server's 3000 messages and 3 MB in 3 s", (_, writes, step) => {
  const { sent } = send(writes, step);
  expect(sent.map(({ text }) => text).join("") === writes.map(([, text]) => text).join("")).toBe(true);
  expect(sent.every(({ text }) => text.isWellFormed())).toBe(true);
  const sizes = sent.map(({ text }) => Buffer.byteLength(JSON.stringify(text)) + 600);
  for (let first = 0, last = 0, bytes = 0; last < sent.length; last++) {
    for (bytes += sizes[last]; sent[first].at <= sent[last].at - 3000; first++) bytes -= sizes[first];
    expect(last - first < 3000 && bytes < 3e6).toBe(true);
  }
});

test("an endless stream slows down, so that the page keeps up", () => {
  const { sent } = send(Array(40).fill(["stdout", "123456\n".repeat(37_000)]));
  // Chromium takes about 3 s to lay out a million lines.
  expect(sent[28].at - sent[27].at).toBeGreaterThan(3000);
});
