// The pointer and the keyboard. Each knob of the picture has a clear element over it,
// to hold the focus and the touch. Nothing else stops a swipe from scrolling the page.
import { fixed } from "../table";
import { create, setAttributes } from "./dom";
import { gripDrop, handlePoint, type Point, REACH, valueAt } from "./layout";
import { directionsOf, type Handle, travelOf, moved, valueOf } from "./moves";
import { gainInWords } from "./picture";
import type { State } from "./state";
import type { Scene } from "./svg";

/** What the sliders need of their explorer. */
interface Host {
  scene(): Scene;
  change(state: State): void;
  highlight(handle: Handle | undefined): void;
  /** Where a pointer is in the picture. */
  pointOf(event: PointerEvent): Point;
}

/** In pixels of the picture. A slider is narrower than `REACH` where it would cover its neighbour. */
const LEAST_REACH = 10;
/** Page Up and Page Down are left to a presenter's remote. */
const STEPS_OF_KEYS = { ArrowUp: 1, ArrowDown: -1, Home: -Infinity, End: Infinity };

/** One slider for each antenna and direction, and the function that moves them to their knobs. */
export function createSliders(host: Host): { elements: HTMLElement[]; update(): void } {
  const { state } = host.scene();
  const handles = [
    ...state.positions.map((_, index): Handle => ({ kind: "antenna", index })),
    ...directionsOf(state).map((_, index): Handle => ({ kind: "direction", index })),
  ];
  const elements = handles.map((handle) => createSlider(host, handle));
  const update = (): void => {
    const scene = host.scene();
    const { state, layout } = scene;
    const places = handles.map((handle) => handlePoint(layout, state, handle));
    handles.forEach((handle, i) => {
      const [x, y] = places[i];
      const nearest = Math.min(...places.map(([u, v], other) => (other === i ? REACH : Math.hypot(u - x, v - y))));
      const isAntenna = handle.kind === "antenna";
      const width = Math.max(isAntenna ? LEAST_REACH : 2 * layout.disc.knob, nearest);
      const percent = (length: number, of: number): string => `${(100 * length) / of}%`;
      const drop = isAntenna ? gripDrop(layout, i) : 0;
      const knob = isAntenna ? { y: y - 7, width, height: REACH } : { y, width, height: width };
      const held = drop > 0 ? { y: y + drop, width: REACH, height: REACH } : knob;
      // Where directions overlap, the one drawn on top takes the pointer.
      const style = `z-index: ${isAntenna ? 0 : handles.length - i};
        left: ${percent(x, layout.width)}; top: ${percent(held.y, layout.height)};
        width: ${percent(held.width, layout.width)}; height: ${percent(held.height, layout.height)};
        --knob: ${percent(knob.y - held.y, held.height)} ${percent(held.width - width, 2 * held.width)}
          ${percent(held.y - knob.y, held.height)}`;
      const value = valueOf(state, handle);
      const [least, most] = travelOf(state, handle);
      setAttributes(elements[i], {
        style,
        "aria-valuenow": value,
        "aria-valuemin": least,
        "aria-valuemax": most,
        "aria-valuetext": `${fixed(value, 2)} ${isAntenna ? "wavelengths" : "degrees"}. ${gainInWords(scene)}`,
      });
    });
  };
  return { elements, update };
}

function createSlider(host: Host, handle: Handle): HTMLElement {
  const { kind, index } = handle;
  const name = kind === "antenna" ? `antenna ${index + 1}` : index === 0 ? "signal" : `interferer ${index}`;
  const element = create("div", { class: "ma-handle", role: "slider", tabindex: 0, "aria-label": name });
  /** Moves count from where the drag began, so that neighbours who were pushed too far come back. */
  let drag: { pointerId: number; state: State; value: number } | undefined;
  const valueUnder = (event: PointerEvent): number => {
    const { layout, state } = host.scene();
    return valueAt(layout, state, handle, host.pointOf(event));
  };

  element.onpointerdown = (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    event.preventDefault();
    element.setPointerCapture(event.pointerId);
    element.focus({ preventScroll: true });
    element.dataset.pointed = "";
    drag = { pointerId: event.pointerId, state: host.scene().state, value: valueUnder(event) };
  };
  element.onpointermove = (event) => {
    if (event.pointerId !== drag?.pointerId) return;
    const step = stepOf(drag.state, handle);
    const shift = valueUnder(event) - drag.value;
    const target = step * Math.round((valueOf(drag.state, handle) + shift) / step);
    // A mere click must not round an exact position.
    host.change(Math.abs(shift) < step / 2 ? drag.state : moved(drag.state, handle, target));
  };
  element.onlostpointercapture = () => (drag = undefined);
  element.onpointerenter = element.onfocus = () => host.highlight(handle);
  element.onpointerleave = () => host.highlight(undefined);
  element.onblur = () => {
    delete element.dataset.pointed;
    host.highlight(undefined);
  };

  element.onkeydown = (event) => {
    const { state } = host.scene();
    // Angles grow to the left, and the arrows follow the picture.
    const right = kind === "antenna" ? 1 : -1;
    const steps = { ArrowRight: right, ArrowLeft: -right, ...STEPS_OF_KEYS }[event.key];
    if (steps === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    // Or JupyterLab would select another cell, and the site would turn the slide.
    event.preventDefault();
    event.stopPropagation();
    delete element.dataset.pointed;
    host.highlight(handle);
    host.change(
      moved(state, handle, valueOf(state, handle) + steps * (event.shiftKey ? 10 : 1) * stepOf(state, handle)),
    );
  };
  return element;
}

/** A degree, or a hundredth of a wavelength; less on a very short rail. */
function stepOf({ maxAperture }: State, { kind }: Handle): number {
  return kind === "direction" ? 1 : Math.min(0.01, 10 ** Math.floor(Math.log10(maxAperture / 100)));
}
