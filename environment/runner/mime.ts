// The forms in which notebooks store outputs. The site's browser code shares this file, so it imports nothing.

export const PLOTLY_TYPE = "application/vnd.plotly.v1+json";
export const WIDGET_TYPE = "application/vnd.movable-antenna.widget+json";
export const SVG_TYPE = "image/svg+xml";

/** nbformat stores text as one string or as a list of lines. Returns it as one string with LF line ends. */
export function joinText(stored: unknown): string {
  const joined = Array.isArray(stored) ? stored.join("") : stored;
  return typeof joined === "string" ? joined.replaceAll("\r\n", "\n") : "";
}
