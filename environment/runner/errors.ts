/** A wrong call or an unreadable file, as opposed to a notebook that fails. The commands exit with 2 on it. */
export class InputError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What the action gives. If it throws, an InputError has its message after this preface. */
export function explained<Result>(preface: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${preface} ${messageOf(error)}`);
  }
}

/** What the action gives, or undefined if it throws. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
