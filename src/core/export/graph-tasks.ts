import { numberCell, textCell, timeCell } from './csv-cells';
import type { TaskContext } from '../jobs/context';
import type { Span } from '../store/matrix';
import { readPointFrames } from '../explore/long-record';
import { convert, isStored } from '../explore/series';
import type { Conversion, HeatValues, Series, StoredSeries } from '../explore/series';

const LINES_PER_CHUNK = 2 ** 15;

export interface CurveTable {
  xTitle: string;
  curves: {
    title: string;
    series: Series | StoredSeries;
    edges?: [number, number][];
    /** The frames to write of a stored series, if not all. */
    rows?: Span;
  }[];
}

interface HeatTable {
  /** Of the columns, the rows and the values. */
  titles: string[];
  heat: HeatValues;
  conversion: Conversion;
}

interface Column {
  title: string;
  length: number;
  cell(line: number): string;
}

/** CSV with the curves side by side. A curve has its own x column unless the last one serves. */
export async function spellCurves(
  { xTitle, curves }: CurveTable,
  context: TaskContext,
): Promise<Uint8Array[]> {
  const columns: Column[] = [];
  let lastPlaces = '';
  for (const { title, series, edges, rows } of curves) {
    const { x, conversion } = series;
    const values = isStored(series)
      ? await readPointFrames(context, series.stored, rows)
      : series.values;
    const first = rows?.start ?? 0;
    const add = (heading: string, cell: Column['cell']): number =>
      columns.push({ title: heading, length: values.length, cell });
    const places = JSON.stringify([x, first, values.length, edges]);
    if (places !== lastPlaces) {
      add(xTitle, (line) =>
        'step' in x ? timeCell(x.start, x.step, first + line) : numberCell(x[line]),
      );
      if (edges) {
        add(`Lower edge: ${xTitle}`, (line) => numberCell(edges[line][0]));
        add(`Upper edge: ${xTitle}`, (line) => numberCell(edges[line][1]));
      }
    }
    lastPlaces = places;
    add(title, (line) => numberCell(convert(values[line], conversion)));
  }
  return spell(columns);
}

/** CSV with a line for each cell, by column and then by row. */
export async function spellHeat({ titles, heat, conversion }: HeatTable): Promise<Uint8Array[]> {
  const { columns, rows, values } = heat;
  const column = (line: number): number => Math.floor(line / rows.centres.length);
  const row = (line: number): number => line % rows.centres.length;
  const numbers: ((line: number) => number)[] = [
    (line) => columns.centres[column(line)],
    (line) => rows.centres[row(line)],
    (line) => convert(values[row(line) * columns.centres.length + column(line)], conversion),
  ];
  return spell(
    numbers.map((number, index) => ({
      title: titles[index],
      length: values.length,
      cell: (line) => numberCell(number(line)),
    })),
  );
}

function spell(columns: Column[]): Uint8Array[] {
  const encoder = new TextEncoder();
  const lines = Math.max(...columns.map(({ length }) => length));
  const chunks = [encoder.encode(`${columns.map(({ title }) => textCell(title)).join()}\n`)];
  for (let first = 0; first < lines; first += LINES_PER_CHUNK) {
    let text = '';
    for (let line = first; line < Math.min(lines, first + LINES_PER_CHUNK); line++) {
      text += `${columns.map(({ length, cell }) => (line < length ? cell(line) : '')).join()}\n`;
    }
    chunks.push(encoder.encode(text));
  }
  return chunks;
}
