// The arrays that designArray has without searching.
import { requireRepresentable } from "../../letter/copy-and-shift";
import { theoremOf } from "../../letter/theorem-1";
import { uniformOf } from "../../model/positions";
import { deltasOf, type Directions, type Scenario } from "../../model/scenario";
import { blocksOf } from "../blocks/blocks";
import { attempt } from "../search/candidates";
import { wholeRatios } from "./exactness";

export interface Candidate {
  method: "uniform" | "theorem" | "blocks" | "fallback" | "search";
  positions: number[];
}

/** One null for each distinct Δ. Nulls of equal Δ, such as 60° and 120° about 90°, are one condition for full gain. */
export function distinctNulls(directions: Directions): number[] {
  const deltas = deltasOf(directions);
  const firstLike = (delta: number): number => deltas.findIndex((other) => Math.abs(other - delta) <= 1e-13 * delta);
  return directions.nulls.filter((_, k) => firstLike(deltas[k]) === k);
}

/** Every closed form that gives this scenario full gain. Its nulls must be distinct. */
export function closedForms(scenario: Required<Scenario>): Candidate[] {
  const builders: [Candidate["method"], () => number[] | undefined][] = [
    ["uniform", () => uniformFullGain(scenario)],
    ["theorem", () => theoremOf(scenario, { order: "shortest" }).positions],
    ["blocks", () => blocksOf(scenario).positions],
  ];
  return builders.flatMap(([method, build]) => {
    const positions = attempt(build);
    return positions ? [{ method, positions }] : [];
  });
}

/** The shortest uniform array with full gain: N·d·Δ must be a whole number, and no multiple of N, for every null. */
function uniformFullGain(scenario: Required<Scenario>): number[] | undefined {
  const { antennas, nulls, minSpacing } = scenario;
  if (nulls.length === 0) return uniformOf(antennas, minSpacing);
  const deltas = deltasOf(scenario);
  const ratios = wholeRatios(deltas);
  if (!ratios) return undefined;
  const unit = Math.min(...ratios) / (antennas * Math.min(...deltas));
  const first = Math.ceil((minSpacing / unit) * (1 - 1e-14));
  // Whether a multiple serves depends only on its remainder by N.
  for (let tries = 0; tries < antennas; tries++) {
    const remainder = (first + tries) % antennas;
    if (ratios.some((ratio) => (remainder * ratio) % antennas === 0)) continue;
    const spacing = Math.max(minSpacing, (first + tries) * unit);
    requireRepresentable((antennas - 1) * spacing, scenario);
    return uniformOf(antennas, spacing);
  }
  return undefined;
}
