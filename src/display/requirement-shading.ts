import type { Beam } from "../model/beam";
import { requiredIntervals, type Requirements } from "../model/requirements";
import type { Trace } from "./panel";

/** A stretch of angles, and the linear gain that the pattern must stay under there. */
export interface Limit {
  from: number;
  to: number;
  gain: number;
  isCap: boolean;
}

/** What requirements ask of a beam's pattern between two angles. */
export function shadedLimits(beam: Beam, requirements: Requirements | undefined, from: number, to: number): Limit[] {
  return (requirements ? requiredIntervals(requirements) : [])
    .map(({ source, depthDb, angles }) => ({
      from: Math.max(from, angles[0]),
      to: Math.min(to, angles[1]),
      gain: beam.gain * 10 ** (-depthDb / 10),
      isCap: source === "sidelobes",
    }))
    .filter((limit) => limit.from <= limit.to);
}

/** Angles across a limit, close enough to draw an arc, and to show the ripple within a null. */
export function anglesAcross({ from, to }: Limit): number[] {
  const steps = 40;
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** Shades where the pattern must not go: from each limit, whose edge has the beam's colour, up to `top`. */
export function shading(
  limits: Limit[],
  edge: Pick<Trace, "series" | "line">,
  { height, top, isPolar }: { height: (gain: number) => number; top: number; isPolar: boolean },
): Trace[] {
  const outline = (some: Limit[], isClosed: boolean): Pick<Trace, "x" | "y"> => {
    const points = some.flatMap((limit) => {
      const angles = isPolar ? anglesAcross(limit) : [limit.from, limit.to];
      const floor = angles.map((angle) => [angle, height(limit.gain)]);
      const roof = angles.map((angle) => [angle, top]).reverse();
      return [...floor, ...(isClosed ? [...roof, floor[0]] : []), [null, null]];
    });
    return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  };
  const wide = limits.filter(({ from, to }) => from < to);
  const [nulls, caps] = [false, true].map((kind) => wide.filter(({ isCap }) => isCap === kind));
  // A null with no width has no edge to draw, and gets a tick at its depth.
  const points = limits.filter(({ from, to }) => from === to);
  const marker = edge.line && { color: edge.line.color, symbol: "line-ew-open", size: 12 };
  return [
    { name: "required null", ...outline(nulls, true), fill: "rgba(0, 0, 0, 0.18)" },
    { name: "sidelobe cap", ...outline(caps, true), fill: "rgba(0, 0, 0, 0.07)" },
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
