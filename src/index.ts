// The library's public face. Whatever is exported here is kept in every later release.
import { beamBundle } from "./display/beam-table";
import { DISPLAY } from "./display/displayable";
import { type Beam, beamPrototype } from "./model/beam";

Object.defineProperty(beamPrototype, DISPLAY, {
  value(this: Beam) {
    return beamBundle(this);
  },
});

export { cosineGap, fromBroadside, toBroadside } from "./model/angles";
export type { Beam } from "./model/beam";
export type { Complex } from "./model/complex";
export { type Coupling, mutualImpedance } from "./model/coupling";
export { toDb } from "./model/decibels";
export { antennaDigits, placeValues, primeFactors } from "./model/factors";
export type { Input } from "./model/guards";
export { toMathjs } from "./model/mathjs";
export { type BeamMetrics, beamMetrics } from "./model/metrics";
export { beamPattern } from "./model/pattern";
export { smallestGap, uniformPositions } from "./model/positions";
export { seededRandom } from "./model/random";
export type { Requirements } from "./model/requirements";
export type { RobustBeam } from "./model/requirements-verdict";
export type { Directions, Scenario } from "./model/scenario";
export { type Powers, sinr } from "./model/sinr";
export { orthogonalityResiduals, steeringVector } from "./model/steering";

export { kroneckerAnalog } from "./beamformers/kronecker-analog";
export { matchedBeam } from "./beamformers/matched";
export { mvdr } from "./beamformers/mvdr";
export { robustWeights } from "./beamformers/robust-weights";
export { zeroForcing } from "./beamformers/zero-forcing";

export { blockArray, guaranteedNulls } from "./placement/closed-form/blocks";
export { extendArray } from "./placement/closed-form/extend";
export { prioritisedArray } from "./placement/closed-form/prioritised";
export { singleNullArray } from "./placement/closed-form/single-null";
export { closedFormArray, type ClosedFormBeam } from "./placement/closed-form/theorem";
export { apertureBounds } from "./placement/proof/bounds";
export { type Certificate, certifyFullGain } from "./placement/proof/certificate";
export { checkProof, type ProofCheck } from "./placement/proof/check-proof";
export { proveShortest, type ShortestProof } from "./placement/proof/prove-shortest";
export type { Region } from "./placement/proof/region";
export { type Design, designArray, type DesignScenario } from "./placement/search/design";
export { robustArray, type RobustScenario } from "./placement/search/robust-array";

export { exportDesign, importDesign } from "./hardware/design-file";
export {
  offsetFrequency,
  offsetInterferers,
  quantisePhases,
  snapPositions,
  withCoupling,
} from "./hardware/impairments";
export { expectedGain, positionTolerance } from "./hardware/position-error";
export type { DerivedBeam } from "./hardware/rejudge";
export { simulatePositionErrors } from "./hardware/simulation";
export { scanTolerances, type Tolerances } from "./hardware/tolerance-scan";

export { check } from "./display/check";
export type { Displayable } from "./display/displayable";
export { exercise } from "./display/exercise";
export { type Figure, sideBySide, slider, stacked } from "./display/figure";
export { plotGeometry } from "./display/plot-geometry";
export { plotLayout } from "./display/plot-layout";
export { plotLines } from "./display/plot-lines";
export { plotPattern } from "./display/plot-pattern";
export { plotPhasors } from "./display/plot-phasors";
export { plotProjection } from "./display/plot-projection";
export { range } from "./display/range";
export { table } from "./display/table";

export { explore } from "./explorer/explore";
