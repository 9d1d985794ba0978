export { robustWeights } from "../beamformers/robust-weights";
export { type Coupling, mutualImpedance } from "../model/coupling";
export type { Requirements } from "../model/requirements";
export type { RobustBeam } from "../model/requirements-verdict";
export { robustArray, type RobustScenario } from "../placement/search/robust-array";
