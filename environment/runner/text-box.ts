// jsdom lays nothing out. Plotly needs to know where its labels lie, so their boxes are estimated from their text.

type Box = Omit<DOMRect, "toJSON">;
type Point = [number, number];

/** The mean width of a character in Helvetica, as a share of the font size. */
const CHARACTER_WIDTH = 0.52;

/** The box round all text in an SVG element, in the coordinates of the page. */
export function estimateBox(element: Element): Box {
  const own = element.closest("text");
  const corners = (own ? [own] : [...element.querySelectorAll("text")]).flatMap(cornersOf);
  const [xs, ys] = [0, 1].map((axis) => (corners.length > 0 ? corners.map((corner) => corner[axis]) : [0]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { x: left, y: top, left, right, top, bottom, width: right - left, height: bottom - top };
}

function cornersOf(text: Element): Point[] {
  const size = Number(/font-size:\s*([\d.]+)px/.exec(text.getAttribute("style") ?? "")?.[1] ?? 12);
  const spans = [...text.querySelectorAll("tspan.line")];
  const lengths = (spans.length > 0 ? spans : [text]).map((line) => line.textContent?.length ?? 0);
  const width = CHARACTER_WIDTH * size * Math.max(...lengths);
  const anchor = text.getAttribute("text-anchor");
  const left = Number(text.getAttribute("x")) - (anchor === "middle" ? width / 2 : anchor === "end" ? width : 0);
  const top = Number(text.getAttribute("y")) - 0.9 * size;

  let corners = [left, left + width].flatMap((x) =>
    [top, top + 1.15 * size * lengths.length].map((y): Point => [x, y]),
  );
  for (let node: Element | null = text; node; node = node.parentElement) {
    for (const [, kind, list] of [
      ...(node.getAttribute("transform") ?? "").matchAll(/(translate|rotate)\(([^)]*)\)/g),
    ].reverse()) {
      const numbers = list
        .trim()
        .split(/[\s,]+/)
        .map(Number);
      corners = corners.map((corner) => (kind === "rotate" ? rotate : translate)(corner, numbers));
    }
  }
  return corners;
}

function translate([x, y]: Point, [dx, dy = 0]: number[]): Point {
  return [x + dx, y + dy];
}

function rotate([x, y]: Point, [degrees, cx = 0, cy = 0]: number[]): Point {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return [cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos];
}
