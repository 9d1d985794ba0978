import { requireAngles } from "../model/angles";
import { type Beam, readBeam } from "../model/beam";
import { toDb } from "../model/decibels";
import { type Input, requireChoice, requireNumber, requireOptions } from "../model/guards";
import { isList } from "./compare";
import { formatValue } from "./displayable";
import { type Figure, onePanel } from "./figure";
import { namedItems, requireRange, type Trace } from "./panel";
import { patternCurve, stepsFor } from "./pattern-curve";
import { radiansNote } from "./radians";
import { GREY, INK, seriesStyle } from "./style";

export interface PatternOptions {
  title?: string;
  /** "dB" (default) is 10·log₁₀ G, so that full gain with 8 antennas is 9 dB. */
  scale?: "dB" | "linear";
  /** The bottom of the dB scale, default −40. Anything deeper is drawn there. */
  floorDb?: number;
  /** Draws a half circle in place of Cartesian axes. */
  polar?: boolean;
  /** The angles to show, default [0, 180]. */
  range?: ArrayLike<number>;
}

const MIN_STEPS = 360;
const MAX_STEPS = 10_800;

/**
 * Plots gain against angle, with the desired and null directions marked. Give several beams by name to overlay them.
 * @example plotPattern({ movable: closedFormArray(scenario), fixed: zeroForcing(uniformPositions(8), scenario) })
 */
export function plotPattern(beams: Input<Beam> | Record<string, Input<Beam>>, options: PatternOptions = {}): Figure {
  const named = namedItems<Beam>("beams", beams, isBeam).map(([name, beam]) => ({ name, beam: readBeam(beam) }));
  requireOptions(options, ["title", "scale", "floorDb", "polar", "range"]);
  const { title = "Beam pattern", scale = "dB", floorDb = -40, polar = false, range = [0, 180] } = options;
  requireChoice("scale", scale, ["dB", "linear"]);
  requireNumber("floorDb", floorDb, "below 0", (x) => x < 0);
  const [from, to] = requireRange("range", requireAngles("range", range));

  const inView = (angles: number[]): number[] => [...new Set(angles)].filter((angle) => angle >= from && angle <= to);
  const desired = inView(named.map(({ beam }) => beam.desired));
  const nulls = inView(named.flatMap(({ beam }) => beam.nulls));
  const fullGain = Math.max(...named.map(({ beam }) => beam.positions.length));
  const [bottom, top] = scale === "dB" ? [floorDb, toDb(fullGain) + 3] : [0, 1.08 * fullGain];
  const height = (gain: number): number =>
    scale === "dB" ? Number(Math.max(floorDb, toDb(gain)).toFixed(2)) : Number(gain.toFixed(3));

  const curves = named.map(({ name, beam }, i): Trace => {
    const needed = stepsFor(beam, from, to);
    const steps = Math.min(MAX_STEPS, MIN_STEPS * Math.max(1, Math.ceil(needed / MIN_STEPS)));
    const { color, dash } = seriesStyle(i);
    const { angles, gains } = patternCurve(beam, { from, to, steps, marked: [...desired, ...nulls] });
    return {
      name,
      series: name,
      x: angles,
      y: gains.map(height),
      line: { color, dash, width: needed > 2 * MIN_STEPS ? 1.3 : 2 },
    };
  });
  // Past the top, in case a slider makes the axis taller.
  const markTop = polar ? top : 10 * top;
  const marks = (name: string, angles: number[], line: Trace["line"]): Trace[] =>
    angles.length === 0
      ? []
      : [{ name, x: angles.flatMap((a) => [a, a, null]), y: angles.flatMap(() => [bottom, markTop, null]), line }];

  const isTooFine = named.some(({ beam }) => stepsFor(beam, from, to) > 4 * MAX_STEPS);
  const note = named.map(({ beam }) => radiansNote(beam)).find(Boolean);
  const warnings = [
    isTooFine && " (too many lobes to draw each: narrow the range)",
    note && " (angles are degrees: are yours radians?)",
  ];
  const summaries = named.map(
    ({ name, beam }) =>
      `${name || "Beam"}: gain ${formatValue(beam.gain)} of ${beam.positions.length} toward ${beam.desired}°` +
      (beam.nulls.length > 0 ? `, interferers at ${beam.nulls.join("°, ")}°.` : "."),
  );
  return onePanel(
    {
      title: title + warnings.filter(Boolean).join(""),
      x: { label: "angle θ from the array axis (°)", range: [from, to], tickStep: to - from > 120 ? 30 : undefined },
      y: { label: scale === "dB" ? "gain G (dB)" : "gain G (linear)", range: [bottom, top] },
      traces: [
        ...curves,
        ...marks("desired", desired, { color: INK, width: 1.2, dash: "dash" }),
        ...marks("interferer", nulls, { color: GREY, width: 1.5, dash: "dot" }),
      ],
      height: 280,
      isPolar: polar,
    },
    `Gain against angle. ${[...summaries, ...(note ? [note] : [])].join(" ")}`,
  );
}

function isBeam(value: unknown): boolean {
  return isList((value as Beam | undefined)?.positions);
}
