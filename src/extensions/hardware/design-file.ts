// Designs as files. docs/formats.md describes the formats; a file of any version must always load.
import { type Beam, type BeamFor, type DerivedBeam, readAnyBeam } from "../../model/beam";
import type { Coupling } from "../../model/coupling";
import type { Desired } from "../../model/desired";
import { FIELD_NAMES, type Specification } from "../../model/fields";
import { withVerdict } from "../../model/met-or-refused";
import { LIGHT_SPEED } from "../../model/scenario";
import { specificationOf } from "../../model/specification";
import type { Complex } from "../../numerics/complex";
import { csvOf } from "../../numerics/csv";
import {
  describe,
  type Input,
  requireChoice,
  requireNumber,
  requireNumbers,
  requireObject,
  requireOptions,
} from "../../numerics/guards";
import { necDeck, ONE_METRE } from "./nec-deck";

const FORMAT = "movable-antenna-design";

interface DesignFile {
  format: string;
  formatVersion: number;
  units: { positions: "wavelengths" | "mm"; angles: string; gains: string };
  conventions: Record<string, string>;
  carrierFrequencyHz: number | null;
  /** In the unit of the positions. */
  wavelength: number;
  desired: Desired;
  nulls: readonly number[];
  positions: number[];
  weights: Complex[];
  gain: number;
  desiredGains?: number[];
  nullGains: number[];
  coupling?: Coupling;
  specification?: Specification;
  isMet?: boolean;
  verdict?: string;
  /** These two are read and never written. They hold what was asked, in a file that may have no `specification`. */
  requirements?: Specification;
  leftOut?: { field: string; value: unknown }[];
}

/** Coupling changes what the weights mean, and a list what the gain means, so an older reader must refuse them. */
function versionFor({ desired, coupling }: Pick<DesignFile, "desired" | "coupling">): number {
  if (Array.isArray(desired)) return 3;
  return coupling?.load ? 2 : 1;
}

/**
 * A beam as the text of a file. JSON holds all of it, with units and conventions; CSV has one row for each antenna.
 * JSON and CSV keep every digit.
 * A NEC-2 deck builds it of half-wave dipoles, with the beam's own loads or else 50 Ω.
 * @param options.format "json" (default), "csv" or "nec"
 * @param options.carrierFrequency in hertz, by default the beam's own. With one, positions are in millimetres, and
 * with none or null in wavelengths. A deck is in metres, and without a carrier its wavelength is 1 m.
 * @param options.wireRadius of a deck's dipoles, in wavelengths, default 1e-5
 * @param options.allowMiss writes a CSV or deck even of a beam that misses its specification, and marks the file
 * @throws RangeError for a CSV or deck of such a beam, without `allowMiss`
 * @example exportDesign(singleNullArray({ antennas: 4, desired: 90, nulls: [60] }), { format: "csv" })
 */
export function exportDesign(
  beam: Input<Beam<Desired>>,
  options: {
    format?: "json" | "csv" | "nec";
    carrierFrequency?: number | null;
    wireRadius?: number;
    allowMiss?: boolean;
  } = {},
): string {
  const valid = withVerdict(readAnyBeam(beam, FIELD_NAMES), beam);
  requireOptions(options, ["format", "carrierFrequency", "wireRadius", "allowMiss"]);
  const { format = "json", carrierFrequency: given = valid.specification?.carrierFrequency, wireRadius } = options;
  requireChoice("format", format, ["json", "csv", "nec"]);
  const { carrierFrequency } = specificationOf({ carrierFrequency: given });
  if (valid.isMet === false && format !== "json" && options.allowMiss !== true) {
    throw new RangeError(
      `This design misses its specification. ${valid.verdict} To write it all the same, marked, give allowMiss: true.`,
    );
  }

  const wavelength = carrierFrequency === undefined ? 1 : LIGHT_SPEED / carrierFrequency;
  if (format === "nec") {
    const carrier = carrierFrequency ? { metres: wavelength / 1000, megahertz: carrierFrequency / 1e6 } : ONE_METRE;
    return necDeck(valid, carrier, wireRadius);
  }
  if (wireRadius !== undefined) throw new RangeError(`wireRadius is for format "nec"; got format "${format}".`);
  const file = toFile(valid, wavelength, carrierFrequency);
  return format === "json" ? `${JSON.stringify(file, null, 2)}\n` : toCsv(file);
}

