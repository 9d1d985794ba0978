import { deltaOf } from "../../model/angles";
import { depthDb, FLOOR_DB } from "../../model/decibels";
import { extent } from "../../model/positions";
import { phasor } from "../../numerics/complex";
import { INK, ORANGE } from "../style";
import { fixed } from "../table";
import type { Point } from "./layout";
import type { State } from "./state";
import { antennaColours, dot, group, INTERFERER, label, line, lines, QUIET, type Scene, type Shape } from "./svg";

const CAPTION_HEIGHT = 38;
const LONG_HEADING_WIDTH = 300;
/** In arrows. */
const LEAST_SPAN = 2;

/**
 * The running sums of eq. (8): a unit arrow for each antenna, turned anticlockwise by xΔ turns as in the notebooks.
 * Where the path closes, matched weights make the null, and zero-forcing has nothing to pay for it.
 */
export function pathOf({ positions, desired }: State, angle: number): Point[] {
  const delta = deltaOf(desired, angle);
  const path: Point[] = [[0, 0]];
  positions.forEach((x, n) => {
    const { re, im } = phasor(x * delta);
    path.push([path[n][0] + re, path[n][1] + im]);
  });
  return path;
}

/** Each interferer's phasor path, with its gap and the depth of its null. */
export function drawPaths(scene: Scene): Shape {
  const { state, beam, layout } = scene;
  const { left, top, columns, cellWidth, cellHeight } = layout.paths;
  if (state.nulls.length === 0) return group();
  const goal = state.weights === "matched" ? "Close a path to make its null" : "Close every path for full gain";
  const width = columns * cellWidth;
  const words = width < LONG_HEADING_WIDTH ? goal : `${goal}: one arrow per antenna`;
  const heading = label([left + width / 2, top - 14], words, { fill: QUIET });
  const cells = state.nulls.map((angle, k) => {
    const x = left + ((k % columns) + 0.5) * cellWidth;
    const y = top + Math.floor(k / columns) * cellHeight;
    const height = cellHeight - CAPTION_HEIGHT;
    const path = pathOf(state, angle);
    const gap = fixed(Math.hypot(...path[path.length - 1]), 2);
    const depth = beam && depthDb(beam.nullGains[k], beam.gain);
    const decibels = depth !== undefined && (depth >= -FLOOR_DB ? `> ${-FLOOR_DB}` : fixed(depth, 1));
    return group(
      arrows(scene, fitted(path, [x, y + height / 2], cellWidth - 18, height - 12)),
      label([x, y + height + 9], `${Number(angle.toFixed(2))}°: ${gap === "0.00" ? "closed" : `gap ${gap}`}`, {
        fill: INTERFERER,
        "font-weight": "bold",
      }),
      label([x, y + height + 25], decibels ? `null ${decibels} dB` : "no beam"),
    );
  });
  return group(heading, ...cells);
}

/** The path in pixels. A tight knot is enlarged only so far, so that its arrows still look like unit steps. */
function fitted(path: Point[], [x, y]: Point, width: number, height: number): Point[] {
  const [[left, right], [low, high]] = [0, 1].map((axis) => extent(path.map((point) => point[axis])));
  const scale = Math.min(width / Math.max(LEAST_SPAN, right - left), height / Math.max(LEAST_SPAN, high - low));
  return path.map(([re, im]) => [x + scale * (re - (left + right) / 2), y - scale * (im - (low + high) / 2)]);
}

function arrows({ state, active }: Scene, points: Point[]): Shape {
  const strokes = state.positions.map((_, n): Point[] => {
    const [[x0, y0], [x, y]] = [points[n], points[n + 1]];
    const heading = Math.atan2(y - y0, x - x0);
    const size = Math.min(6, 0.4 * Math.hypot(x - x0, y - y0));
    const barb = (turn: number): Point => [x - size * Math.cos(heading + turn), y - size * Math.sin(heading + turn)];
    return [points[n], [x, y], barb(0.45), barb(-0.45), [x, y]];
  });
  const colours = antennaColours(state);
  const inColour = (colour: string): Point[][] => strokes.filter((_, n) => colours[n] === colour);
  return group(
    line([points[0], points[points.length - 1]], ORANGE, 3.5),
    ...[...new Set(colours)].map((colour) => lines(inColour(colour), colour, 1.8)),
    active?.kind === "antenna" && line(strokes[active.index], INK, 3.5),
    dot(points[0], 3, INK),
  );
}
