import type { Note } from '../../model/note';
import type { FrameRun } from '../format';
import type { FileSet } from '../source';
import { reopen } from '../text/open';
import { readRows } from '../text/rows';
import { spacedRowParser } from '../text/spaced-rows';
import type { ProbePiece } from './pieces';

export interface ProbeLayout {
  probes: number;
  /** Of each field. */
  components: number[];
}

/** A place in one field's rows. */
interface Cursor {
  path: string;
  batches: AsyncGenerator<Float64Array>;
  /** The current batch, which is empty once the rows have run out. */
  rows: Float64Array;
  at: number;
  width: number;
  components: number;
  columns: number[];
  lacksFrames: boolean;
}

const RUN_VALUES = 2 ** 19;

/** Streams a piece's fields side by side, matching their rows by time. */
export async function* mergeFields(
  layout: ProbeLayout,
  piece: ProbePiece,
  files: FileSet,
  note: (note: Note) => void,
): AsyncGenerator<FrameRun> {
  const cursors = piece.detail.map((stretch, field): Cursor => {
    const { encoding, columns } = stretch;
    const path = piece.paths[field];
    const components = layout.components[field];
    const width = 1 + columns.length * components;
    const text = { file: reopen(files, path), encoding };
    const batches = readRows(text, stretch, spacedRowParser(width));
    const rows = new Float64Array();
    return { path, batches, rows, at: 0, width, components, columns, lacksFrames: false };
  });

  let previous = -Infinity;
  for (;;) {
    for (const cursor of cursors) {
      if (cursor.at < cursor.rows.length) continue;
      cursor.rows = (await cursor.batches.next()).value ?? new Float64Array();
      cursor.at = 0;
    }
    if (cursors.every((cursor) => cursor.rows.length === 0)) break;
    const run = takeRun(cursors, layout.probes, previous);
    previous = run.times[run.times.length - 1];
    yield run;
  }

  for (const { path } of cursors.filter((cursor) => cursor.lacksFrames)) {
    const text = `${path} has no row for some of the other fields' times, and is missing there.`;
    note({ kind: 'repaired', text });
  }
}

/** As many frames as can be made without any cursor passing the end of its batch. */
function takeRun(cursors: Cursor[], probes: number, previous: number): FrameRun {
  const arrays = cursors.reduce((sum, cursor) => sum + cursor.components, 0);
  const frames = Math.min(
    Math.ceil(RUN_VALUES / (arrays * probes)),
    ...cursors.map(({ rows, at, width }) => (rows.length - at) / width || Infinity),
  );
  const times = new Float64Array(frames);
  const values = Array.from({ length: arrays }, () => new Float64Array(frames * probes).fill(NaN));

  for (let frame = 0; frame < frames; frame++) {
    previous = times[frame] = nextTime(cursors, previous);
    let array = 0;
    for (const cursor of cursors) {
      if (cursor.rows[cursor.at] === previous) takeRow(cursor, values, array, frame * probes);
      else cursor.lacksFrames = true;
      array += cursor.components;
    }
  }
  return { times, values };
}

/** The earliest time ahead. A file whose time jumps back waits for the others to do the same. */
function nextTime(cursors: Cursor[], previous: number): number {
  let ahead = Infinity;
  let behind = Infinity;
  for (const { rows, at } of cursors) {
    if (rows[at] >= previous) ahead = Math.min(ahead, rows[at]);
    else if (rows[at] < previous) behind = Math.min(behind, rows[at]);
  }
  return ahead < Infinity || behind === Infinity ? ahead : behind;
}

function takeRow(cursor: Cursor, values: Float64Array[], firstArray: number, first: number): void {
  const { rows, at, columns, components } = cursor;
  for (let component = 0; component < components; component++) {
    const array = values[firstArray + component];
    for (let column = 0; column < columns.length; column++) {
      if (columns[column] < 0) continue;
      array[first + columns[column]] = rows[at + 1 + column * components + component];
    }
  }
  cursor.at += cursor.width;
}