/** Fields that are undefined are not written. */
function toFile(beam: Beam<Desired>, wavelength: number, carrierFrequency?: number): DesignFile {
  const { desired, nulls, positions, weights, gain, desiredGains, nullGains, coupling, isMet, verdict } = beam;
  const specification = {
    ...beam.specification,
    carrierFrequency: undefined,
    ...(coupling && { coupling: undefined }),
  };
  const isSpecified = Object.values(specification).some((value) => value !== undefined);
  return {
    format: FORMAT,
    formatVersion: versionFor(beam),
    units: { positions: carrierFrequency === undefined ? "wavelengths" : "mm", angles: "degrees", gains: "linear" },
    conventions: {
      angles: "from the array axis, 0 to 180; broadside is 90",
      steeringVector: "a[n] = exp(+j*2*pi*positions[n]/wavelength*cos(angle))",
      gain: "abs(sum(conj(a[n])*weights[n]))^2",
      ...(desiredGains && { desired: "angles and sectors; desiredGains has the least gain in each, gain their least" }),
      ...(coupling && {
        coupling: "half-wave dipoles side by side: a becomes (Z11 + load)*inv(Z + load*I)*a, in ohms",
      }),
      ...(isSpecified && { specification: "its lengths are in wavelengths, whatever the unit of the positions" }),
    },
    carrierFrequencyHz: carrierFrequency ?? null,
    wavelength,
    desired,
    nulls,
    positions: carrierFrequency ? positions.map((x) => tidied(x * wavelength)) : positions,
    weights,
    gain,
    desiredGains,
    nullGains,
    coupling,
    specification: isSpecified ? specification : undefined,
    isMet,
    verdict,
  };
}

/** Undoes the rounding of a trip from millimetres to wavelengths and back: 111.5, not 111.49999999999999. */
function tidied(millimetres: number): number {
  const short = Number(millimetres.toPrecision(12));
  return Math.abs(short - millimetres) <= 4 * Number.EPSILON * Math.abs(short) ? short : millimetres;
}

function toCsv({ units, positions, weights, coupling, isMet }: DesignFile): string {
  const rows = weights.map(({ re, im }, n) => [
    n + 1,
    positions[n],
    re,
    im,
    Math.hypot(re, im),
    (Math.atan2(im, re) * 180) / Math.PI,
    ...(coupling ? [coupling.load.re, coupling.load.im] : []),
    ...(isMet === false ? [1] : []),
  ]);
  const header = ["antenna", `position_${units.positions}`, "weight_re", "weight_im", "magnitude", "phase_degrees"];
  if (coupling) header.push("coupling_load_re_ohms", "coupling_load_im_ohms");
  // The header says it, so that the rows stay numbers.
  if (isMet === false) header.push("misses_specification");
  return csvOf([header, ...rows]);
}

/**
 * Reads the JSON that `exportDesign` wrote. Positions come back in wavelengths, with the specification and the
 * carrier. The gains and any verdict are measured afresh.
 * In TypeScript, `importDesign<number[]>(json)` types the result as a beam whose `desired` is a list.
 * @example importDesign(exportDesign(singleNullArray({ antennas: 4, desired: 90, nulls: [60] }))).gain // 4
 */
export function importDesign<D extends Desired = number>(json: string): BeamFor<D, DerivedBeam> {
  if (typeof json !== "string") {
    throw new TypeError(`json must be text, as from readFileSync(path, "utf8"); got ${describe(json)}.`);
  }
  let file: DesignFile | null;
  try {
    file = JSON.parse(json.replace(/^\uFEFF/, "")) as DesignFile | null;
  } catch (cause) {
    throw new RangeError(
      `json must be what exportDesign writes with format "json", saved in the UTF-8 encoding; ${String(cause)}`,
      { cause },
    );
  }
  if (file?.format !== FORMAT) throw new RangeError(`format must be "${FORMAT}"; got ${describe(file?.format)}.`);
  const versions = "1, 2 with coupling, or 3 with a list for desired (a newer file needs a newer movable-antenna)";
  const version = requireNumber("formatVersion", file.formatVersion, versions, (v) => v === versionFor(file));
  const wavelength = requireNumber("wavelength", file.wavelength, "a number above 0", (x) => x > 0);
  const positions = requireNumbers("positions", file.positions).map((x) => x / wavelength);
  const { weights, desired, nulls, coupling } = file;
  const beam = readAnyBeam({ positions, weights, desired, nulls, ...(version > 1 && { coupling }) });
  const asked = { specification: specificationIn(file), carrierFrequency: file.carrierFrequencyHz };
  return withVerdict(beam, { ...file, requirements: undefined, ...asked }) as BeamFor<D, DerivedBeam>;
}

/** `specification` is the source of each field. The other two only fill its gaps. */
function specificationIn({ specification = {}, requirements, leftOut }: DesignFile): Specification {
  requireObject("specification", specification, "{ maxAperture: 8 }");
  const listed = (Array.isArray(leftOut) ? leftOut : []).flatMap((entry) => {
    try {
      return Object.entries(specificationOf({ [entry.field]: entry.value }));
    } catch {
      // The list may hold any value. One that no function takes must not keep the file from opening.
      return [];
    }
  });
  return { ...requirements, ...Object.fromEntries(listed), ...specification };
}
