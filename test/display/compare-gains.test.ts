import { expect, test } from "vitest";
import { compareGains, seededRandom } from "../../src";

test("four draws give the figures worked out by hand", () => {
  const result = compareGains({ fixed: [3, 7, 5, 1], moved: [6, 7, 4, 7] }, "moved");
  // The differences are 3, 0, −1 and 6: their mean is 2, and their variance 10.
  expect(result.rows.fixed).toMatchObject({
    mean: 4,
    outage: expect.closeTo(1.6, 12),
    lead: { value: 2, margin: expect.closeTo(Math.sqrt(10), 12) },
    leadDb: { value: expect.closeTo(1.7609, 4) },
    outageLead: { value: expect.closeTo(3, 12) },
    wins: 2,
    losses: 1,
  });
  const shown = result[Symbol.for("Jupyter.display")]()["text/plain"];
  expect(shown).toMatch(/^fixed +4 +1\.60 +2\.00 ± 3\.16 +1\.76 ± .*\nmoved +6 +4\.60 +– +– +–$/m);
});

test("luck that both arrays share leaves no margin", () => {
  const luck = Array.from({ length: 50 }, seededRandom());
  const { rows } = compareGains(
    { luck, less: luck.map((x) => x + 2), half: luck.map((x) => (x + 3) / 2), ours: luck.map((x) => x + 3) },
    "ours",
  );
  const exactly = (value) => ({ value: expect.closeTo(value, 4), margin: expect.closeTo(0, 12) });
  expect(rows.less).toMatchObject({ lead: exactly(1), outageLead: exactly(1), wins: 50 });
  expect(rows.half.leadDb).toEqual(exactly(3.0103));
});

test("about 95% of the intervals hold the true lead", () => {
  const random = seededRandom(3);
  const draw = (scale) => Array.from({ length: 60 }, () => scale * random());
  const trials = Array.from({ length: 200 }, () => compareGains({ a: draw(1), b: draw(2) }, "b").rows.a);
  for (const [name, truth] of Object.entries({ lead: 0.5, leadDb: 3.0103, outageLead: 0.1 })) {
    const held = trials.filter((row) => Math.abs(row[name].value - truth) <= row[name].margin).length;
    expect(held, name).toBeGreaterThan(180);
    expect(held, name).toBeLessThan(199);
  }
});

test("an array that always misses has no lead in dB", () => {
  expect(compareGains({ a: [0, 0], b: [1, 2] }, "b").rows.a.leadDb).toBeNull();
});

test.each([
  [{ a: [1, 2], b: [1, 2, 3] }, /a must have one entry for each of the 3 draws; got 2/],
  [{ a: [1, -3], b: [1, 2] }, /a\[1\] must be a linear gain/],
  [{ a: [1], b: [1] }, /number of draws must be .*2 to/],
  [{ a: [1, 2] }, /reference must be one of "a"; got "b"/],
])("%j is refused, with the reason", (gains, reason) => expect(() => compareGains(gains, "b")).toThrow(reason));

test("a lead is shown at any scale, as after a path loss of 90 dB", () => {
  // The differences 2, 2 and 5 have a mean of 3 and a standard error of 1.
  const result = compareGains({ a: [3e-9, 4e-9, 7e-9], b: [1e-9, 2e-9, 2e-9] }, "a");
  expect(result.toCsv()).toContain("3.0e-9 ± 2.0e-9");
});
