// The rows of one file, cut into frames.

import { formatCount } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { FileSet } from '../source';
import { findEnding } from '../table/ending';
import { tableRowParser } from '../table/row-parser';
import { readLastLines, type TextFile } from '../text/lines';
import { reopen } from '../text/open';
import { isFault, readRows } from '../text/rows';
import { NO_SLOT, type Source } from './source';

export interface Frame {
  /** From the time column; NaN without one. */
  time: number;
  count: number;
  /** `count` parsed rows of `width` slots. */
  rows: Float64Array;
  width: number;
  /** x, y, z of each row in metres. */
  positions: Float64Array;
  /** Whether the file ends with it. */
  isLast: boolean;
}

const MOST_POINTS = 20_000_000;
const MOST_NUMBERS = 2 ** 28;
const LAST_LINES = 24;
/** Beyond this, a coordinate is a solver's mark for "missing". */
const FURTHEST = 1e30;

/**
 * Streams the frames of a file: one, unless its time column changes. `endsBare` says that the
 * program writes no final line end, so that its absence is no sign of a cut.
 */
export async function* readFrames(
  source: Source,
  files: FileSet,
  endsBare: boolean,
  note: (note: Note) => void,
): AsyncGenerator<Frame> {
  const text = { file: reopen(files, source.path), encoding: source.table.encoding };
  const parser = tableRowParser(source.table);
  const { width } = parser;
  const range = { start: source.start, end: await findEnd(text, source, endsBare, note) };
  const { slot } = source.time;
  let rows = new Float64Array(0);
  let length = 0;

  function append(batch: Float64Array): void {
    const needed = length + batch.length;
    if (needed > Math.min(MOST_POINTS * width, MOST_NUMBERS)) {
      const cause = `A frame has over ${formatCount(MOST_POINTS)} points or ${formatCount(MOST_NUMBERS)} numbers.`;
      throw fileError(source.path, cause, 'Export a smaller region, or fewer variables.');
    }
    if (needed > rows.length) {
      const grown = new Float64Array(Math.max(needed, Math.min(2 * rows.length, MOST_NUMBERS)));
      grown.set(rows.subarray(0, length));
      rows = grown;
    }
    rows.set(batch, length);
    length = needed;
  }

  for await (const batch of readRows(text, range, parser)) {
    let from = 0;
    for (let at = 0; slot !== NO_SLOT && at < batch.length; at += width) {
      const time = length > 0 ? rows[slot] : batch[from + slot];
      if (Object.is(batch[at + slot] + 0, time + 0)) continue;
      append(batch.subarray(from, at));
      yield toFrame(source, rows.slice(0, length), width, false);
      length = 0;
      from = at;
    }
    append(batch.subarray(from));
  }
  yield toFrame(source, rows.subarray(0, length), width, true);
}

/** Where the rows stop: before any footer, or a line that a running solver has not finished. */
async function findEnd(
  text: TextFile,
  { start, table }: Source,
  endsBare: boolean,
  note: (note: Note) => void,
): Promise<number> {
  const lines = (await readLastLines(text, start, LAST_LINES)).slice(-LAST_LINES);
  const last = lines.at(-1);
  const row = last && (last.ended || endsBare) ? tableRowParser(table).parse(last.text) : null;
  if (row && !isFault(row)) return text.file.size;
  const notes: Note[] = [];
  const ending = findEnding(lines, table, notes);
  notes.forEach(note);
  return ending?.offset ?? text.file.size;
}

function toFrame(source: Source, rows: Float64Array, width: number, isLast: boolean): Frame {
  const count = rows.length / width;
  const positions = new Float64Array(3 * count);
  source.axes.forEach(({ slot, metres }, axis) => {
    for (let row = 0; slot !== NO_SLOT && row < count; row++) {
      const coordinate = rows[row * width + slot];
      if (!(Math.abs(coordinate) < FURTHEST)) {
        const cause = `The point has no ${'xyz'[axis]} coordinate.`;
        const remedy = 'Give it one, or export the file again.';
        throw fileError(source.path, cause, remedy, `row ${row + 1} of a frame`);
      }
      positions[3 * row + axis] = coordinate * metres;
    }
  });
  const { slot, perSecond } = source.time;
  const time = slot === NO_SLOT ? NaN : rows[slot] / perSecond;
  return { time, count, rows, width, positions, isLast };
}
