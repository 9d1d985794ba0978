import { messageOf } from "../../runner/errors";
import { readJsonTag } from "../prose/html";
import { loadScript } from "./load-script";

type Mount = (element: HTMLElement, state: unknown) => void;

/** Swaps a widget's picture for the widget. Its script is the site's own copy, never one from the notebook. */
export async function mountWidget(holder: HTMLElement): Promise<void> {
  const element = document.createElement("div");
  try {
    const { script, state } = readJsonTag(holder) as { script: unknown; state: unknown };
    if (typeof script !== "string" || !/^[a-z-]+$/.test(script) || script === "page") return;
    await loadScript(script);
    const { movableAntennaWidgets } = globalThis as { movableAntennaWidgets?: Record<string, Mount> };
    const still = [...holder.childNodes].filter((node) => node.nodeName !== "SCRIPT");
    movableAntennaWidgets![script](holder.appendChild(element), state);
    for (const node of still) node.remove();
  } catch (error) {
    element.className = "note";
    element.textContent = `This is only a picture. ${messageOf(error)}`;
    holder.append(element);
  }
}
