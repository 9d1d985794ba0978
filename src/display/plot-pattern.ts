import { requireAngles } from "../model/angles";
import { type Beam, readAnyBeam } from "../model/beam";
import { decibelsOf } from "../model/decibels";
import { type Desired, sectorsOf } from "../model/desired";
import { FIELD_NAMES } from "../model/fields";
import { withVerdict } from "../model/met-or-refused";
import { extent } from "../model/positions";
import { type Input, requireChoice, requireNumber, requireOptions } from "../numerics/guards";
import { outOfToward } from "./beam-table";
import { isList } from "./compare";
import { formatValue } from "./displayable";
import { type Figure, onePanel } from "./figure";
import { type FigureFormat, FORMAT_OPTIONS, namedItems, requireRange, type Trace } from "./panel";
import { isTooFine, patternCurve, stepsFor } from "./pattern-curve";
import { radiansNote } from "./radians";
import { anglesAcross, type Limit, shadedLimits, shading } from "./requirement-shading";
import { roundWithin } from "./rounding";
import { GREY, INK, seriesStyle } from "./style";

export interface PatternOptions extends FigureFormat {
  title?: string;
  xLabel?: string;
  yLabel?: string;
  /** "dB" (default) is 10·log₁₀ G, so that full gain with 8 antennas is 9 dB. */
  scale?: "dB" | "linear";
  /** The bottom of the dB scale, default −40, or lower if requirements need it. Anything deeper is drawn there. */
  floorDb?: number;
  /** Draws a half circle in place of Cartesian axes. */
  polar?: boolean;
  /** The angles to show, default [0, 180]. `xRange` is another name for it. */
  range?: ArrayLike<number>;
  xRange?: ArrayLike<number>;
  /** The gains to show, on the chosen scale. */
  yRange?: ArrayLike<number>;
}

const OPTIONS = ["title", "xLabel", "yLabel", "scale", "floorDb", "polar", "range", "xRange", "yRange"];
const MIN_STEPS = 360;
const MAX_STEPS = 10_800;

/**
 * Plots gain against angle, with the desired and null directions marked. Give several beams by name to overlay them.
 * For a beam with requirements, what the pattern must keep out of is shaded. A desired sector is tinted up to the least gain.
 * @example plotPattern(closedFormArray({ antennas: 8, desired: 90, nulls: [30, 82, 100] }))
 */
