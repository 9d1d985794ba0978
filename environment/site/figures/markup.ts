import { decodeHTML } from "entities";
import { type Figure, FORMS, inForm, type Slider } from "../../runner/figure-forms";
import { escape, jsonTag } from "../prose/html";
import { sanitise } from "../prose/sanitise";

/** What the export has stored for a figure. */
export interface FigureFiles {
  picture?: string;
  /** The name of a script that holds the figure, if it is too large for the page. */
  script?: string;
  /** Whether the picture waits until the reader nears it. */
  isLazy?: boolean;
}

/** A frame of the figure's shape, with its picture if there is one, and its sliders. browser/plots.ts wakes it. */
export function renderFigure(figure: Figure, description: string, files: FigureFiles = {}): string {
  const { picture, script, isLazy } = files;
  const sizes = FORMS.map((form) => {
    const { width, height } = inForm(figure, form).layout;
    return `--${form}-width:${Number(width)};--${form}-height:${Number(height)}`;
  });
  const label = escape(description || "Figure");
  const image = picture ? `<img src="${escape(picture)}" alt="${label}"${isLazy ? ' loading="lazy"' : ""}>` : "";
  return [
    `<figure class="plot" data-plot="${script ?? ""}" style="${sizes.join(";")}">`,
    `<div class="frame" role="img" aria-label="${label}">${image}</div>`,
    ...(figure.layout?.sliders ?? []).map(renderSlider),
    script ? "" : jsonTag(figure),
    "</figure>",
  ].join("");
}

/** A native slider, as Plotly's own cannot be reached by keyboard. */
function renderSlider({ active = 0, steps = [], currentvalue, visible }: Slider, index: number): string {
  if (visible === false || steps.length === 0) return "";
  const plain = (text = ""): string => decodeHTML(String(text).replace(/<\/?[a-z][^<>]*>/gi, ""));
  const prefix = String(currentvalue?.prefix ?? "").replace(/[\s:=]+$/, "") || "Step";
  const name = sanitise(prefix.replace(/<(?!\/?su[bp]>)\/?[a-z][^<>]*>/gi, ""));
  const labels = steps.map(({ label }, i) => plain(label ?? String(i + 1)) + plain(currentvalue?.suffix));
  const start = [...labels.keys()].includes(active) ? active : 0;
  const value = escape(labels[start]);
  return (
    `<label class="slider"><span>${name}<span aria-hidden="true">: <b>${value}</b></span></span>` +
    `<input type="range" max="${steps.length - 1}" value="${start}" aria-valuetext="${value}" autocomplete="off" ` +
    `data-slider="${index}" data-labels="${escape(JSON.stringify(labels))}"></label>`
  );
}
