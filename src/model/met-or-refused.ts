// Ours, not the letter's. The rule for every public function: a result meets each field that was asked, says that it
// misses, or is refused.
import { type FieldName, FIELDS, REQUIREMENT_NAMES, ROUNDING, type Specification } from "./fields";
import { apertureOf, smallestGapOf } from "./positions";
import { lobesWithin, requiredIntervals, requirementsOf } from "./requirements";
import { specificationOf } from "./specification";
import { CAP, judged, MAX_SIZE, type Measured, shortfallInWords, type Verdict, verdictOn } from "./verdict";

/** As much of an array as a result has. A bound on all arrays has none of it. */
type Subject = Partial<Measured>;
type Judged<T> = T & Partial<Omit<Verdict, "requirements">> & { specification?: Specification };

/** Something that was asked and does not hold. */
interface Miss {
  fields: FieldName[];
  fault: string;
  /** In wavelengths, for a limit on the positions. */
  excess?: number;
}

/** Adds to a beam the specification of `source` and the verdict on it, so that the beam may miss and say so. */
export function withVerdict<T extends Subject>(beam: T, source: object): Judged<T> {
  return honoured(beam, source, () => false);
}

/**
 * The same, but refuses a result that misses.
 * @param mustHold the fields to insist on, by default all
 * @throws RangeError that names the field, and the functions that design for it
 */
export function honoured<T extends Subject>(
  result: T,
  source: object,
  mustHold: (field: FieldName) => boolean = () => true,
): Judged<T> {
  const specification = specificationOf(source);
  // The positions carry their own number.
  if (specification.antennas === result.positions?.length) delete specification.antennas;
  if (Object.keys(specification).length === 0) return result;
  const misses = [...arrayMisses(result, specification), ...patternMisses(result, specification)];
  const refused = misses.find(({ fields }) => fields.some(mustHold));
  if (refused) throw refusal(refused, source);

  const excesses = misses.flatMap(({ fields, excess }) => (excess ? [[fields[0], excess] as const] : []));
  const verdict = verdictOn(misses.map(({ fault }) => fault));
  if (misses.length > 0 || "isMet" in result) Object.assign(result, verdict);
  return Object.assign(result, { specification }, excesses.length > 0 && { excess: Object.fromEntries(excesses) });
}

/** For weights at given positions. What the caller wrote must hold; what a beam only carries gets a verdict. */
export function reweighted<T extends Subject>(beam: T, source: object): Judged<T> {
  return honoured(beam, source, (field) => field in source);
}

/**
 * For a function that measures an array as it stands. It refuses a field that the caller wrote and the array misses, and
 * a coupling that was asked and is not modelled.
 * @param takes the fields that the function deals with itself
 */
export function requireAsWritten(array: Subject, source: object, takes: readonly FieldName[] = []): void {
  const mustHold = (field: FieldName): boolean => !takes.includes(field) && (field in source || field === "coupling");
  const asked = specificationOf(source);
  // A pattern takes time to judge.
  const isJudged = REQUIREMENT_NAMES.some(mustHold);
  const misses = [...arrayMisses(array, asked), ...(isJudged ? patternMisses({ ...array }, asked) : [])];
  const refused = misses.find(({ fields }) => fields.some(mustHold));
  if (refused) throw refusal(refused, source);
}

/** For a problem that knows only limits on the positions: refuses coupling, and any demand on the pattern. */
export function requireOnlyLimits(source: object): void {
  honoured({}, source);
}

function refusal({ fields, fault }: Miss, source: object): RangeError {
  const drops = fields.filter((field) => !(field in source)).map((field) => `${field}: undefined`);
  return new RangeError(
    `This function cannot honour ${fields.join(" with ")}: ${fault}. Use ${FIELDS[fields[0]].takenBy}, or ` +
      (drops.length > 0 ? `drop what the beam carries, as in { ...beam, ${drops.join(", ")} }.` : "leave that out."),
  );
}

function arrayMisses({ positions, coupling }: Subject, asked: Specification): Miss[] {
  const misses: Miss[] = [];
  if (asked.coupling && !coupling) misses.push({ fields: ["coupling"], fault: "the coupling is not modelled" });
  if (!positions) return misses;
  const { antennas = positions.length, minSpacing, maxAperture, positionStep } = asked;
  if (antennas !== positions.length) {
    misses.push({ fields: ["antennas"], fault: `there are ${positions.length} antennas, not ${antennas}` });
  }
  const check = (field: FieldName, limit: number, excess: number, subject: string, side: string): void => {
    if (excess <= limit * ROUNDING) return;
    const fault = `${subject} is ${Number(excess.toPrecision(3))} wavelengths ${side} the ${field} of ${limit}`;
    misses.push({ fields: [field], fault, excess });
  };
  if (minSpacing) check("minSpacing", minSpacing, minSpacing - smallestGapOf(positions), "the least gap", "under");
  if (maxAperture) check("maxAperture", maxAperture, apertureOf(positions) - maxAperture, "the aperture", "over");
  if (positionStep) check("positionStep", positionStep, farthestOffGrid(positions, positionStep), "an antenna", "off");
  return misses;
}

/** Less the rounding of the position itself, which can be much of a very fine step. */
function farthestOffGrid(positions: readonly number[], step: number): number {
  const offGrid = (x: number): number => Math.abs(x - Math.round(x / step) * step) - 4 * Number.EPSILON * Math.abs(x);
  return positions.reduce((most, x) => Math.max(most, offGrid(x)), 0);
}

/** Adds the outcomes to a beam that can be judged. What cannot be judged counts as missed. */
function patternMisses(subject: Subject, asked: Specification): Miss[] {
  // A width of 0 asks for nothing.
  const among = (...names: FieldName[]): FieldName[] => names.filter((name) => asked[name]);
  const [widths, cap] = [among("angleError", "bandwidth"), among("sidelobeDepthDb", "mainLobeWidth")];
  const ofNulls = [...among("nullDepthDb"), ...widths];
  const all = [...ofNulls, ...cap];
  if (all.length === 0) return [];
  if (subject.nulls === undefined) return [{ fields: all, fault: "it does not work to depths in dB" }];

  const beam = subject as Measured;
  const misses: Miss[] = [];
  if (widths.length > 0 && !asked.nullDepthDb && beam.nulls.length > 0) {
    misses.push({ fields: widths, fault: "a wide null needs a nullDepthDb" });
  }
  if ((asked.sidelobeDepthDb === undefined) !== (asked.mainLobeWidth === undefined)) {
    misses.push({ fields: cap, fault: "a cap needs both sidelobeDepthDb and mainLobeWidth" });
  }
  const requirements = requirementsOf(asked, beam);
  if (!requirements) return misses;
  if (beam.positions.length * lobesWithin(requiredIntervals(requirements), apertureOf(beam.positions)) > MAX_SIZE) {
    return [{ fields: all, fault: `antennas × lobes is over ${MAX_SIZE}, which is too many to judge` }];
  }
  const missed = judged(beam, requirements).outcomes.filter(({ isMet }) => !isMet);
  return misses.concat(
    missed.map((miss) => ({ fields: miss.requirement === CAP ? cap : ofNulls, fault: shortfallInWords(miss) })),
  );
}
