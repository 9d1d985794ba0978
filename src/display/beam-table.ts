import { type Beam, measureBeam, type RobustBeam } from "../model/beam";
import { decibelsOf, depthDb, FLOOR_DB } from "../model/decibels";
import { type Desired, desiredInWords } from "../model/desired";
import { withVerdict } from "../model/met-or-refused";
import { LIGHT_SPEED } from "../model/scenario";
import type { Outcome } from "../model/verdict";
import { DISPLAY, displayable, escapeMarkup, formatValue, type MimeBundle } from "./displayable";
import { radiansNote } from "./radians";
import { fixed, formatCell, renderGrid } from "./table";

const PER_ROW = 10;
const MAX_SHOWN = 40;
const BEST_ON_GRID = "No choice of places on this step does better: each was tried or ruled out.";
const SEARCHED_ON_GRID = "This is the best choice of places that a search found. A better one may exist.";

/** How a beam shows when it ends a cell: its gain and null depths, any requirements, and each antenna's position and weight. */
export function beamBundle(beam: Beam<Desired> & Pick<RobustBeam, "isBestOnGrid">): MimeBundle {
  const measured = measureBeam(beam.positions, beam.weights, beam);
  const { positions, weights, desired, nulls, nullGains, gain, desiredGains = [], aperture, coupling } = measured;
  const gains = desiredGains.map((each, m) => `${formatGain(each)} for ${desiredInWords(desired)[m]}`);
  const depths = nulls.map((angle, k) => `${formatDepth(depthDb(nullGains[k], gain), 1)} dB at ${angle}°`);
  const { verdict, outcomes, specification } = withVerdict(measured, beam);
  const millimetres = specification?.carrierFrequency && LIGHT_SPEED / specification.carrierFrequency;
  const note = radiansNote(beam);
  const lines = [
    `Gain ${formatGain(gain)} ${outOfToward(measured)}. Aperture ${fixed(aperture, 4)} wavelengths.`,
    ...(gains.length > 1 ? [`Gain for each: ${gains.join(", ")}.`] : []),
    ...(nulls.length > 0 ? [`Null depth: ${depths.join(", ")}.`] : []),
    ...(coupling ? [`Each load is ${formatCell(coupling.load, 1)} Ω, and gain is relative to one lone dipole.`] : []),
    ...(millimetres ? [`All lengths are in wavelengths, of ${formatValue(millimetres)} mm each.`] : []),
    ...(note ? [note] : []),
    ...(verdict ? [verdict] : []),
    ...(beam.isBestOnGrid === undefined ? [] : [beam.isBestOnGrid ? BEST_ON_GRID : SEARCHED_ON_GRID]),
    ...(positions.length > MAX_SHOWN ? [`The first ${MAX_SHOWN} antennas are listed.`] : []),
  ];

  const grids = outcomes?.length ? [outcomeGrid(outcomes)] : [];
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

/** What a gain is set against, and where it is taken. For coupled antennas N is no limit. */
export function outOfToward({ positions, coupling, desired }: Beam<Desired>): string {
  const outOf = coupling ? `from ${positions.length} coupled dipoles` : `of ${positions.length}`;
  return `${outOf} ${typeof desired === "number" ? "toward" : "at worst over"} ${desiredInWords(desired).join(", ")}`;
}

/** A nearest miss may have spent nearly all its gain, and that is not 0. */
function formatGain(gain: number): string {
  return gain < 0.01 && decibelsOf(gain) > FLOOR_DB ? gain.toPrecision(3) : fixed(gain, 4);
}

function formatDepth(decibels: number, places: number): string {
  return decibels >= -FLOOR_DB ? `over ${-FLOOR_DB}` : fixed(decibels, places);
}

function outcomeGrid(outcomes: Outcome[]): { text: string; html: string } {
  const rows = outcomes.map(({ requirement, requiredDb, achievedDb, isMet }) => [
    requirement,
    fixed(requiredDb, 2),
    formatDepth(achievedDb, 2),
    isMet ? "yes" : "no",
  ]);
  return renderGrid([["requirement", "depth asked (dB)", "at worst (dB)", "met"], ...rows], (column) => column === 0);
}
