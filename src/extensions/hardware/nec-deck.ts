// A beam as input for NEC-2, the full-wave solver. The array transmits; by reciprocity it receives with that pattern.
import type { Beam } from "../../model/beam";
import { requireDipoles } from "../../model/coupling";
import { type Desired, sectorsOf } from "../../model/desired";
import { smallestGapOf } from "../../model/positions";
import { requireNumber } from "../../numerics/guards";

/** Odd, so that one segment is the centre. */
const SEGMENTS = 21;
const CENTRE = (SEGMENTS + 1) / 2;
/** Classic readers cut a card here. */
const COLUMNS = 80;
const SECTOR_STEPS = 100;
/** NEC-2 takes light to travel at 299.8 m/µs, so at this frequency its wavelength is exactly 1 m. */
export const ONE_METRE = { metres: 1, megahertz: 299.8 };

/**
 * Half-wave dipoles along z, at the positions on x. A beam without coupling gets loads of 50 Ω.
 * @param wireRadius in wavelengths
 */
export function necDeck(beam: Beam<Desired>, { metres, megahertz }: typeof ONE_METRE, wireRadius = 1e-5): string {
  const { positions, weights, desired, nulls, coupling: { load } = { load: { re: 50, im: 0 } } } = beam;
  requireDipoles(positions);
  const thickest = Math.min(0.01, smallestGapOf(positions) / 2);
  const expected = `from 1e-9 to under ${thickest} wavelengths, so that the wires are thin and do not touch`;
  requireNumber("wireRadius", wireRadius, expected, (radius) => radius >= 1e-9 && radius < thickest);

  const [tip, radius] = [0.25, wireRadius].map((length) => Number((length * metres).toPrecision(7)));
  const cut = (from: number, count: number, step: number): Card => ["RP", 0, 1, count, 1000, 90, from, 0, step];
  const cards: Card[] = [
    ["CM Half-wave dipoles from movable-antenna. Lengths are in metres."],
    ["CM The azimuth PHI is the angle from the array axis. First come the"],
    ["CM desired direction and each null, and then the sweep."],
    ...(beam.isMet === false ? commentsOf(`MISSES ITS SPECIFICATION. ${beam.verdict}`) : []),
    ["CE"],
    ...positions.map((x, n): Card => ["GW", n + 1, SEGMENTS, x * metres, 0, -tip, x * metres, 0, tip, radius]),
    ["GE", 0],
    ...positions.map((_, n): Card => ["LD", 4, n + 1, CENTRE, CENTRE, load.re, load.im]),
    ["FR", 0, 1, 0, 0, megahertz, 0],
    // NEC-2 reads a voltage below 1e-20 as 1 V, so a silent antenna gets no source.
    ...weights.flatMap(({ re, im }, n): Card[] =>
      Math.hypot(re, im) > 1e-19 ? [["EX", 0, n + 1, CENTRE, 0, re, -im]] : [],
    ),
    ...sectorsOf(desired).map(({ from, to }) =>
      cut(from, from < to ? SECTOR_STEPS + 1 : 1, (to - from) / SECTOR_STEPS),
    ),
    ...nulls.map((angle) => cut(angle, 1, 0)),
    // Last, since xnec2c plots only the last one.
    cut(0, 1801, 0.1),
    ["EN"],
  ];
  return cards.map((card) => `${lineOf(card)}\n`).join("");
}

/** Text as comment cards, in ASCII. */
function commentsOf(text: string): Card[] {
  const lines =
    text
      .replaceAll("°", " deg")
      .replaceAll("×", "x")
      .match(/\S.{0,75}(?= |$)/g) ?? [];
  return lines.map((line) => [`CM ${line}`]);
}

/** A card with as many digits, up to ten, as its columns hold. */
function lineOf([name, ...fields]: Card, digits = 10): string {
  const texts = fields.map((field) => {
    const rounded = Number(field.toPrecision(digits));
    return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
  });
  const line = [name, ...texts].join(" ");
  return line.length <= COLUMNS ? line : lineOf([name, ...fields], digits - 1);
}

type Card = [name: string, ...fields: number[]];
