import { readFileSync } from "node:fs";
import path from "node:path";

/** The reference cases, with the best arrays that SciPy found. */
export const known = JSON.parse(readFileSync(path.join(__dirname, "..", "best-known.json"), "utf8"));

/** A case without its answer. */
export const scenarioOf = ({ antennas, desired, nulls, minSpacing, maxAperture }) => ({
  antennas,
  desired,
  nulls,
  minSpacing,
  maxAperture,
});
