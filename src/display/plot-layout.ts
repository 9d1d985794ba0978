import { apertureOf, readPositions } from "../model/positions";
import { requireOptions } from "../numerics/guards";
import { isList } from "./compare";
import { formatValue } from "./displayable";
import { type Figure, onePanel } from "./figure";
import { type FigureFormat, FORMAT_OPTIONS, namedItems, paddedRange, runsOf, type Trace } from "./panel";
import { groupColour, seriesStyle } from "./style";

type Placed = ArrayLike<number> | { positions: ArrayLike<number> };

/**
 * Plots where the antennas stand, one row for each array, all to one scale.
 * @param arrays a beam or a list of positions, or several by name
 * @param options.groups colours the antennas in runs of these sizes, such as [4, 4] for two copies of four. No
 * series has these colours.
 * @example plotLayout({ movable: [0, 0.6, 3.6, 4.2], fixed: uniformPositions(4) })
 */
export function plotLayout(
  arrays: Placed | Record<string, Placed>,
  options: { title?: string; groups?: ArrayLike<number> } & FigureFormat = {},
): Figure {
  const positionsOf = (array: unknown): unknown => (array as { positions?: unknown } | undefined)?.positions ?? array;
  const rows = namedItems<Placed>("arrays", arrays, (value) => isList(positionsOf(value))).map(([name, array]) => ({
    name,
    x: readPositions(positionsOf(array) as number[]),
  }));
  requireOptions(options, ["title", "groups", ...FORMAT_OPTIONS]);
  const { title = "Antenna positions", groups } = options;

  const traces = rows.flatMap(({ name, x }, row) =>
    runsOf(x.length, groups).map(([start, end], group): Trace => ({
      x: x.slice(start, end),
      y: new Array<number>(end - start).fill(rows.length - 1 - row),
      series: groups ? undefined : name,
      marker: { color: groups ? groupColour(group) : seriesStyle(row).color, size: 11, symbol: "triangle-down" },
    })),
  );
  const summaries = rows.map(
    ({ name, x }) => `${name || "Array"}: ${x.length} antennas over ${formatValue(apertureOf(x))} wavelengths.`,
  );
  return onePanel(
    {
      title,
      x: {
        label: "position x (wavelengths)",
        range: paddedRange(
          rows.flatMap(({ x }) => x),
          0.03,
        ),
      },
      y: { label: "", range: [-0.6, rows.length - 0.4], tickNames: rows.map(({ name }) => name).reverse() },
      traces,
      height: 16 + 36 * rows.length,
    },
    summaries.join(" "),
    options,
  );
}