export function plotPattern(
  beams: Input<Beam<Desired>> | Record<string, Input<Beam<Desired>>>,
  options: PatternOptions = {},
): Figure {
  const items = namedItems<Beam<Desired>>("beams", beams, isBeam);
  requireOptions(options, [...OPTIONS, ...FORMAT_OPTIONS]);
  const { title = "Beam pattern", scale = "dB", polar = false, range = options.xRange ?? [0, 180] } = options;
  const { xLabel = "angle θ from the array axis (°)", yLabel = `gain G (${scale})` } = options;
  const yRange = options.yRange && requireRange("yRange", options.yRange);
  requireChoice("scale", scale, ["dB", "linear"]);
  const [from, to] = requireRange("range", requireAngles("range", range));
  const named = items.map(([name, given]) => {
    const beam = withVerdict(readAnyBeam(given, FIELD_NAMES), given);
    return { name, beam, limits: shadedLimits(beam, from, to) };
  });
  const required = named.flatMap(({ limits }) => limits).filter(({ kind }) => kind !== "sector");
  const { floorDb = Math.min(yRange?.[0] ?? 0, floorFor(required)) } = options;
  requireNumber("floorDb", floorDb, "below 0", (x) => x < 0);

  const inView = (angles: number[]): number[] => [...new Set(angles)].filter((angle) => angle >= from && angle <= to);
  const desired = inView(named.flatMap(({ beam }) => sectorsOf(beam.desired).flatMap(({ from, to }) => [from, to])));
  const nulls = inView(named.flatMap(({ beam }) => beam.nulls));
  const curves = named.map(({ beam, limits }) => {
    const steps = Math.min(MAX_STEPS, MIN_STEPS * Math.max(1, Math.ceil(stepsFor(beam, from, to) / MIN_STEPS)));
    const ripples = limits.filter(({ kind }) => kind === "null").flatMap(anglesAcross);
    return patternCurve(beam, { from, to, steps, marked: [...desired, ...nulls, ...ripples] });
  });
  // Coupled antennas can pass N.
  const fullGain = Math.max(
    ...named.map(({ beam }, i) => Math.max(beam.positions.length, beam.coupling ? extent(curves[i].gains)[1] : 0)),
  );
  const [bottom, top] = yRange ?? (scale === "dB" ? [floorDb, decibelsOf(fullGain) + 3] : [0, 1.08 * fullGain]);
  const height = (gain: number): number =>
    scale === "dB"
      ? roundWithin(top - bottom, Math.max(floorDb, decibelsOf(gain)), 4)
      : roundWithin(top - bottom, gain, 5);
  // Past the top, in case a slider makes the axis taller.
  const markTop = polar ? top : 10 * Math.abs(top);

  const lines = named.map(({ name, beam }, i): Trace => {
    const { color, dash } = seriesStyle(i);
    const line = { color, dash, width: stepsFor(beam, from, to) > 2 * MIN_STEPS ? 1.3 : 2 };
    return { name, series: name, x: curves[i].angles, y: curves[i].gains.map(height), line };
  });
  const shades = named.flatMap(({ name, limits }, i) => {
    const { color, dash } = seriesStyle(i);
    return shading(
      limits,
      { series: name, line: { color, dash, width: 1 } },
      { height, bottom, top: markTop, isPolar: polar },
    );
  });
  const marks = (name: string, angles: number[], line: Trace["line"]): Trace[] =>
    angles.length === 0
      ? []
      : [{ name, x: angles.flatMap((a) => [a, a, null]), y: angles.flatMap(() => [bottom, markTop, null]), line }];

  const note = named.map(({ beam }) => radiansNote(beam)).find(Boolean);
  const remarks = [required.length > 0 && "The required limits are drawn too.", note];
  const warnings = [
    named.some(({ beam }) => isTooFine(beam, from, to, MAX_STEPS)) &&
      " (too many lobes to draw each: narrow the range)",
    named.some(({ beam }) => beam.specification?.coupling && !beam.coupling) && " (coupling is left out)",
    note && " (angles are degrees: are yours radians?)",
  ];
  const summaries = named.map(
    ({ name, beam }) =>
      `${name || "Beam"}: gain ${formatValue(beam.gain)} ${outOfToward(beam)}` +
      (beam.nulls.length > 0 ? `, interferers at ${beam.nulls.join("°, ")}°.` : ".") +
      (beam.isMet === false ? ` ${beam.verdict}` : ""),
  );
  return onePanel(
    {
      title: title + warnings.filter(Boolean).join(""),
      x: { label: xLabel, range: [from, to], maxTicks: 10 },
      y: { label: yLabel, range: [bottom, top] },
      traces: [
        ...lines,
        ...marks("desired", desired, { color: INK, width: 1.2, dash: "dash" }),
        ...marks("interferer", nulls, { color: GREY, width: 1.5, dash: "dot" }),
        ...shades,
      ],
      height: 280,
      isPolar: polar,
    },
    `Gain against angle. ${[...summaries, ...remarks].filter(Boolean).join(" ")}`,
    options,
  );
}

function isBeam(value: unknown): boolean {
  return isList((value as Beam | undefined)?.positions);
}

/** The usual floor, or one that leaves room under the deepest limit. */
function floorFor(limits: Limit[]): number {
  return Math.min(-40, ...limits.map(({ gain }) => 10 * Math.round(decibelsOf(gain) / 10) - 20));
}
