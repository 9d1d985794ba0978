// The rooms that a figure is laid out for: its own, a phone and a slide.
import { arrange, NARROW, type Room } from "./arrange";
import type { Drawing } from "./panel";

const PAGE_WIDTH = 760;
const PHONE = { width: 360, heightWithSlider: 630 };
const SLIDE = { width: 900, maxHeight: 440 };
const FONT_SIZE = 13;
/** About 8 points, for a column of a paper. */
const PRINT_FONT_SIZE = 11;

export function roomsOf(drawing: Drawing): Record<"wide" | "narrow" | "slide", Room> {
  const { frames, isStacked, slider, format } = drawing;
  const { width = PAGE_WIDTH, height } = format;
  const all = [...frames[0].keys()];
  const stack = all.map((i) => [i]);
  const fontSize = width < NARROW ? PRINT_FONT_SIZE : FONT_SIZE;
  const wide = { width, height, fontSize, rows: isStacked ? stack : [all] };
  if (width < NARROW) return { wide, narrow: wide, slide: wide };

  // On a phone, a figure shares one screen with its slider.
  const narrow = { width: PHONE.width, maxHeight: slider && PHONE.heightWithSlider, fontSize, rows: stack };
  // Scaling a tall stack to fit a slide would make its type too small. So it goes in pairs, after any odd panel out.
  const isTall = isStacked && arrange(drawing, wide).height > SLIDE.maxHeight;
  const pairs = all.flatMap((i) => ((all.length - i) % 2 === 1 ? [all.slice(Math.max(0, i - 1), i + 1)] : []));
  return { wide, narrow, slide: isTall ? { ...SLIDE, fontSize, rows: all.length > 2 ? pairs : stack } : wide };
}
