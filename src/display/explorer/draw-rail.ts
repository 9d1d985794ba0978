import { GREY, GRID, INK } from "../style";
import { fixed } from "../table";
import { gripDrop, railPoint, type Point } from "./layout";
import { tidy } from "./state";
import { antennaColours, box, dot, group, label, line, ON_KNOB, QUIET, type Scene, type Shape, still } from "./svg";

const stillRuler = /* @__PURE__ */ still(ruler);

/** The rail with its scale. Each antenna rides a carriage as wide as the least spacing, so they touch at that limit. */
export function drawRail(scene: Scene): Shape {
  const { state, layout, active } = scene;
  const { y, scale } = layout.rail;
  const carriage = scale * state.minSpacing;
  const knob = Math.max(state.positions.length > 24 ? 3 : 6, Math.min(11, carriage / 2 - 0.5));
  const colours = antennaColours(state);
  const places = state.positions.map((position) => railPoint(layout, state, position));

  const carriages = places.map((at, n) =>
    box(at, Math.max(0, carriage - 1), 14, colours[n], { "fill-opacity": "0.25" }),
  );
  const antennas = places.map(([x], n) => {
    const isActive = active?.kind === "antenna" && active.index === n;
    const colour = isActive ? INK : colours[n];
    const half = Math.min(6, knob);
    const mast: Point[] = [
      [x, y],
      [x, y - 18],
      [x - half, y - 27],
      [x + half, y - 27],
      [x, y - 18],
    ];
    const [stem, grip] = [33, gripDrop(layout, n)].map((drop): Point => [x, y + drop]);
    return group(
      layout.gripRows > 0 && group(line([stem, grip], colour, 1), dot(grip, 13, colour)),
      line(mast, colour, 1.8),
      dot([x, y], knob, colour, { stroke: "white" }),
      (layout.gripRows > 0 || (knob >= 8 && state.groups.length === 0)) && label(grip, String(n + 1), ON_KNOB),
      isActive && label([x, y - 41], fixed(state.positions[n], 2), { "font-weight": "bold" }),
    );
  });
  return group(stillRuler(scene), ...carriages, ...antennas);
}

function ruler({ state, layout }: Scene): Shape {
  const { railStart, maxAperture, minSpacing } = state;
  const { y, scale } = layout.rail;
  const railEnd = railStart + maxAperture;
  const least = (28 + 7 * String(Math.round(railEnd)).length) / scale;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  const first = Math.ceil(railStart / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(railEnd / step + 1e-9) - first + 1 }, (_, i) => {
    const position = tidy((first + i) * step);
    const [x] = railPoint(layout, state, position);
    return group(box([x, y + 15], 1, 5, GREY), label([x, y + 25], String(position), { fill: QUIET }));
  });
  const ends = [railStart - minSpacing / 2, railEnd + minSpacing / 2].map((end) => railPoint(layout, state, end));
  const caption = `position in wavelengths, at least ${Number(minSpacing.toPrecision(3))} apart`;
  return group(
    line(ends, GRID, 6),
    ...ends.map((end) => box(end, 3, 20, GREY)),
    ...ticks,
    label([layout.width / 2, layout.height - 9], caption, { fill: QUIET }),
  );
}
