import { parse } from "acorn";
import fc from "fast-check";
import { JSDOM } from "jsdom";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as ma from "../../../src";
import { designed } from "../../../src/display/explorer/design";
import { pathOf } from "../../../src/display/explorer/draw-paths";
import { gripDrop, layoutOf, handlePoint, valueAt } from "../../../src/display/explorer/layout";
import { recall } from "../../../src/display/explorer/memory";
import { beamOf, codeOf, moved } from "../../../src/display/explorer/moves";
import { picture } from "../../../src/display/explorer/picture";
import { readState } from "../../../src/display/explorer/state";
import { markupOf } from "../../../src/display/explorer/svg";
import { codeCells, load, NAMES, textOf } from "../../support/course";
import { expectClose, FIG3, gainOf, gapsOf, line } from "../../support/maths";

const WIDGET = "application/vnd.movable-antenna.widget+json";
const bundle = (value) => value[Symbol.for("Jupyter.display")]();
const DIRECTIONS = { desired: FIG3.desired, nulls: FIG3.nulls };
const fixed = ma.zeroForcing(line(8), FIG3);
const stateOf = (beam, options?) => bundle(ma.explore(beam, options))[WIDGET].state;
const antenna = (index) => ({ kind: "antenna", index }) as const;
const direction = (index) => ({ kind: "direction", index }) as const;
const drawn = (state, width = 860) => markupOf(picture({ state, beam: beamOf(state), layout: layoutOf(state, width) }));

