// The arrays that designArray has without searching.
import { cosineGap } from "../../model/angles";
import { uniformPositions } from "../../model/positions";
import type { Directions, Scenario } from "../../model/scenario";
import { blockArray } from "../closed-form/blocks";
import { closedFormArray } from "../closed-form/theorem";

export interface Candidate {
  method: "uniform" | "theorem" | "blocks" | "fallback" | "search";
  positions: number[];
}

/** Slack for rounding when an array fills its region exactly. */
export const FIT = 1 + 1e-12;

/** Uniform spacings to try. A longer array than these give is of no use. */
const MAX_UNIFORM_TRIES = 20_000;

/** The result of `build`, or undefined if the method cannot serve this scenario. */
export function attempt<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** One null for each distinct Δ. Nulls of equal Δ, such as 60° and 120° about 90°, are one condition for full gain. */
export function distinctNulls({ desired, nulls }: Directions): number[] {
  const deltas = nulls.map((angle) => cosineGap(desired, angle));
  const firstLike = (delta: number): number => deltas.findIndex((other) => Math.abs(other - delta) <= 1e-13 * delta);
  return nulls.filter((_, k) => firstLike(deltas[k]) === k);
}

/** Every closed form that gives this scenario full gain. Its nulls must be distinct. */
export function closedForms(scenario: Required<Scenario>): Candidate[] {
  const builders: [Candidate["method"], () => number[] | undefined][] = [
    ["uniform", () => uniformFullGain(scenario)],
    ["theorem", () => closedFormArray(scenario, { order: "shortest" }).positions],
    ["blocks", () => blockArray(scenario).positions],
  ];
  return builders.flatMap(([method, build]) => {
    const positions = attempt(build);
    return positions ? [{ method, positions }] : [];
  });
}

/** The shortest uniform array with full gain: N·d·Δ must be a whole number, and no multiple of N, for every null. */
function uniformFullGain({ antennas, desired, nulls, minSpacing }: Required<Scenario>): number[] | undefined {
  if (nulls.length === 0) return uniformPositions(antennas, minSpacing);
  const deltas = nulls.map((angle) => cosineGap(desired, angle));
  const unit = 1 / (antennas * Math.min(...deltas));
  const first = Math.ceil((minSpacing / unit) * (1 - 1e-14));
  for (let tries = 0; tries < MAX_UNIFORM_TRIES; tries++) {
    const spacing = Math.max(minSpacing, (first + tries) * unit);
    const closes = (delta: number): boolean => {
      const turns = antennas * spacing * delta;
      return Math.abs(turns - Math.round(turns)) <= Math.min(1e-13 * turns, 1e-9) && Math.round(turns) % antennas !== 0;
    };
    if (deltas.every(closes)) return uniformPositions(antennas, spacing);
  }
  return undefined;
}
