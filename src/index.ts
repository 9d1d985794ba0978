// The library's public face. Users' programs depend on every name here.
import { beamBundle } from "./display/beam-table";
import { DISPLAY } from "./display/displayable";
import { type Beam, beamPrototype } from "./model/beam";

Object.defineProperty(beamPrototype, DISPLAY, {
  value(this: Beam) {
    return beamBundle(this);
  },
});

export { cosineGap, fromBroadside, toBroadside } from "./model/angles";
export type { Beam, DerivedBeam, RobustBeam, SharedBeam } from "./model/beam";
export type { Complex } from "./numerics/complex";
export { type Coupling, mutualImpedance } from "./model/coupling";
export type { Desired, Sector } from "./model/desired";
export { toDb } from "./model/decibels";
export { antennaDigits, placeValues, primeFactors } from "./letter/prime-factors";
export type { Input } from "./numerics/guards";
export { toMathjs } from "./numerics/mathjs";
export { type BeamMetrics, beamMetrics } from "./extensions/metrics/metrics";
export { beamPattern } from "./model/pattern";
export { smallestGap, uniformPositions } from "./model/positions";
export { seededRandom } from "./numerics/random";
export type { Requirements } from "./model/requirements";
export type { Directions, Scenario } from "./model/scenario";
export { type Powers, sinr } from "./extensions/metrics/sinr";
export { orthogonalityResiduals, steeringVector } from "./model/steering";

export { kroneckerAnalog } from "./letter/kronecker-analog";
export { matchedBeam } from "./letter/matched";
export { mvdr } from "./extensions/metrics/mvdr";
export { robustWeights } from "./extensions/robust/robust-weights";
export { weightedBeam } from "./model/weighted-beam";
export { zeroForcing } from "./letter/zero-forcing";

export { blockArray, guaranteedNulls } from "./extensions/blocks/blocks";
export { extendArray } from "./letter/lemma-2";
export { prioritisedArray } from "./letter/fallback";
export { singleNullArray } from "./letter/lemma-1";
export { closedFormArray, type ClosedFormBeam } from "./letter/theorem-1";
export { apertureBounds } from "./extensions/bounds/bounds";
export { type Certificate, certifyFullGain } from "./extensions/certificate/certificate";
export { checkProof, type ProofCheck } from "./extensions/proof/check-proof";
export { proveShortest, type ShortestProof } from "./extensions/proof/prove-shortest";
export type { Region } from "./extensions/bounds/region";
export { type Design, designArray, type DesignScenario } from "./extensions/design/design";
export { robustArray, type RobustScenario } from "./extensions/robust/robust-array";

export { multipathField, type Path } from "./extensions/multipath/field";
export { multipathArray, type MultipathScenario } from "./extensions/multipath/multipath-array";
export { type MultipathBeam, type MultipathScene, multipathWeights } from "./extensions/multipath/multipath-weights";

export { findDirections, type FoundDirections } from "./extensions/listening/find-directions";
export { learnWeights } from "./extensions/listening/learn-weights";
export { simulateSnapshots } from "./extensions/listening/snapshots";

export { exportDesign, importDesign } from "./extensions/hardware/design-file";
export {
  offsetFrequency,
  offsetInterferers,
  quantisePhases,
  snapPositions,
  withCoupling,
} from "./extensions/hardware/impairments";
export { expectedGain, positionTolerance } from "./extensions/hardware/position-error";
export { simulatePositionErrors } from "./extensions/hardware/simulation";
export { scanTolerances, type Tolerances } from "./extensions/hardware/tolerance-scan";

export { randomDirections } from "./extensions/rivals/random-directions";
export { rivalArrays } from "./extensions/rivals/rival-arrays";
export { rivalLayouts } from "./extensions/rivals/rival-layouts";

export { check } from "./display/check";
export { compareGains } from "./display/compare-gains";
export type { Displayable } from "./display/displayable";
export { exercise } from "./display/exercise";
export { type Figure, sideBySide, slider, stacked } from "./display/figure";
export { plotGeometry } from "./display/plot-geometry";
export { plotLayout } from "./display/plot-layout";
export { plotLines } from "./display/plot-lines";
export { plotPattern } from "./display/plot-pattern";
export { plotPhasors } from "./display/plot-phasors";
export { plotPlane } from "./display/plot-plane";
export { plotProjection } from "./display/plot-projection";
export { range } from "./display/range";
export { requireWithin } from "./display/require-within";
export { saveFiles } from "./display/save-files";
export { table } from "./display/table";

export { explore } from "./display/explorer/explore";
