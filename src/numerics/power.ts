/**
 * `base ** exponent` for a base of 0 or more and a fractional exponent. The last bit of `**` differs between releases
 * of Node, which can send a search to another array. Those of `Math.exp` and `Math.log` do not.
 */
export function power(base: number, exponent: number): number {
  return Math.exp(exponent * Math.log(base));
}
