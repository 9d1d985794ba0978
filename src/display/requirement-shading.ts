import type { Beam } from "../model/beam";
import { type Desired, sectorsOf } from "../model/desired";
import { requiredIntervals } from "../model/requirements";
import type { Trace } from "./panel";

/** A stretch of angles, and the linear gain that the pattern must stay under there, or for a sector does stay over. */
export interface Limit {
  from: number;
  to: number;
  gain: number;
  kind: "null" | "cap" | "sector";
}

/** What requirements ask of a beam's pattern between two angles. */
export function shadedLimits({ requirements, desired, gain }: Beam<Desired>, from: number, to: number): Limit[] {
  const sectors = sectorsOf(desired).filter((sector) => sector.from < sector.to);
  return (requirements ? requiredIntervals(requirements) : [])
    .map(({ source, depthDb, angles }): Limit => {
      const kind = source === "sidelobes" ? "cap" : "null";
      return { from: angles[0], to: angles[1], gain: gain * 10 ** (-depthDb / 10), kind };
    })
    .concat(sectors.map((sector) => ({ ...sector, gain, kind: "sector" })))
    .map((limit) => ({ ...limit, from: Math.max(from, limit.from), to: Math.min(to, limit.to) }))
    .filter((limit) => limit.from <= limit.to);
}

/** Angles across a limit, close enough to draw an arc, and to show the ripple within a null. */
export function anglesAcross({ from, to }: Limit): number[] {
  const steps = 40;
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** Shades where the pattern must not go: from each limit, whose edge has the beam's colour, up to `top`, or down to `bottom`. */
export function shading(
  limits: Limit[],
  edge: Pick<Trace, "series" | "line">,
  { height, bottom, top, isPolar }: { height: (gain: number) => number; bottom: number; top: number; isPolar: boolean },
): Trace[] {
  const outline = (some: Limit[], isClosed: boolean): Pick<Trace, "x" | "y"> => {
    const points = some.flatMap((limit) => {
      const angles = isPolar ? anglesAcross(limit) : [limit.from, limit.to];
      const floor = angles.map((angle) => [angle, height(limit.gain)]);
      const roof = angles.map((angle) => [angle, limit.kind === "sector" ? bottom : top]).reverse();
      return [...floor, ...(isClosed ? [...roof, floor[0]] : []), [null, null]];
    });
    return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  };
  const wide = limits.filter(({ from, to }) => from < to);
  const [nulls, caps, sectors] = ["null", "cap", "sector"].map((one) => wide.filter(({ kind }) => kind === one));
  // A null with no width has no edge to draw, and gets a tick at its depth.
  const points = limits.filter(({ from, to, kind }) => from === to && kind !== "sector");
  const marker = edge.line && { color: edge.line.color, symbol: "line-ew-open", size: 12 };
  return [
    { name: "required null", ...outline(nulls, true), fill: "rgba(0, 0, 0, 0.18)" },
    { name: "sidelobe cap", ...outline(caps, true), fill: "rgba(0, 0, 0, 0.07)" },
    { name: "desired sector", ...outline(sectors, true), fill: "rgba(0, 158, 115, 0.12)" },
    { ...outline(wide, false), ...edge },
    {
      name: "required depth",
      x: points.map(({ from }) => from),
      y: points.map(({ gain }) => height(gain)),
      series: edge.series,
      marker,
    },
  ].filter(({ x }) => x.length > 0);
}
