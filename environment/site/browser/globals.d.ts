// What the scripts that load later leave for page.js.
import type { renderOutput } from "../outputs/outputs";
import type { Prose } from "../prose/markdown";

declare global {
  var siteRenderOutput: typeof renderOutput;
  var siteProse: Prose | undefined;
  /** By the name of the script that brought each: see `Assets.addText`. The worker has its own. */
  var siteTexts: Record<string, string>;
}
