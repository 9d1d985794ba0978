import { zeroForcingOf } from "../letter/zero-forcing";
import { type Beam, readBeam } from "../model/beam";
import { refuseCoupling } from "../model/scenario";
import { type Input, requireOptions } from "../numerics/guards";
import { type Figure, onePanel } from "./figure";
import { type FigureFormat, FORMAT_OPTIONS, type Trace } from "./panel";
import { GREEN, GREY, INK, VERMILION } from "./style";

type Point = [x: number, y: number];

/**
 * Zero-forcing as a right triangle, eqs. (4) and (5). The signal's steering vector a₀ is the sum of p, its projection
 * on the interferers' vectors, and the rest r. ‖p‖² is the loss and ‖r‖² the gain. The beam's weights play no part.
 * @example plotProjection(zeroForcing(uniformPositions(8), { desired: 90, nulls: [30, 82, 100] }))
 */
export function plotProjection(beam: Input<Beam>, options: FigureFormat = {}): Figure {
  requireOptions(options, FORMAT_OPTIONS);
  const valid = readBeam(beam);
  refuseCoupling("plotProjection", valid, "Use plotPattern");
  const { gain, loss } = zeroForcingOf(valid.positions, valid);
  // Rounded, because the root would turn a loss of mere rounding into a visible number.
  const [p, r, length] = [loss, gain, valid.positions.length].map((square) => Math.sqrt(Number(square.toFixed(9))));
  const range: Point = [-0.15 * length, 1.15 * length];
  const arc = Array.from({ length: 31 }, (_, i) => (i * Math.PI) / 60);
  return onePanel(
    {
      title: `‖p‖² = ${loss.toFixed(2)} lost, ‖r‖² = ${gain.toFixed(2)} kept`,
      x: { label: "along the interferers' vectors", range },
      y: { label: "orthogonal to them", range },
      traces: [
        // Where the tip of a₀ can lie.
        {
          x: arc.map((angle) => length * Math.cos(angle)),
          y: arc.map((angle) => length * Math.sin(angle)),
          line: { color: GREY, width: 0.5 },
        },
        ...arrow("p", [0, 0], [p, 0], VERMILION, "bottom center"),
        ...arrow("r", [p, 0], [p, r], GREEN, "middle right"),
        ...arrow("a₀", [0, 0], [p, r], INK, "top left"),
      ],
      height: 300,
      isToScale: true,
    },
    "A right triangle: the signal's steering vector a₀ is its projection p on the interferers' vectors, plus the rest r.",
    options,
  );
}

/** An arrow, and its name at its middle. */
function arrow(name: string, from: Point, to: Point, color: string, position: string): Trace[] {
  const [x, y] = [0, 1].map((axis) => [from[axis], to[axis]]);
  const isPoint = x[0] === x[1] && y[0] === y[1];
  const marker = { color, symbol: "arrow", angleref: "previous", size: [0, isPoint ? 0 : 14] };
  return [
    { x, y, line: { color, width: 2.5 }, marker },
    { x: [(x[0] + x[1]) / 2], y: [(y[0] + y[1]) / 2], labels: { text: [name], position } },
  ];
}
