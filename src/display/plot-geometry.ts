import { cosDegrees, requireAngle } from "../model/angles";
import { extent, readPositions } from "../model/positions";
import { requireOptions } from "../numerics/guards";
import { type Figure, onePanel } from "./figure";
import { type FigureFormat, FORMAT_OPTIONS, type Trace } from "./panel";
import { BLUE, GREEN, GREY, INK, VERMILION } from "./style";

/**
 * The letter's Fig. 1: a plane wave reaches a line of antennas. It shows the wavefront through the origin, and the
 * path x·cos θ by which the wave reaches each antenna before that front.
 * @example plotGeometry([0, 0.5, 1.4, 2], 60)
 */
export function plotGeometry(positions: ArrayLike<number>, angle: number, options: FigureFormat = {}): Figure {
  requireOptions(options, FORMAT_OPTIONS);
  const x = readPositions(positions);
  const cos = cosDegrees(requireAngle("angle", angle));
  const sin = Math.sqrt(1 - cos ** 2);
  const [left, right] = extent([0, ...x]);
  const size = Math.max(1, right - left);
  /** For each antenna, its ray for this distance toward the source. */
  const rays = (length: (at: number) => number): Pick<Trace, "x" | "y"> => ({
    x: x.flatMap((at) => [at, at + length(at) * cos, null]),
    y: x.flatMap((at) => [0, length(at) * sin, null]),
  });
  const arc = Array.from({ length: 25 }, (_, i) => (i * angle * Math.PI) / (24 * 180));
  const radius = 0.09 * size;
  const traces: Trace[] = [
    { x: [left - size, right + size], y: [0, 0], line: { color: INK, width: 1 } },
    {
      name: "rays from the source",
      ...rays(() => 0.9 * size),
      line: { color: GREY, width: 1 },
    },
    {
      name: "wavefront",
      x: [-size * sin, size * sin],
      y: [size * cos, -size * cos],
      line: { color: GREEN, dash: "dash" },
    },
    {
      name: "path difference x cos θ",
      ...rays((at) => -at * cos),
      line: { color: VERMILION, width: 4 },
    },
    {
      x: arc.map((a) => right + radius * Math.cos(a)),
      y: arc.map((a) => radius * Math.sin(a)),
      line: { color: INK, width: 1 },
    },
    {
      x: [right + 1.5 * radius * Math.cos(arc[12])],
      y: [1.5 * radius * Math.sin(arc[12])],
      labels: { text: ["θ"], position: "middle center" },
    },
    { name: "antennas", x, y: x.map(() => 0), marker: { color: BLUE, size: 13, symbol: "triangle-down" } },
  ];
  return onePanel(
    {
      title: `A plane wave from θ = ${angle}°`,
      x: { label: "position x (wavelengths)", range: [left - 0.6 * size, right + 0.6 * size] },
      y: { label: "height (wavelengths)", range: [-0.55 * size, 0.6 * size] },
      traces,
      height: 320,
      isToScale: true,
    },
    `Parallel rays reach ${x.length} antennas on a line, each x·cos θ ahead of the wavefront through the origin.`,
    options,
  );
}
