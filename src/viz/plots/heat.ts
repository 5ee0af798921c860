import type { Data } from 'plotly.js-dist';
import { convert } from '../../core/explore/series';
import type { Cells, Conversion, HeatValues } from '../../core/explore/series';
import type { Span } from '../../core/store/matrix';
import { colourAt } from '../colour-maps';
import type { ColourScale } from '../colour-scale';
import { fractionOf } from './axis';
import type { Axis } from './axis';
import type { Guide } from './guides';

export interface Heat {
  cells: HeatValues;
  conversion: Conversion;
  /** Beside the colour bar, with the unit. */
  title: string;
  scale: ColourScale;
  guides?: Guide[];
}

const MOST_COLUMNS = 320;
const MOST_ROWS = 200;
const COLOUR_STOPS = 16;

/** The cells on an axis, in runs that are each wide enough to be seen. */
function runsOf({ edges }: Cells, axis: Axis, most: number): { runs: Span[]; edges: number[] } {
  const clipped = (edge: number): number => Math.min(axis.max, Math.max(axis.min, edges[edge]));
  let start = 0;
  while (start < edges.length - 2 && edges[start + 1] <= axis.min) start++;
  const runs: Span[] = [];
  const bounds = [clipped(start)];
  for (let end = start + 1; end < edges.length && edges[start] < axis.max; end++) {
    const width = fractionOf(axis, clipped(end)) - fractionOf(axis, clipped(start));
    if (width < 1 / most && end < edges.length - 1 && edges[end] < axis.max) continue;
    runs.push({ start, end });
    bounds.push(clipped(end));
    start = end;
  }
  return { runs, edges: bounds };
}

/** Whether any cells are too small to be drawn by themselves. */
export function mergesCells({ columns, rows }: HeatValues, x: Axis, y: Axis): boolean {
  const runs = [runsOf(columns, x, MOST_COLUMNS), runsOf(rows, y, MOST_ROWS)];
  return runs.some((side) => side.runs.some(({ start, end }) => end - start > 1));
}

/** What is drawn: cells too small to see give way to the highest of them, so no tone is lost. */
export function thinHeat(
  { cells, conversion }: Heat,
  x: Axis,
  y: Axis,
): { x: number[]; y: number[]; z: number[][] } {
  const { values } = cells;
  const pitch = cells.columns.centres.length;
  const columns = runsOf(cells.columns, x, MOST_COLUMNS);
  const rows = runsOf(cells.rows, y, MOST_ROWS);
  const z = rows.runs.map((down) =>
    columns.runs.map((across) => {
      let highest = -Infinity;
      for (let row = down.start; row < down.end; row++) {
        for (let at = row * pitch + across.start; at < row * pitch + across.end; at++) {
          if (values[at] > highest) highest = values[at];
        }
      }
      return highest > -Infinity ? convert(highest, conversion) : NaN;
    }),
  );
  return { x: columns.edges, y: rows.edges, z };
}

export function heatTrace(heat: Heat, x: Axis, y: Axis): Data {
  const { map, min, max } = heat.scale;
  return {
    type: 'heatmap',
    ...thinHeat(heat, x, y),
    zmin: min,
    zmax: max,
    colorscale: Array.from({ length: COLOUR_STOPS + 1 }, (_, stop): [number, string] => [
      stop / COLOUR_STOPS,
      colourAt(map, stop / COLOUR_STOPS),
    ]),
    colorbar: {
      title: { text: heat.title, side: 'right', font: { size: 12.5 } },
      x: 1,
      xpad: 8,
      ypad: 0,
      thickness: 10,
      outlinewidth: 0,
      exponentformat: 'power',
    },
  };
}

/** The cell that holds a value, or the nearest one. */
export function cellAt({ edges, centres }: Cells, value: number): number {
  const above = edges.findIndex((edge) => edge > value);
  return above < 0 ? centres.length - 1 : Math.max(0, above - 1);
}
