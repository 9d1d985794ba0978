// Ours, not the letter's. A beam carries what was asked of it, and each later step starts from that.
import { describe, requireObject } from "../numerics/guards";
import { FIELD_NAMES, FIELDS, REQUIREMENT_NAMES, requireKnownFields, type Specification } from "./fields";

type Values = Record<string, unknown>;

/**
 * All that a scenario or beam asks, validated and copied. A field that the caller wrote on it wins over a carried one,
 * and drops that one if it is undefined or null.
 */
export function specificationOf(source: object): Specification {
  const carried = carriedBy(source);
  const asked: Values = {};
  for (const name of FIELD_NAMES) {
    const value = name in source ? (source as Values)[name] : carried[name];
    const isNone = (name === "maxAperture" && value === Infinity) || (name === "coupling" && value === false);
    if (value !== undefined && value !== null && !isNone) asked[name] = FIELDS[name].read(name, value);
  }
  return asked;
}

/** `requirements` only reports what a beam was judged by. If it disagrees with `specification`, one was edited. */
function carriedBy(source: object): Values {
  const { specification, requirements } = source as Record<string, Values | undefined>;
  if (specification === undefined || specification === null) return requirements ?? {};
  requireObject("specification", specification, "{ maxAperture: 8 }");
  requireKnownFields("specification", specification, []);
  const edited =
    requirements && REQUIREMENT_NAMES.find((name) => !(name in source) && requirements[name] !== specification[name]);
  if (!edited) return specification;
  throw new RangeError(
    `specification.${edited} is ${describe(specification[edited])}, but requirements.${edited} is ` +
      `${describe(requirements[edited])}. To change it, write it on the beam itself: { ...beam, ${edited}: … }.`,
  );
}
