import type { Complex } from "../../numerics/complex";
import { FIT } from "../search/candidates";
import { meetingBeam } from "./best-weights";
import type { GainBound } from "./gain-bound";
import { fitToRail, type Rail } from "./rail";
import type { AnyRequirements } from "../../model/requirements";
import type { AnyRobustBeam } from "../../model/beam";

/** The best beam so far that meets the requirements. Arrays are judged by their exact weights, not by an estimate. */
export class Incumbent {
  /** The positions of each beam that was once the best. */
  readonly records: number[][] = [];

  constructor(
    private readonly requirements: AnyRequirements,
    private readonly bound: GainBound,
    public beam?: AnyRobustBeam,
  ) {}

  offer(positions: readonly number[], rail: Rail, phases?: Complex[]): void {
    const { requirements, bound, beam: best } = this;
    const x = fitToRail(positions, rail, requirements);
    if (best && bound.rulesOut(new Float64Array(x), best.gain, 1)) return;
    const beam = meetingBeam(x, requirements, best?.gain, phases);
    if (!beam || (best && beam.gain <= best.gain * FIT)) return;
    this.beam = beam;
    this.records.push(x);
  }

  reaches(gain: number): boolean {
    return this.beam !== undefined && this.beam.gain >= gain;
  }
}
