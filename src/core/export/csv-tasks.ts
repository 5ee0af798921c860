import type { TaskContext } from '../jobs/context';
import type { TimeAxis } from '../model/time-axis';
import { spanLength, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { readBlock } from '../store/read-matrix';
import { numberCell, textCell, timeCell } from './csv-cells';
import { lineCount } from './sections';
import type { Section } from './sections';

/** All but the values of a section's lines, in SI. */
export interface LineLabels {
  numbers: Uint32Array;
  positions?: Float64Array;
  names: string[];
  /** The low edges, centres and high edges of the bands that the rows cross. */
  bands?: Float64Array[];
  /** Counted from the first frame of the first of those bands. */
  rows: Span;
  time: TimeAxis;
  scales: { length: number; time: number };
}

/** Few enough to stay in the processor's cache while they are turned round. */
const VALUES_PER_READ = 2 ** 17;

/** The values of a section that lies within one block, in the order of its lines. */
export async function gatherSection(
  { matrices, block, section }: { matrices: Matrix[]; block: number; section: Section },
  { storage, signal }: TaskContext,
): Promise<Float64Array> {
  const { points, scalars, rows } = section;
  const gathered = new Float64Array(lineCount(section));
  for (const [scalar, matrix] of matrices.slice(scalars.start, scalars.end).entries()) {
    for (const stretch of splitSpan(rows, VALUES_PER_READ / matrix.blockWidth)) {
      signal.throwIfAborted();
      const stored = await readBlock(storage, matrix, block, stretch, Float64Array);
      const { width, values, offsets } = stored;
      for (let point = points.start; point < points.end; point++) {
        const column = point - block * matrix.blockWidth;
        const series = (point - points.start) * spanLength(scalars) + scalar;
        let to = series * spanLength(rows) + stretch.start - rows.start;
        for (let from = column; from < values.length; from += width) {
          gathered[to++] = values[from] + offsets[column];
        }
      }
    }
  }
  return gathered;
}

/** The lines of a section, as UTF-8. */
export async function spellLines(request: {
  labels: LineLabels;
  values: Float64Array;
}): Promise<Uint8Array> {
  const { labels, values } = request;
  const names = labels.names.map(textCell);
  const rows = rowCells(labels);
  const lines: string[] = [];
  for (let point = 0; point < labels.numbers.length; point++) {
    const place = pointCells(labels, point);
    for (const name of names) {
      const series = [place, name].join();
      for (const row of rows) lines.push(`${series}${row}${numberCell(values[lines.length])}\n`);
    }
  }
  return new TextEncoder().encode(lines.join(''));
}

function pointCells({ numbers, positions, scales }: LineLabels, point: number): string {
  const coordinate = (axis: number): string =>
    positions ? numberCell(positions[3 * point + axis] / scales.length) : '';
  return [numbers[point], coordinate(0), coordinate(1), coordinate(2)].join();
}

/** Each row's band and time, with the commas on both sides. */
function rowCells({ bands, rows, time, scales }: LineLabels): string[] {
  const { frames, start, step } = time;
  const cells: string[] = [];
  let band = ',,';
  for (let row = rows.start; row < rows.end; row++) {
    const frame = row % frames;
    if (bands && (frame === 0 || row === rows.start)) {
      band = bands.map((hertz) => numberCell(hertz[(row - frame) / frames] * scales.time)).join();
    }
    const moment = step === null ? '' : timeCell(start / scales.time, step / scales.time, frame);
    cells.push(['', band, moment, ''].join());
  }
  return cells;
}
