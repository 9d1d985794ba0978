export { withCoupling } from "../hardware/impairments";
export type { DerivedBeam } from "../hardware/rejudge";
export { scanTolerances, type Tolerances } from "../hardware/tolerance-scan";
export type { Input } from "../model/guards";
export { toMathjs } from "../model/mathjs";
