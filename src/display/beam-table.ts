import { type Beam, measureBeam } from "../model/beam";
import { depthDb, FLOOR_DB } from "../model/decibels";
import { DISPLAY, displayable, escapeMarkup, type MimeBundle } from "./displayable";
import { radiansNote } from "./radians";
import { fixed, renderGrid } from "./table";

const PER_ROW = 10;
const MAX_SHOWN = 40;

/** How a beam shows when it ends a cell: its gain and null depths, and each antenna's position and weight. */
export function beamBundle(beam: Beam): MimeBundle {
  const { positions, weights, desired, nulls, nullGains, gain, aperture } = measureBeam(
    beam.positions,
    beam.weights,
    beam,
  );
  const depths = nulls.map((angle, k) => {
    const depth = depthDb(nullGains[k], gain);
    return `${depth >= -FLOOR_DB ? `over ${-FLOOR_DB}` : fixed(depth, 1)} dB at ${angle}°`;
  });
  const note = radiansNote(beam);
  const lines = [
    `Gain ${fixed(gain, 4)} of ${positions.length} toward ${desired}°. Aperture ${fixed(aperture, 4)} wavelengths.`,
    ...(nulls.length > 0 ? [`Null depth: ${depths.join(", ")}.`] : []),
    ...(note ? [note] : []),
    ...(positions.length > MAX_SHOWN ? [`The first ${MAX_SHOWN} antennas:`] : []),
  ];

  const grids = [];
  for (let start = 0; start < Math.min(MAX_SHOWN, positions.length); start += PER_ROW) {
    const shown = weights.slice(start, start + PER_ROW);
    const grid = [
      ["antenna", ...shown.map((_, n) => String(start + n + 1))],
      ["position (λ)", ...shown.map((_, n) => fixed(positions[start + n], 3))],
      // Rounding decides between −180 and 180, so only one is shown.
      [
        "phase (°)",
        ...shown.map(({ re, im }) => fixed((Math.atan2(im, re) * 180) / Math.PI, 1).replace("-180.0", "180.0")),
      ],
      ["magnitude", ...shown.map(({ re, im }) => fixed(Math.hypot(re, im), 3))],
    ];
    grids.push(renderGrid(grid, (column) => column === 0));
  }
  return displayable(
    [...lines, ...grids.map(({ text }) => text)].join("\n"),
    [...lines.map((line) => `<div>${escapeMarkup(line)}</div>`), ...grids.map(({ html }) => html)].join("\n"),
  )[DISPLAY]();
}
