import { readWeights } from "../model/pattern";
import type { Complex } from "../numerics/complex";
import { requireList, requireOptions } from "../numerics/guards";
import { magnitude } from "./compare";
import { type Figure, onePanel } from "./figure";
import { type FigureFormat, FORMAT_OPTIONS, runsOf, squareRanges, type Trace } from "./panel";
import { roundWithin } from "./rounding";
import { BLUE, groupColour, INK, ORANGE } from "./style";
import { formatCell } from "./table";

/**
 * Draws complex numbers as arrows laid head to tail, with their sum. The sum is zero when the path closes.
 * @param options.groups colours the arrows in runs of these sizes, as in `plotLayout`
 * @example plotPhasors(steeringVector([0, 0.5, 1, 1.5], 60))
 */
export function plotPhasors(
  terms: readonly Complex[],
  options: { title?: string; groups?: ArrayLike<number> } & FigureFormat = {},
): Figure {
  const path = [{ re: 0, im: 0 }];
  for (const { re, im } of readWeights(terms, requireList("terms", terms, 10_000).length)) {
    const last = path[path.length - 1];
    path.push({ re: last.re + re, im: last.im + im });
  }
  requireOptions(options, ["title", "groups", ...FORMAT_OPTIONS]);
  const sum = path[path.length - 1];
  const length = formatCell(roundWithin(Math.min(1, magnitude(terms)), magnitude(sum), 2), 2);
  const [x, y] = [path.map(({ re }) => re), path.map(({ im }) => im)];
  const [xRange, yRange] = squareRanges(x, y);
  const arrows = runsOf(terms.length, options.groups).map(([start, end], group): Trace => {
    const color = options.groups ? groupColour(group) : BLUE;
    const size = x.slice(start, end + 1).map((_, n) => (n === 0 ? 0 : 13));
    const marker = { color, symbol: "arrow", angleref: "previous", size };
    return { x: x.slice(start, end + 1), y: y.slice(start, end + 1), line: { color }, marker };
  });
  return onePanel(
    {
      title: `${options.title ?? "Phasors"}: |sum| = ${length}`,
      x: { label: "real part", range: xRange },
      y: { label: "imaginary part", range: yRange },
      traces: [
        ...arrows,
        { name: "sum", x: [0, sum.re], y: [0, sum.im], line: { color: ORANGE, width: 3 } },
        { name: "start", x: [0], y: [0], marker: { color: INK, size: 7 } },
      ],
      height: 300,
      isToScale: true,
    },
    `${terms.length} arrows laid head to tail in the complex plane.`,
    options,
  );
}
