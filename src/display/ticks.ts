// How an axis is numbered. Plotly picks the ticks, so that a zoomed axis has numbers too.
import { widthOf } from "./labels";
import type { Axis } from "./panel";
import { roundWithin } from "./rounding";

const DIGITS = { maximumSignificantDigits: 17 };

/** Whether its numbers read better in full than as powers of ten, as do those of a narrow band at 28 GHz. */
function isPlain({ range: [low, high], isLog }: Axis): boolean {
  const size = Math.max(-low, high);
  return (isLog ? low : size) > 1e-4 && size < (high - low < 1e-3 * size ? 1e15 : 1e5);
}

/** An estimate of a tick's label, in pixels. */
export function tickWidth(axis: Axis, fontSize: number): number {
  const [low, high] = axis.range;
  const samples = [low, high].map((end) => roundWithin(axis.isLog ? end : high - low, end, 1));
  return widthOf(
    samples.map((end) => (isPlain(axis) ? end.toLocaleString("en", DIGITS) : `${end.toExponential()}00`)),
    fontSize,
  );
}

/** @param room how many labels fit along the axis */
export function ticksOf(axis: Axis, room: number): Record<string, unknown> {
  const { range, isLog, maxTicks, tickNames } = axis;
  if (tickNames) return { tickvals: [...tickNames.keys()] };
  // By default Plotly would write 28e9 as 28B, and the 200 of a log axis as a bare 2.
  const format = { exponentformat: isPlain(axis) ? "none" : "power", ...(isLog && { minorloglabels: "complete" }) };
  const decades = isLog ? Math.log10(range[1] / range[0]) : 0;
  // Plotly labels 1, 2 and 5 if it may have a tick for every 0.3 to 0.7 decades, and else only whole decades.
  if (decades >= 1 && decades <= 5) {
    return { ...format, nticks: 3 * decades <= room ? Math.ceil(decades / 0.69) : Math.floor(decades / 0.71) };
  }
  return maxTicks || room < 5 ? { ...format, nticks: Math.max(2, Math.min(maxTicks ?? 5, Math.floor(room))) } : format;
}
