export * from "../../model/verdict";
export type { DerivedBeam, RobustBeam } from "../../model/beam";
