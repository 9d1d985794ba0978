/** Settles once the fonts of the formulas have come or failed. Unlike `document.fonts.ready`, it waits for no picture. */
export async function fontsSettled(): Promise<void> {
  // A font is asked for when text is laid out in it.
  document.body.getBoundingClientRect();
  const loading = [...document.fonts].filter(({ status }) => status === "loading");
  await Promise.allSettled(loading.map(({ loaded }) => loaded));
}
