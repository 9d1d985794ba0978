// Trying the arrays that a search starts from.

/** A tolerance for rounding when an array fills its region exactly. */
export const FIT = 1 + 1e-12;

/** The result of `build`, or undefined if the method cannot serve this scenario. */
export function attempt<T>(build: () => T): T | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
