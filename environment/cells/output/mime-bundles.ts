const DISPLAY = Symbol.for("Jupyter.display");
type Displayable = { [DISPLAY]: () => unknown };

export type MimeBundle = Record<string, unknown>;
/** Writes any value as text, as Node's `util.inspect` does. */
export type Inspect = (value: unknown) => string;

/** Only under such a type may an output hold JSON. Under any other it holds text. */
export function isJsonType(mimeType: string): boolean {
  return /^application\/(.*\+)?json$/.test(mimeType);
}

/** A value that wants no output gives empty text and nothing else. */
export function hasContent(bundle: MimeBundle): boolean {
  return bundle["text/plain"] !== "" || Object.keys(bundle).length > 1;
}

/** A list whose items all have the `Jupyter.display` method shows item by item. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) && value.length > 0 && value.every(isDisplayable) ? value : [value];
}

/** A promise only if the value's own method gives one, so that outputs keep their order wherever they can. */
export function mimeBundle(value: unknown, inspect: Inspect): MimeBundle | Promise<MimeBundle> {
  const complete = (bundle: unknown): MimeBundle => {
    if (typeof bundle !== "object" || bundle === null || Array.isArray(bundle)) {
      throw new TypeError(
        `Jupyter.display must return an object such as { "text/html": "…" }; got ${inspect(bundle)}.`,
      );
    }
    requireStorable(bundle, inspect);
    return "text/plain" in bundle ? bundle : { ...bundle, "text/plain": inspect(value) };
  };
  const given = isDisplayable(value) ? value[DISPLAY]() : {};
  const isPromised = typeof (given as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
  return isPromised ? Promise.resolve(given).then(complete) : complete(given);
}

/** @throws TypeError if a notebook that stored this bundle would be invalid */
export function requireStorable(bundle: object, inspect: Inspect): void {
  for (const [type, data] of Object.entries(bundle)) {
    if (isJsonType(type) || [data].flat().every((line) => typeof line === "string")) continue;
    throw new TypeError(`An output must give ${type} as a string; got ${inspect(data)}.`);
  }
}

function isDisplayable(value: unknown): value is Displayable {
  return typeof (value as Partial<Displayable> | null | undefined)?.[DISPLAY] === "function";
}
