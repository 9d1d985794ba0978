import { designed } from "./design";
import { create, patch, setAttributes } from "./dom";
import { FULL_WIDTH, layoutOf } from "./layout";
import { recall, remember } from "./memory";
import { beamOf, codeOf, directionsOf } from "./moves";
import { gainInWords, picture } from "./picture";
import { createSliders } from "./slider";
import { type Draft, isDraggable, notesOf, readState, type State, WEIGHTS } from "./state";
import type { Scene, Shape } from "./svg";

const HINT = "Drag an antenna, the signal or an interferer. Arrow keys work too.";
const KEPT = "This browser remembers your array. Copy as code puts it in a cell.";
const OFFERED = "Drag an antenna to begin, or restore your last array.";
const NOT_KEPT = "To keep your array, use Copy as code.";
const WON = "You have won: the gain is past the goal, and every interferer is shut out.";
const UNFAIR = "To win, keep zero-forcing and the directions as they were.";
const DESIGNED = "The search found this array. To win, press Reset and find one yourself.";
const LEAST_WIDTH = 280;
const GLIDE_MS = 450;

/**
 * Fills an element with a live explorer. It takes up where the reader left it. But a challenge opens unsolved, as a
 * teacher who has rehearsed needs, and a button restores the reader's array.
 * @throws if the state is not valid, and then leaves the element as it was
 */
export function mount(element: HTMLElement, draft: Draft): void {
  const start = readState(draft);
  if (!isDraggable(start)) throw new RangeError("There are too many antennas or interferers to drag.");
  const beam = beamOf(start);
  let scene: Scene = { state: start, beam, startGain: beam?.gain, layout: layoutOf(start, FULL_WIDTH) };
  let drawn: Shape[] = [];
  let animation = 0;
  const recalled = recall(start);
  /** What stays in memory for as long as the array is at its start. */
  let offered = start.goal === undefined ? start : recalled;

  const drawing = create("div", { role: "img" });
  const status = create("p", { role: "status" });
  const code = create("pre", { class: "ma-code", hidden: "" });
  const sliders = createSliders({
    scene: () => scene,
    change,
    highlight: (active) => draw({ active }),
    pointOf({ clientX, clientY }) {
      const { left, top, width } = drawing.getBoundingClientRect();
      return [((clientX - left) * scene.layout.width) / width, ((clientY - top) * scene.layout.width) / width];
    },
  });
  const choices = WEIGHTS.map((weights) => button(weights, () => change({ ...scene.state, weights })));
  const restore = button("restore my array", () => change(offered));

  function draw(changes: Partial<Scene>): void {
    scene = { ...scene, ...changes };
    const shapes = [picture(scene)];
    patch(drawing, shapes, drawn);
    drawn = shapes;
    setAttributes(drawing, { "aria-label": `The pattern, the phasor paths and the rail. ${gainInWords(scene)}.` });
    sliders.update();
    choices.forEach((choice, i) => setAttributes(choice, { "aria-pressed": WEIGHTS[i] === scene.state.weights }));
    if (changes.state) code.textContent = codeOf(scene.state);
  }

  function change(state: State, message?: string): void {
    cancelAnimationFrame(animation);
    const beam = beamOf(state);
    const isPast = (beam?.gain ?? 0) > (state.goal ?? Infinity);
    const isFair = state.weights === "zero-forcing" && directionsOf(state).join() === directionsOf(start).join();
    const verdict = state.isDesigned ? DESIGNED : isFair ? WON : UNFAIR;
    const keeping = remember(start, state === start ? offered : state) ? KEPT : NOT_KEPT;
    restore.hidden = offered === start;
    const hint = restore.hidden ? HINT : OFFERED;
    message ??= isPast ? verdict : notesOf(start).join(" ") || (state === start ? hint : keeping);
    if (status.textContent !== message) status.textContent = message;
    draw({ state, beam, isWon: isPast && verdict === WON });
  }

  /** On a straight way between two arrays no gap is less than at the ends, so the spacing holds throughout. */
  function glide({ state, message }: { state: State; message: string }): void {
    const [from, began] = [scene.state.positions, performance.now()];
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const frame = (): void => {
      const left = 1 - (performance.now() - began) / GLIDE_MS;
      if (left <= 0 || isStill) return change(state, message);
      const positions = state.positions.map((x, n) => x + left ** 3 * (from[n] - x));
      change({ ...state, positions }, "Designing…");
      animation = requestAnimationFrame(frame);
    };
    frame();
  }

  function design(): void {
    change(scene.state, "Designing…");
    // Two frames on, so that the word shows before the search holds the page.
    animation = requestAnimationFrame(() => (animation = requestAnimationFrame(() => glide(designed(scene.state)))));
  }

  async function copy(): Promise<void> {
    code.hidden = false;
    try {
      await navigator.clipboard.writeText(codeOf(scene.state));
      status.textContent = "Copied. Paste it into a cell.";
    } catch {
      getSelection()?.selectAllChildren(code);
      status.textContent = "The code is selected below. Copy it from there.";
    }
  }

  const toolbar = create(
    "div",
    { class: "ma-toolbar" },
    create("div", { role: "group", "aria-label": "weights", class: "ma-choice" }, ...choices),
    // The search moves each antenna alone, which would break groups up.
    start.groups.length > 0 ? "" : button("design for me", design),
    button("reset", () => change((offered = start))),
    restore,
    button("copy as code", () => void copy()),
    status,
  );
  const stage = create("div", { class: "ma-stage" }, drawing, ...sliders.elements);
  const card = create("div", { class: "ma-explorer", role: "group", "aria-label": "An array to drag" });
  card.append(stage, toolbar, code);
  element.replaceChildren(card);

  const fit = (): void => {
    // A hidden element has no width, and is laid out again when it shows.
    const width = Math.max(LEAST_WIDTH, Math.min(FULL_WIDTH, stage.clientWidth || scene.layout.width));
    const layout = layoutOf(start, width, matchMedia("(pointer: coarse), (max-width: 600px)").matches);
    if (width !== scene.layout.width || layout.gripRows !== scene.layout.gripRows) draw({ layout });
  };
  change(start.goal === undefined ? recalled : start);
  fit();
  // In the next frame, because a change of height inside the observer counts as a loop.
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(stage);
}

function button(name: string, press: () => void): HTMLElement {
  const element = create("button", { type: "button" }, name[0].toUpperCase() + name.slice(1));
  element.onclick = press;
  // JupyterLab would take Enter to edit the cell, and a slide show would take the space bar.
  element.onkeydown = (event) => {
    if (!event.shiftKey && (event.key === "Enter" || event.key === " ")) event.stopPropagation();
  };
  return element;
}