describe("explore", () => {
  test("stores its inputs alone, which no change to the library's code can alter", () => {
    const state = { desired: 90, nulls: [30, 82, 100], positions: line(8), weights: "zero-forcing" };
    const rail = { minSpacing: 0.5, railStart: 0, maxAperture: 8, groups: [] };
    expect(bundle(ma.explore(fixed))[WIDGET]).toEqual({ script: "explorer", state: { ...state, ...rail } });
    expect(readState(stateOf(fixed))).toEqual(stateOf(fixed));
  });

  test("stores a goal only if it has one, and draws it", () => {
    const state = stateOf(fixed, { goal: 7.5 });
    expect(readState(state)).toEqual({ ...stateOf(fixed), goal: 7.5 });
    expect(drawn(state)).toContain("goal 7.5");
  });

  test("says which of a beam's requirements its own weights leave out", () => {
    const shown = bundle(ma.explore(ma.robustWeights(line(8), { desired: 90, nulls: [30], nullDepthDb: 30 })));
    const still = JSDOM.fragment(shown["text/html"]).querySelector("p").textContent;
    for (const text of [shown["text/plain"], still, readState(shown[WIDGET].state).note]) {
      expect(text).toContain("Dragging does not keep the beam's nullDepthDb.");
    }
  });

  test("has a still picture and a line on how to wake it, as HTML and as SVG", () => {
    const shown = bundle(ma.explore(fixed));
    const html = JSDOM.fragment(shown["text/html"]);
    const image = Buffer.from(html.querySelector("img").src.split(",")[1], "base64").toString();
    const textOf = (svg) =>
      new JSDOM(svg, { contentType: "image/svg+xml" }).window.document.documentElement.textContent;
    // The letter's loss of 4.81.
    for (const text of [textOf(image), textOf(shown["image/svg+xml"]), shown["text/plain"]]) {
      expect(text).toMatch(/Gain 3\.19 of 8/);
    }
    expect(html.querySelector("p").textContent).toMatch(/To drag it, choose Run ▸ Run All Cells\.$/);
    expect(textOf(shown["image/svg+xml"])).toContain("To drag it, run the notebook");
    expect(html.querySelectorAll("script")).toHaveLength(1);
    expect(shown["text/html"].length).toBeLessThan(120_000);
  });

  test("chooses weights, spacing and rail that suit the beam", () => {
    expect(stateOf(ma.closedFormArray(FIG3))).toMatchObject({ weights: "matched", maxAperture: 17 });
    const odd = stateOf(ma.matchedBeam([3, -2, -1.75], DIRECTIONS));
    expect(odd).toMatchObject({ positions: [-2, -1.75, 3], minSpacing: 0.25, railStart: -2, maxAperture: 7 });
  });

  test("is a plain figure that says so when there is too much to drag", () => {
    const shown = bundle(ma.explore(ma.matchedBeam(line(65), DIRECTIONS)));
    expect(shown[WIDGET]).toBeUndefined();
    expect(shown["text/plain"]).toContain("Too many to drag: at most 64 antennas");
  });

  test.each([
    [fixed, { maxAperture: 3 }, /maxAperture must be from 3.5, the beam's aperture.*got 3/],
    [fixed, { minSpacing: 0.6 }, /minSpacing must be at most 0.5.*got 0.6/],
    [fixed, { minSpacing: 0 }, /minSpacing/],
    [fixed, { weights: "mvdr" }, /weights must be one of "matched", "zero-forcing"/],
    [fixed, { goal: 8 }, /goal must be a gain between 0 and 8; got 8/],
    [fixed, { goal: "7" }, /goal must be a gain/],
    [fixed, { rail: 8 }, /Unknown option "rail"/],
    [fixed, { groups: [2.5] }, /groups\[0\]/],
    [fixed, { groups: null }, /groups must be a list/],
    [ma.matchedBeam([0, 0], DIRECTIONS), {}, /same place/],
    [ma.withCoupling(fixed, { load: { re: 50, im: 0 } }), {}, /coupling, which explore does not model/],
    [line(8), {}, /beam must be an object/],
  ])("refuses bad input (%#)", (beam, options, message) => expect(() => ma.explore(beam, options)).toThrow(message));
});

describe("a move", () => {
  const start = stateOf(ma.matchedBeam([0, 1, 2, 3], DIRECTIONS), { maxAperture: 5 });

  test("pushes the neighbours in its way, and stops at the end of the rail", () => {
    expect(moved(start, antenna(1), 2.1).positions).toEqual([0, 2.1, 2.6, 3.1]);
    expect(moved(start, antenna(1), 99).positions).toEqual([0, 4, 4.5, 5]);
    expect(moved(start, antenna(2), -Infinity).positions).toEqual([0, 0.5, 1, 3]);
    expect(moved(start, direction(2), 200)).toMatchObject({ desired: 90, nulls: [30, 180, 100] });
  });

  test("takes a group along as one", () => {
    const copies = { ...start, groups: [2, 2] };
    expect(moved(copies, antenna(3), 4.2).positions).toEqual([0, 1, 3.2, 4.2]);
    expect(moved(copies, antenna(3), 0).positions).toEqual([0, 1, 1.5, 2.5]);
    expect(moved(copies, antenna(0), 9).positions).toEqual([2.5, 3.5, 4, 5]);
  });

  test("keeps the spacing and the rail, whatever came before", () => {
    const moves = fc.array(fc.tuple(fc.nat(3), fc.double({ min: -3, max: 9, noNaN: true })));
    const property = fc.property(moves, fc.constantFrom([], [1, 3], [2, 2]), (list, groups) => {
      const { positions } = list.reduce((state, [n, x]) => moved(state, antenna(n), x), { ...start, groups });
      expect(Math.min(...gapsOf(positions), positions[0] + 0.5, 5.5 - positions[3])).toBeGreaterThan(0.5 - 1e-9);
    });
    fc.assert(property, { seed: 1 });
  });

  test("reads a pointer as the value whose knob is there", () => {
    for (const layout of [layoutOf(start, 358), layoutOf(start, 860)]) {
      const values = [antenna(2), direction(1)].map((at) => valueAt(layout, start, at, handlePoint(layout, start, at)));
      expectClose(values, [2, 30], 1e-9);
    }
  });
});

describe("the picture", () => {
  test("has paths whose gaps are the sums of condition (8)", () => {
    // For a uniform line the sum is a ratio of sines.
    const half = (Math.PI / 2) * Math.cos((82 * Math.PI) / 180);
    const gap = Math.sin(8 * half) / Math.sin(half);
    expect(Math.hypot(...pathOf(stateOf(fixed), 82).at(-1))).toBeCloseTo(gap, 10);
    const matched = drawn(stateOf(fixed, { weights: "matched" }));
    expect(matched).toContain(`82°: gap ${gap.toFixed(2)}`);
    expect(matched).toContain(`null ${(20 * Math.log10(8 / gap)).toFixed(1)} dB`);
  });

  test.each([60, 120])("turns the arrows anticlockwise by Δ, for an interferer at %i°", (angle) => {
    // Δ is a half on either side of the signal, so each arrow is a quarter turn on from the last.
    expectClose(pathOf(stateOf(ma.matchedBeam(line(4), DIRECTIONS)), angle).flat(), [0, 0, 1, 0, 1, 1, 0, 1, 0, 0]);
  });

  test("with matched weights counts the nulls, and shows the full gain only once all are made", () => {
    const meter = (nulls) => drawn(stateOf(ma.matchedBeam(line(4), { desired: 90, nulls })));
    expect(meter([60, 80])).toContain("Nulls: 1 of 2");
    expect(meter([60, 80])).not.toContain("Gain 4.00");
    expect(meter([60, 0])).toContain("Gain 4.00 of 4");
  });

  test("for a finger, keeps the antennas' grips 44 pixels apart at the least spacing, and inside it", () => {
    const sizes = [fc.integer({ min: 2, max: 64 }), fc.nat(200), fc.integer({ min: 280, max: 860 })] as const;
    const property = fc.property(...sizes, (antennas, spare, width) => {
      const state = stateOf(ma.matchedBeam(line(antennas), DIRECTIONS), { maxAperture: antennas / 2 + spare });
      const layout = layoutOf(state, width, true);
      const grips = state.positions.map((_, n) => {
        const [x, y] = handlePoint(layout, state, antenna(n));
        return [x, y + gripDrop(layout, n)];
      });
      const apart = grips.flatMap(([x, y], n) => grips.slice(0, n).map(([u, v]) => Math.max(x - u, Math.abs(y - v))));
      expect(Math.min(...apart)).toBeGreaterThan(44 - 1e-9);
      expect(Math.max(...grips.map(([, y]) => y + 22))).toBeLessThanOrEqual(layout.height);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("says so when the signal is on an interferer", () => {
    expect(drawn(moved(stateOf(fixed), direction(0), 82))).toContain("No beam");
  });

  test.each([
    [[0], []],
    [[0, 1e8], [30]],
    [
      [0, 1e-4],
      [0, 0, 180],
    ],
    [line(64), line(16, 5)],
  ])("is finite and small for any array (%#)", (positions, nulls) => {
    for (const width of [280, 640]) {
      const svg = drawn(stateOf(ma.matchedBeam(positions, { desired: 89, nulls })), width);
      expect(svg).not.toMatch(/NaN|Infinity|undefined|(width|height)="-/);
      expect(svg.length).toBeLessThan(250_000);
    }
  });
});

test("a remembered array is found, however the explorer's note was worded", () => {
  const start = stateOf(fixed);
  const [noted, positions] = [{ ...start, note: "Left out: nullDepthDb." }, line(8, 0.75)];
  const { localStorage } = new JSDOM("", { url: "https://example.org" }).window;
  localStorage.setItem(`ma-explorer ${JSON.stringify(noted)}`, JSON.stringify({ ...noted, positions }));
  vi.stubGlobal("localStorage", localStorage);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(recall({ ...start, note: "In other words." }).positions).toEqual(positions);
  expect(recall({ ...start, goal: 7 }).positions).toEqual(start.positions);
});

test("the code that is copied declares no name that a lesson uses, but in a cell that asks for it", () => {
  const { body } = parse(codeOf(stateOf(fixed)), { ecmaVersion: "latest" });
  const names = body.flatMap(({ declarations }) => declarations.map(({ id }) => id.name));
  const uses = (source) => names.some((name) => new RegExp(`\\b${name}\\b`).test(source));
  const sources = NAMES.flatMap((name) => codeCells(load(name))).map(({ source }) => textOf(source));
  expect(names).toHaveLength(1);
  expect(sources.filter((source) => uses(source) && !/paste over/i.test(source))).toEqual([]);
});

describe("design for me", () => {
  test("finds full gain where it fits, and the code that is copied keeps its nulls", () => {
    const { state } = designed(stateOf(fixed));
    const { positions, directions } = new Function(`${codeOf(state)} return draggedArray`)();
    const beam = ma.matchedBeam(positions, directions);
    expect(beam.aperture).toBeCloseTo(7.6638, 4);
    expect(Math.max(...FIG3.nulls.map((angle) => gainOf(beam, angle)))).toBeLessThan(1e-18);
  });

  test("turns to zero-forcing on a short rail, and stays on it", () => {
    const shifted = ma.matchedBeam([10, 10.5, 11], { desired: 90, nulls: [80] });
    const { state, message } = designed(stateOf(shifted, { maxAperture: 2 }));
    expect(state.weights).toBe("zero-forcing");
    expectClose([state.positions[0], state.positions[2]], [10, 12], 1e-6);
    expect(message).toContain("No full-gain array was found");
  });

  test("says why it cannot, and changes nothing", () => {
    const stuck = moved(stateOf(fixed), direction(0), 82);
    expect(designed(stuck)).toEqual({ state: stuck, message: expect.stringContaining("keep and null") });
  });
});
