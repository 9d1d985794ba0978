// Ours, not the letter's. Every field that a scenario or beam may hold: its range, and the functions that design for it.
import { describe, requireInteger, requireNumber, requirePositive } from "../numerics/guards";
import { type Coupling, readCoupling } from "./coupling";
import { FLOOR_DB } from "./decibels";
import { MAX_ANTENNAS } from "./positions";

/** What was asked of a design, besides its directions: the fields of a `RobustScenario`, and a carrier. */
export interface Specification {
  antennas?: number;
  minSpacing?: number;
  maxAperture?: number;
  positionStep?: number;
  nullDepthDb?: number;
  angleError?: number;
  bandwidth?: number;
  sidelobeDepthDb?: number;
  mainLobeWidth?: number;
  coupling?: Coupling;
  /** In hertz. It puts a file's positions in millimetres; the lengths here are wavelengths all the same. */
  carrierFrequency?: number;
}

export type FieldName = keyof Specification;

interface Field {
  /** Validates and copies. */
  read: (name: string, value: unknown) => number | Coupling;
  takenBy: string;
}

/** The share by which rounding may break a limit on the positions. */
export const ROUNDING = 1e-6;
const DESIGNERS = "designArray or robustArray";
const DEPTH = `dB below the signal, at most ${-FLOOR_DB}, such as 30`;

const REQUIREMENTS = {
  nullDepthDb: requirement(`more than 0 ${DEPTH}`, (x) => x > 0 && x <= -FLOOR_DB),
  angleError: requirement("from 0 to 180 degrees", (x) => x >= 0 && x <= 180),
  bandwidth: requirement("a fraction of the carrier from 0 to under 2, such as 0.05 for 5%", (x) => x >= 0 && x < 2),
  sidelobeDepthDb: requirement(`given with mainLobeWidth, as 0 or more ${DEPTH}`, (x) => x >= 0 && x <= -FLOOR_DB),
  mainLobeWidth: requirement("given with sidelobeDepthDb, as more than 0 and at most 360°", (x) => x > 0 && x <= 360),
};

export const FIELDS: Record<FieldName, Field> = {
  coupling: { read: (_, value) => readCoupling(value as Coupling), takenBy: "robustArray or withCoupling" },
  ...REQUIREMENTS,
  antennas: { read: (name, value) => requireInteger(name, value, 1, MAX_ANTENNAS), takenBy: DESIGNERS },
  minSpacing: { read: requirePositive, takenBy: DESIGNERS },
  maxAperture: { read: requirePositive, takenBy: DESIGNERS },
  positionStep: { read: requirePositive, takenBy: "robustArray or snapPositions" },
  carrierFrequency: {
    read: (name, value) =>
      requireNumber(name, value, "in hertz, from 1e3 to 1e15, such as 28e9 for 28 GHz", (f) => f >= 1e3 && f <= 1e15),
    takenBy: "exportDesign",
  },
};

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];
export const REQUIREMENT_NAMES = Object.keys(REQUIREMENTS) as (keyof typeof REQUIREMENTS)[];

/** The fields that state another kind of problem, and the functions that solve it. */
const OTHER_PROBLEMS = new Map(["signal", "interferers"].map((name) => [name, "multipathArray or multipathWeights"]));

/** What our results report. None of it asks for anything, so a result can be passed on. */
const REPORTED = new Set([
  ...["positions", "weights", "gain", "loss", "aperture", "nullGains", "desiredGains", "specification"],
  ...["f", "q", "d", "stageNulls", "blocks", "fullGain", "lowerBound"],
  ...["requirements", "isMet", "shortfallDb", "outcomes", "excess", "isBestOnGrid"],
]);

/**
 * Refuses any field that is neither in `own` nor in a specification, unless it holds text or is part of a result.
 * @param name what to call the object in a message
 */
export function requireKnownFields(name: string, object: object, own: readonly string[]): void {
  const isResult = "positions" in object && "weights" in object;
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined || value === null || typeof value === "string") continue;
    if (own.includes(key) || Object.hasOwn(FIELDS, key) || (isResult && REPORTED.has(key))) continue;
    const taker = OTHER_PROBLEMS.get(key);
    throw new TypeError(
      (taker ? `This function cannot honour ${key}: use ${taker}.` : `Unknown field ${describe(key)} in the ${name}.`) +
        ` The known fields are ${[...new Set([...own, ...FIELD_NAMES])].join(", ")}. A field of your own may hold text.`,
    );
  }
}

function requirement(expected: string, accepts: (value: number) => boolean): Field {
  return {
    read: (name, value) => requireNumber(name, value, expected, accepts),
    takenBy: "robustArray or robustWeights",
  };
}
