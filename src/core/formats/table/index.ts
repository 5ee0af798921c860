import type { Format, FrameRun, Recording } from '../format';
import type { PassedOver } from '../source';
import type { ByteRange } from '../text/blocks';
import { decode, detectEncoding } from '../text/encoding';
import { openEach, reopen } from '../text/open';
import { readRows } from '../text/rows';
import { hasProbeCoordinates, placeProbes } from './probe-coordinates';
import { openTable } from './recording';
import { tableRowParser, type TableLayout } from './row-parser';
import { looksLikeTable } from './survey';

/** CSV, TSV and aligned text: a row for each time, a column for each variable or probe. */
export const table: Format<TableLayout, ByteRange> = {
  name: 'Table',
  extensions: { 'text/csv': ['.csv'], 'text/tab-separated-values': ['.tsv'] },

  recognises: looksLikeTable,

  namesCompanions: (_head, path) => hasProbeCoordinates(path),

  async scan(recognised, files, hints = {}) {
    const { opened, failures } = await openEach(recognised, async (file) => ({
      path: file.path,
      found: await openTable(file, hints),
    }));
    const recordings: Recording<TableLayout, ByteRange>[] = [];
    const companions: string[] = [];
    const passedOver: PassedOver[] = [];
    for (const { path, found } of opened) {
      if ('reason' in found) passedOver.push(found);
      else {
        recordings.push(found);
        companions.push(...(await placeProbes(found, path, files)));
      }
    }
    return { recordings, companions, failures, passedOver };
  },

  async *read(layout, pieces, files, note) {
    const parser = tableRowParser(layout);
    for (const { paths, detail } of pieces) {
      const text = { file: reopen(files, paths[0]), encoding: layout.encoding };
      let hasUntimedRows = false;
      for await (const rows of readRows(text, detail, parser)) {
        const run = toFrames(rows, parser.width, layout);
        hasUntimedRows ||= run.times.length * parser.width < rows.length;
        if (run.times.length > 0) yield run;
      }
      if (hasUntimedRows) {
        note({ kind: 'skipped', text: `Rows of ${paths[0]} that have no time were passed over.` });
      }
    }
  },
};

/** SU2 can head its history as for Tecplot, but the rows are those of a plain table. */
export const su2History: Format<TableLayout, ByteRange> = {
  ...table,
  name: 'SU2 history',

  recognises(head) {
    const start = decode(head.subarray(0, 512), detectEncoding(head));
    return /^\s*VARIABLES\s*=[\s\\]*"(Iteration"\s*,\s*"C|(Time|Outer|Inner)_Iter")/im.test(start);
  },
};

/** Turns rows into columns, leaving out any row whose time is missing. */
function toFrames(rows: Float64Array, width: number, { clock, points }: TableLayout): FrameRun {
  const starts = new Uint32Array(rows.length / width);
  let frames = 0;
  for (let start = 0; start < rows.length; start += width) {
    if (clock.kind === 'none' || Number.isFinite(rows[start])) starts[frames++] = start;
  }
  const kept = starts.subarray(0, frames);
  const times = gather(rows, kept, 0, 1);
  const values = Array.from({ length: (width - 1) / points }, (_, variable) =>
    gather(rows, kept, 1 + variable * points, points),
  );
  if (clock.kind === 'none') times.fill(NaN);
  if (clock.kind === 'seconds' && clock.scale !== 1) {
    // Dividing by 1000 gives the same number as "0.009" does; multiplying by 0.001 does not.
    const perSecond = clock.scale < 1 ? Math.round(1 / clock.scale) : 1 / clock.scale;
    for (let frame = 0; frame < frames; frame++) times[frame] /= perSecond;
  }
  return { times, values };
}

/** From each row that starts at one of `starts`, the `count` numbers from place `first` on. */
function gather(
  rows: Float64Array,
  starts: Uint32Array,
  first: number,
  count: number,
): Float64Array {
  const gathered = new Float64Array(starts.length * count);
  for (let place = 0; place < count; place++) {
    for (let row = 0; row < starts.length; row++)
      gathered[row * count + place] = rows[starts[row] + first + place];
  }
  return gathered;
}
