import type { Output } from "../../runner/notebook";
import { attachPlots } from "./plots";
import { watchScrollers } from "./scrollers";
import { mountWidget } from "./widgets";

/** What an element shows. The log changes outputs in place, but gives each new picture new data. */
const shown = new WeakMap<Element, unknown>();

/** Brings the figures and widgets in this element to life, each when it is needed. */
export function wakeOutputs(element: Element): void {
  attachPlots(element);
  for (const widget of element.querySelectorAll<HTMLElement>("[data-widget]")) void mountWidget(widget);
  watchScrollers(element);
}

/** Fills a cell's `.outputs`, as the export would. An output that is shown already is left as it is. */
export function showOutputs(container: HTMLElement, outputs: readonly Output[]): void {
  for (const spare of [...container.children].slice(outputs.length)) spare.remove();
  for (const [i, output] of outputs.entries()) {
    const content = output.data ?? JSON.stringify(output);
    const old = container.children.item(i);
    if (old && shown.get(old) === content) continue;
    const template = document.createElement("template");
    template.innerHTML = siteRenderOutput(output, { prose: globalThis.siteProse });
    const element = container.insertBefore(template.content.children[0], old);
    old?.remove();
    shown.set(element, content);
    wakeOutputs(element);
  }
}
