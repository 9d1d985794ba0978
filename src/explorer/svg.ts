// SVG as text, so that Node draws the still picture with the code that draws the live one.
import { escapeMarkup } from "../display/displayable";
import { BLUE, groupColour } from "../display/style";
import type { Beam } from "../model/beam";
import type { Layout, Point } from "./layout";
import type { Handle } from "./moves";
import { groupOfEach, type State } from "./state";

/** What each part of the picture is drawn from. */
export interface Scene {
  state: State;
  beam: Beam | undefined;
  layout: Layout;
  /** The gain before the first move, for the reader to beat. */
  startGain?: number;
  /** The handle that the reader holds or points at. */
  active?: Handle;
}

// The figures' green and vermilion, darkened until white text on them has a contrast of 4.5.
export const SIGNAL = "#007A5A";
export const INTERFERER = "#B84E00";
export const QUIET = "#5C5C5C";

export function antennaColours(state: State): string[] {
  return groupOfEach(state).map((group) => (state.groups.length > 0 ? groupColour(group) : BLUE));
}

type Attributes = Record<string, string | number>;

const short = (value: number): number => Math.round(10 * value) / 10;

export function tag(name: string, attributes: Attributes, content = ""): string {
  const pairs = Object.entries(attributes).map(([key, x]) => ` ${key}="${typeof x === "number" ? short(x) : x}"`);
  return `<${name}${pairs.join("")}>${content}</${name}>`;
}

export function line(points: Point[], stroke: string, width: number, more: Attributes = {}): string {
  const list = points.map(([x, y]) => `${short(x)},${short(y)}`).join(" ");
  return tag("polyline", { points: list, fill: "none", stroke, "stroke-width": width, ...more });
}

export function dot([cx, cy]: Point, r: number, fill: string, more: Attributes = {}): string {
  return tag("circle", { cx, cy, r, fill, ...more });
}

/** A rounded box about its centre. */
export function box([x, y]: Point, width: number, height: number, fill: string, more: Attributes = {}): string {
  return tag("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4, fill, ...more });
}

/** Text about its centre. The line break keeps neighbouring texts apart when they are copied or read out. */
export function label([x, y]: Point, text: string, more: Attributes = {}): string {
  return `${tag("text", { x, y, dy: "0.35em", ...more }, escapeMarkup(text))}\n`;
}

export const FROM_LEFT = { "text-anchor": "start" };
export const FROM_RIGHT = { "text-anchor": "end" };
export const ON_KNOB = { fill: "white", "font-size": 11, "font-weight": "bold" };
