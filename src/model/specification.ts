// Ours, not the letter's. A beam carries what was asked of it, and each later step starts from that.
import { FIELD_LIST, type Specification } from "./fields";

type Values = Record<string, unknown>;

/**
 * All that a scenario or beam asks, validated and copied. A field that the caller wrote on it wins over a carried one,
 * and drops that one if it is undefined or null.
 */
export function specificationOf(source: object): Specification {
  const { specification, requirements, leftOut } = source as Record<string, Values | undefined>;
  // Beams and files from before `specification` hold some fields in `leftOut` alone.
  const listed = !specification && Array.isArray(leftOut) ? (leftOut as (Values | null)[]) : [];
  const asked: Values = {};
  for (const [name, { read }] of FIELD_LIST) {
    const carried =
      listed.find((entry) => entry?.field === name)?.value ?? requirements?.[name] ?? specification?.[name];
    const value = name in source ? (source as Values)[name] : carried;
    const isNone = (name === "maxAperture" && value === Infinity) || (name === "coupling" && value === false);
    if (value !== undefined && value !== null && !isNone) asked[name] = read(name, value);
  }
  return asked;
}
