// What many random draws say about several arrays, and how surely.
import { requireChoice, requireInteger, requireNumbers, requireObject, requireOneEach } from "../numerics/guards";
import { bootstrap, deviationOf, meanOf, percentileOf } from "../numerics/statistics";
import type { Displayable } from "./displayable";
import { fixed, table } from "./table";

/** `margin` is two standard errors. With many draws it covers the true value 95% of the time, and with few less often. */
export interface Estimate {
  value: number;
  margin: number;
}

/** One array's gains. Each lead is the reference's over this array, and is negative where this one is ahead. */
export interface GainSummary {
  mean: number;
  /** The 10% outage gain, or tenth percentile: one draw in ten is worse. */
  outage: number;
  lead: Estimate;
  /** The ratio of the two means, or null if either is 0. */
  leadDb: Estimate | null;
  outageLead: Estimate;
  /** In how many draws the reference is ahead, and in how many behind, by more than a millionth. */
  wins: number;
  losses: number;
}

/**
 * A table of each array's mean and 10% outage gain, and of one array's lead over each of the others. The leads are
 * paired, draw by draw, so that luck which both arrays share does not blur them. `rows` holds the numbers, by name.
 * @param gains for each array, its linear gain in each of the same 2 to 10,000 draws
 * @param reference the name of the array whose lead is wanted
 * @example compareGains({ fixed: [3, 7, 5, 1], moved: [6, 8, 7, 5] }, "moved").rows.fixed.lead.value // 2.5
 */
export function compareGains(
  gains: Record<string, ArrayLike<number>>,
  reference: string,
): Displayable & { rows: Record<string, GainSummary>; toCsv(): string } {
  requireObject("gains", gains, "{ fixed: [3, 7], moved: [6, 8] }");
  const read = (name: string): Float64Array =>
    Float64Array.from(requireNumbers(name, gains[name], "a linear gain, 0 or more", (x) => x >= 0));
  const ours = read(requireChoice("reference", reference, Object.keys(gains)));
  requireInteger("The number of draws", ours.length, 2, 10_000);
  const ourOutages = bootstrap(ours, outageOf);
  const summaries = Object.keys(gains).map((name): [string, GainSummary] => {
    const theirs = read(name);
    requireOneEach(name, theirs, ours.length, "draws");
    return [name, summaryOf(theirs, ours, ourOutages)];
  });

  // Two decimals would hide the leads of small gains, as after a path loss.
  const linear = meanOf(ours) < 0.1 ? (x: number): string => x.toExponential(1) : twoDecimals;
  const lines = summaries.map(([array, { mean, outage, lead, leadDb, outageLead }]) => {
    const show = (estimate: Estimate | null, format = linear): string | null =>
      estimate && (array === reference ? null : `${format(estimate.value)} ± ${format(estimate.margin)}`);
    return {
      array,
      mean,
      "10% outage": outage,
      lead: show(lead),
      "in dB": show(leadDb, twoDecimals),
      "lead at outage": show(outageLead),
    };
  });
  const caption = `${ours.length} draws, and the lead of “${reference}” ± two standard errors`;
  return { ...table(lines, { caption }), rows: Object.fromEntries(summaries) };
}

const outageOf = (gains: Float64Array): number => percentileOf(gains, 10);
const twoDecimals = (x: number): string => fixed(x, 2);
const marginOfMean = (samples: Float64Array): number => (2 * deviationOf(samples)) / Math.sqrt(samples.length);

function summaryOf(theirs: Float64Array, ours: Float64Array, ourOutages: Float64Array): GainSummary {
  const [mean, ourMean, outage] = [meanOf(theirs), meanOf(ours), outageOf(theirs)];
  // To first order, the logarithm of a ratio of means errs as the mean of these does.
  const relative = ours.map((gain, i) => gain / ourMean - theirs[i] / mean);
  const leadDb = { value: 10 * Math.log10(ourMean / mean), margin: (10 / Math.LN10) * marginOfMean(relative) };
  const outageLeads = bootstrap(theirs, outageOf).map((each, i) => ourOutages[i] - each);
  return {
    mean,
    outage,
    lead: { value: ourMean - mean, margin: marginOfMean(ours.map((gain, i) => gain - theirs[i])) },
    leadDb: mean > 0 && ourMean > 0 ? leadDb : null,
    outageLead: { value: outageOf(ours) - outage, margin: 2 * deviationOf(outageLeads) },
    wins: ours.filter((gain, i) => gain > theirs[i] * (1 + 1e-6)).length,
    losses: ours.filter((gain, i) => theirs[i] > gain * (1 + 1e-6)).length,
  };
}
