import { gzipSync } from "node:zlib";
import type { MimeBundle } from "../cells/output/mime-bundles";
import type { Figure } from "../runner/figure-forms";
import { joinText, PLOTLY_TYPE, SVG_TYPE } from "../runner/notebook";
import { staticSvg } from "../runner/static-svg";
import type { Assets } from "./assets";
import type { FigureFiles } from "./figures/markup";

/** The kinds of trace that need no canvas, and so can be drawn without a browser. */
const DRAWABLE = ["scatter", "scatterpolar", "bar", "barpolar", "histogram", "box", "violin"];
/** In characters of JSON. */
const LARGEST_INLINE_FIGURE = 4000;
/** The gzipped bytes of pictures after which a page's others wait until the reader nears them. */
const EAGER_BYTES = 60_000;

/** Gives a function that stores the picture and the data of each of a page's figures, taken in order. */
export function figureStore(assets: Assets): (bundle: MimeBundle) => Promise<FigureFiles> {
  let bytes = 0;
  return async (bundle) => {
    const picture = await pictureOf(bundle);
    const json = JSON.stringify(bundle[PLOTLY_TYPE]);
    const isLazy = bytes > EAGER_BYTES;
    bytes += gzipSync(picture ?? "").length;
    return {
      picture: picture && assets.add(picture, typeof picture === "string" ? ".svg" : ".png"),
      script: json.length > LARGEST_INLINE_FIGURE ? assets.addText(json) : undefined,
      isLazy,
    };
  };
}

/** The runner's SVG, the PNG that JupyterLab saves, or a new SVG. A figure with none is drawn in the page. */
async function pictureOf(bundle: MimeBundle): Promise<string | Buffer | undefined> {
  if (bundle[SVG_TYPE]) return joinText(bundle[SVG_TYPE]);
  if (bundle["image/png"]) return Buffer.from(joinText(bundle["image/png"]), "base64");
  const { data } = bundle[PLOTLY_TYPE] as Figure;
  const isDrawable = Array.isArray(data) && data.every((trace) => DRAWABLE.includes(trace?.type ?? "scatter"));
  return isDrawable ? staticSvg(bundle[PLOTLY_TYPE]).catch(() => undefined) : undefined;
}
