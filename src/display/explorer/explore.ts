import { explorerScript } from "#explorer-script";
import { type Beam, readBeam } from "../../model/beam";
import { REQUIREMENT_NAMES } from "../../model/fields";
import { withVerdict } from "../../model/met-or-refused";
import { refuseCoupling } from "../../model/scenario";
import { type Input, requireOptions } from "../../numerics/guards";
import { DISPLAY, type Displayable, escapeMarkup, type MimeBundle } from "../displayable";
import { stacked } from "../figure";
import { plotLayout } from "../plot-layout";
import { plotPattern } from "../plot-pattern";
import { FULL_WIDTH, layoutOf } from "./layout";
import { beamOf } from "./moves";
import { gainInWords, picture } from "./picture";
import { isDraggable, MAX_DRAGGED_ANTENNAS, MAX_DRAGGED_NULLS, notesOf, readState, type State } from "./state";
import { markupOf } from "./svg";

/** @example const options: ExploreOptions = { weights: "zero-forcing", maxAperture: 8, goal: 7.5 }; */
export interface ExploreOptions {
  /** How the weights follow each move. Default "matched" for a beam with full gain, and otherwise "zero-forcing". */
  weights?: "matched" | "zero-forcing";
  /** The least distance between antennas, in wavelengths. By default the beam's own, or else 0.5 or its least gap. */
  minSpacing?: number;
  /** The rail's length, in wavelengths. By default the beam's own, or else there is room to spare. */
  maxAperture?: number;
  /** Runs of antennas that slide as one, such as [3, 3] for two copies of three. There is then no "Design for me". */
  groups?: ArrayLike<number>;
  /** A gain to pass with zero-forcing, by moving only the antennas. The picture says when it is won. */
  goal?: number;
}

const WIDGET_TYPE = "application/vnd.movable-antenna.widget+json";
// JupyterLab shows the HTML. GitHub, and a page without scripts, show the SVG.
const WAKE_HTML = "This is a still picture. To drag it, choose Run ▸ Run All Cells.";
const WAKE_SVG = "This is a still picture. To drag it, run the notebook, or open its exported page with scripts on.";

/**
 * A picture whose antennas, signal and interferers can be dragged, while the pattern, the phasor paths, the gain and
 * the null depths follow. It starts from the beam's positions and directions, and computes its own weights.
 * The browser remembers what the reader has dragged; with a `goal` it opens unsolved, and offers to restore that.
 * Past 64 antennas or 16 interferers it is a plain figure that says so.
 * @throws RangeError if the beam breaks the spacing or does not fit the rail, or if it has coupling
 * @example explore(zeroForcing(uniformPositions(8), { desired: 90, nulls: [30, 82, 100] }), { goal: 7.5 })
 */
export function explore(beam: Input<Beam>, options: ExploreOptions = {}): Displayable {
  const valid = readBeam(beam);
  refuseCoupling("explore", valid, "Explore zeroForcing(beam.positions, { desired, nulls }), which has none");
  requireOptions(options, ["weights", "minSpacing", "maxAperture", "groups", "goal"]);
  const { positions, desired, nulls, loss } = valid;
  const { weights = loss < 1e-9 * positions.length ? "matched" : "zero-forcing" } = options;
  const { specification = {}, excess } = withVerdict(valid, beam);
  // A rail cannot hold antennas that already break its limit.
  const kept = (limit: "minSpacing" | "maxAperture"): number | undefined =>
    excess?.[limit] ? undefined : specification[limit];
  const { minSpacing = kept("minSpacing"), maxAperture = kept("maxAperture") } = options;
  const unkept = (["positionStep", ...REQUIREMENT_NAMES] as const).filter((field) => specification[field]);
  const names = [...new Set([...Object.keys(excess ?? {}), ...unkept])].join(", ");
  const note = names && `Dragging does not keep the beam's ${names}.`;
  const state = readState({ ...options, minSpacing, maxAperture, positions, desired, nulls, weights, note });
  if (isDraggable(state)) return { [DISPLAY]: () => widgetBundle(state) };

  const title = `Too many to drag: at most ${MAX_DRAGGED_ANTENNAS} antennas and ${MAX_DRAGGED_NULLS} interferers`;
  return stacked(plotLayout(valid, { title, groups: options.groups }), plotPattern(valid));
}

function widgetBundle(state: State): MimeBundle {
  const scene = { state, beam: beamOf(state), layout: layoutOf(state, FULL_WIDTH) };
  const { positions, desired, nulls, weights, maxAperture } = state;
  const description = [
    `An array to drag: ${positions.length} antennas on a rail of ${Number(maxAperture.toFixed(4))} wavelengths,`,
    `with the signal at ${desired}°${nulls.length > 0 ? ` and interferers at ${nulls.join("°, ")}°` : ""}.`,
    `${gainInWords(scene)} with ${weights} weights.`,
    ...notesOf(state),
  ].join(" ");
  // An untrusted notebook loses inline SVG and scripts, but keeps an image. The script finds its place by the attribute.
  const image = `data:image/svg+xml;base64,${base64(markupOf(picture(scene)))}`;
  const html = [
    `<div data-ma-explorer="${escapeMarkup(JSON.stringify(state))}">`,
    `<img src="${image}" alt="${escapeMarkup(description)}" style="max-width: 100%">`,
    `<p>${escapeMarkup([...notesOf(state), WAKE_HTML].join(" "))}</p>`,
    "</div>",
    `<script>${explorerScript}</script>`,
  ];
  return {
    [WIDGET_TYPE]: { script: "explorer", state: structuredClone(state) },
    "text/html": html.join("\n"),
    "image/svg+xml": markupOf(picture(scene, WAKE_SVG)),
    "text/plain": description,
  };
}

function base64(xml: string): string {
  return btoa(xml.replace(/[^\n -~]/g, (character) => `&#${character.charCodeAt(0)};`));
}
