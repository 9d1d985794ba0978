// Ours, not the letter's. Every field of a specification: its range, its other names, and what shows that it was kept.
import { requireInteger, requireNumber, requirePositive } from "../numerics/guards";
import { type Coupling, readCoupling } from "./coupling";
import { FLOOR_DB } from "./decibels";
import { apertureOf, MAX_ANTENNAS, smallestGapOf } from "./positions";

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

/** What a result has that shows which fields went into it. A bound on all arrays has no positions. */
export interface Evidence {
  positions?: readonly number[];
  coupling?: object;
  requirements?: object;
}

/** Other names for a field, in lower case. */
export interface OtherNames {
  synonyms?: RegExp;
  /** Names that could well mean something else. They count only if the caller reads the field and it is missing. */
  standIns?: RegExp;
}

interface Field extends OtherNames {
  /** Validates and copies. */
  read: (name: string, value: unknown) => number | Coupling;
  /** For a field that a result can leave out. */
  kept?: { takenBy: string; isShown(value: number, result: Evidence, name: string): boolean };
}

/** The share by which rounding may break a limit on the positions. */
export const ROUNDING = 1e-6;
const DESIGNERS = "designArray or robustArray";
const DEPTH = `dB below the signal, at most ${-FLOOR_DB}, such as 30`;

export const REQUIREMENTS = {
  nullDepthDb: requirement(`more than 0 ${DEPTH}`, (x) => x > 0 && x <= -FLOOR_DB),
  angleError: requirement("from 0 to 180 degrees", (x) => x >= 0 && x <= 180),
  bandwidth: requirement("a fraction of the carrier from 0 to under 2, such as 0.05 for 5%", (x) => x >= 0 && x < 2),
  sidelobeDepthDb: requirement(`given with mainLobeWidth, as 0 or more ${DEPTH}`, (x) => x >= 0 && x <= -FLOOR_DB),
  mainLobeWidth: requirement("given with sidelobeDepthDb, as more than 0 and at most 360°", (x) => x > 0 && x <= 360),
};

export const FIELDS = {
  coupling: {
    read: (_, value) => readCoupling(value as Coupling),
    standIns: /^(load|mutualcoupling)$/,
    kept: { takenBy: "robustArray or withCoupling", isShown: (_, { coupling }) => Boolean(coupling) },
  },
  ...REQUIREMENTS,
  antennas: {
    read: (name, value) => requireInteger(name, value, 1, MAX_ANTENNAS),
    standIns: /^(n|(n|num|numberof)?(antennas|elements)|antennacount)$/,
    kept: { takenBy: DESIGNERS, isShown: (count, { positions: x }) => !x || x.length === count },
  },
  minSpacing: {
    read: requirePositive,
    synonyms: /^(dmin|mind|spacingmin|min(imum)?(spacing|space|dist|distance|gap|sep|separation))$/,
    standIns: /^spacing$/,
    kept: { takenBy: DESIGNERS, isShown: (gap, { positions: x }) => !x || smallestGapOf(x) >= gap * (1 - ROUNDING) },
  },
  maxAperture: {
    read: requirePositive,
    synonyms: /^(lmax|aperture(max|limit)|max(imum)?(aperture|len|length|size|span))$/,
    kept: { takenBy: DESIGNERS, isShown: (rail, { positions: x }) => !x || apertureOf(x) <= rail * (1 + ROUNDING) },
  },
  positionStep: {
    read: requirePositive,
    standIns: /^(motor|grid)?step$/,
    kept: { takenBy: "robustArray", isShown: (step, { positions: x }) => !!x?.every((at) => isWhole(at / step)) },
  },
  carrierFrequency: {
    read: (name, value) =>
      requireNumber(name, value, "in hertz, from 1e3 to 1e15, such as 28e9 for 28 GHz", (f) => f >= 1e3 && f <= 1e15),
  },
} satisfies Record<keyof Specification, Field>;

export const FIELD_LIST = Object.entries(FIELDS) as [keyof Specification, Field][];

/** The fields that every function knows by name, whether or not it reads them. */
export const NAMES = new Map<string, OtherNames>([
  ["desired", { standIns: /^(theta0|signal|target|desired(angle|direction))$/ }],
  ["nulls", { standIns: /^(interferers?|null(angles|directions))$/ }],
  ...FIELD_LIST,
]);

/** A demand on the pattern. A result shows it by having been judged by it, and 0 demands nothing. */
function requirement(expected: string, accepts: (value: number) => boolean): Field {
  return {
    read: (name, value) => requireNumber(name, value, expected, accepts),
    kept: {
      takenBy: "robustArray or robustWeights",
      isShown: (value, { requirements = {} }, name) => value === 0 || value === Reflect.get(requirements, name),
    },
  };
}

function isWhole(steps: number): boolean {
  return Math.abs(steps - Math.round(steps)) <= ROUNDING + 4 * Number.EPSILON * Math.abs(steps);
}
