export { withCoupling } from "../hardware/impairments";
export { scanTolerances, type Tolerances } from "../hardware/tolerance-scan";
export { toMathjs } from "../model/mathjs";
