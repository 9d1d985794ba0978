export { checkProof, type ProofCheck } from "../placement/proof/check-proof";
export { proveShortest, type ShortestProof } from "../placement/proof/prove-shortest";
export type { Region } from "../placement/proof/region";
