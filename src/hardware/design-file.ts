// Designs as files. docs/formats.md describes both formats; a file of a released version must always load.
import { type Beam, readBeam } from "../model/beam";
import type { Complex } from "../model/complex";
import { describe, type Input, requireChoice, requireNumber, requireNumbers, requireOptions } from "../model/guards";

const FORMAT = "movable-antenna-design";
const FORMAT_VERSION = 1;
/** The speed of light in mm/s, exact by the definition of the metre. */
const LIGHT_SPEED = 299_792_458_000;

interface DesignFile {
  format: string;
  formatVersion: number;
  units: { positions: "wavelengths" | "mm"; angles: string; gains: string };
  conventions: Record<string, string>;
  carrierFrequencyHz: number | null;
  /** In the unit of the positions. */
  wavelength: number;
  desired: number;
  nulls: readonly number[];
  positions: number[];
  weights: Complex[];
  gain: number;
  nullGains: number[];
}

/**
 * A beam as the text of a JSON or CSV file, with every digit kept. JSON also holds the directions, units and
 * conventions; CSV has one row for each antenna.
 * @param options.format "json" (default) or "csv"
 * @param options.carrierFrequency in hertz. With it positions are in millimetres, and without it in wavelengths.
 * @example writeFileSync("array.csv", exportDesign(beam, { format: "csv", carrierFrequency: 28e9 }))
 */
export function exportDesign(
  beam: Input<Beam>,
  options: { format?: "json" | "csv"; carrierFrequency?: number } = {},
): string {
  const { desired, nulls, positions, weights, gain, nullGains } = readBeam(beam);
  requireOptions(options, ["format", "carrierFrequency"]);
  const { format = "json", carrierFrequency } = options;
  requireChoice("format", format, ["json", "csv"]);
  const expected = "in hertz, from 1e3 to 1e15, such as 28e9 for 28 GHz";
  if (carrierFrequency !== undefined)
    requireNumber("carrierFrequency", carrierFrequency, expected, (f) => f >= 1e3 && f <= 1e15);

  const wavelength = carrierFrequency === undefined ? 1 : LIGHT_SPEED / carrierFrequency;
  const file: DesignFile = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    units: { positions: carrierFrequency === undefined ? "wavelengths" : "mm", angles: "degrees", gains: "linear" },
    conventions: {
      angles: "from the array axis, 0 to 180; broadside is 90",
      steeringVector: "a[n] = exp(+j*2*pi*positions[n]/wavelength*cos(angle))",
      gain: "abs(sum(conj(a[n])*weights[n]))^2",
    },
    carrierFrequencyHz: carrierFrequency ?? null,
    wavelength,
    desired,
    nulls,
    positions: positions.map((x) => x * wavelength),
    weights,
    gain,
    nullGains,
  };
  return format === "json" ? `${JSON.stringify(file, null, 2)}\n` : toCsv(file);
}

/** Every field is a number or a fixed name, so none needs quoting. */
function toCsv({ units, positions, weights }: DesignFile): string {
  const rows = weights.map(({ re, im }, n) => [
    n + 1,
    positions[n],
    re,
    im,
    Math.hypot(re, im),
    (Math.atan2(im, re) * 180) / Math.PI,
  ]);
  const header = ["antenna", `position_${units.positions}`, "weight_re", "weight_im", "magnitude", "phase_degrees"];
  return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/**
 * Reads the JSON that `exportDesign` wrote. Positions come back in wavelengths, and the gains are measured afresh.
 * @example importDesign(readFileSync("array.json", "utf8"))
 */
export function importDesign(json: string): Beam {
  if (typeof json !== "string") throw new TypeError(`json must be the text of a design file; got ${describe(json)}.`);
  let file: DesignFile | null;
  try {
    file = JSON.parse(json.replace(/^\uFEFF/, "")) as DesignFile | null;
  } catch (cause) {
    throw new RangeError(`json must be what exportDesign writes with format "json"; ${String(cause)}`, { cause });
  }
  if (file?.format !== FORMAT) throw new RangeError(`format must be "${FORMAT}"; got ${describe(file?.format)}.`);
  const version = `${FORMAT_VERSION} (a newer file needs a newer movable-antenna)`;
  requireNumber("formatVersion", file.formatVersion, version, (v) => v === FORMAT_VERSION);
  const wavelength = requireNumber("wavelength", file.wavelength, "a number above 0", (x) => x > 0);
  return readBeam({ ...file, positions: requireNumbers("positions", file.positions).map((x) => x / wavelength) });
}
