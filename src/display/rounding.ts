// Rounding that is relative to an axis, so that 4e-21 and 28e9 + 1000 both keep their places on it.
import type { Axis } from "./panel";

const orderOf = (value: number): number => Math.ceil(Math.log10(Math.abs(value)));

/** A value to this many digits of a span. The default is far finer than a pixel, and short to store. */
export function roundWithin(span: number, value: number, digits = 7): number {
  const significant = digits + orderOf(value) - orderOf(span || value);
  if (significant >= 1) return Number(value.toPrecision(Math.min(17, significant)));
  const unit = Number(`1e${orderOf(span) - digits}`);
  return Math.abs(value) > unit / 2 ? Math.sign(value) * unit : 0;
}

export function roundOn({ range: [low, high], isLog }: Axis, value: number, digits?: number): number {
  return roundWithin(isLog ? value * Math.min(1, Math.log(high / low)) : high - low, value, digits);
}
