import { NAMES } from "./course";

/** `npm run test:all` tries every lesson in every way. The other commands try a sample wherever one shows the same faults. */
export const IS_EXHAUSTIVE = process.env.TEST_MODE === "exhaustive";

/** The first list always, and the second too in the exhaustive run. */
export const sampled = <T>(always: T[], more: T[]) => [...new Set(IS_EXHAUSTIVE ? [...always, ...more] : always)];

/** The lessons for the slow checks of layout: the first, one with two panels and a polar plot, and the newest. */
export const LESSON_SAMPLE = sampled([NAMES[0], NAMES[11], NAMES.at(-1)], NAMES);
