// Ours, not the letter's. One specification often goes from function to function, and each takes only some of its
// fields. So a result is compared with all that was asked, and lists what it does not reflect.
import { type Evidence, FIELD_LIST } from "./fields";
import { specificationOf } from "./specification";

/** A field of the input that a result does not reflect. */
export interface LeftOut {
  field: string;
  value: number | object;
  /** The functions that take it, such as "robustArray or robustWeights". */
  takenBy: string;
}

export interface MayLeaveOut {
  /** The fields that were given and could change this result, but played no part in it. Absent if there are none. */
  leftOut?: LeftOut[];
}

/**
 * Adds `leftOut` to a result that does not reflect all that `source` asks. A beam also gets the `specification`.
 * @param evidence the array that the result speaks of, if it is not one itself
 */
export function noteLeftOut<T extends object>(result: T, source: object, evidence: Evidence = result): T & MayLeaveOut {
  const specification = specificationOf(source);
  const leftOut = FIELD_LIST.flatMap(([field, { kept }]): LeftOut[] => {
    const value = specification[field];
    if (!kept || value === undefined || kept.isShown(Number(value), evidence, field)) return [];
    return [{ field, value, takenBy: kept.takenBy }];
  });
  // The positions carry their own number.
  if (specification.antennas === evidence.positions?.length) delete specification.antennas;
  if ("weights" in result && Object.keys(specification).length > 0) Object.assign(result, { specification });
  return leftOut.length > 0 ? Object.assign(result, { leftOut }) : result;
}
