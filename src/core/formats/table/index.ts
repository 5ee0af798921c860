import type { Format, FrameRun } from '../format';
import type { ByteRange } from '../text/blocks';
import { openEach, reopen } from '../text/open';
import { readRows } from '../text/rows';
import type { Clock } from './clock';
import { openTable } from './recording';
import { tableRowParser, type TableLayout } from './row-parser';
import { looksLikeTable } from './survey';

/** CSV, TSV and aligned text: a row for each time, a column for each variable, all at one point. */
export const table: Format<TableLayout, ByteRange> = {
  name: 'Table',

  recognises: looksLikeTable,

  async scan(recognised, _files, hints = {}) {
    const { opened, failures } = await openEach(recognised, (file) => openTable(file, hints));
    return { recordings: opened, companions: [], failures };
  },

  async *read(layout, pieces, files, note) {
    const parser = tableRowParser(layout);
    for (const { paths, detail } of pieces) {
      const text = { file: reopen(files, paths[0]), encoding: layout.encoding };
      let hasUntimedRows = false;
      for await (const rows of readRows(text, detail, parser)) {
        const run = toFrames(rows, parser.width, layout.clock);
        hasUntimedRows ||= run.times.length * parser.width < rows.length;
        if (run.times.length > 0) yield run;
      }
      if (hasUntimedRows) {
        note({ kind: 'skipped', text: `Rows of ${paths[0]} that have no time were passed over.` });
      }
    }
  },
};

/** Turns rows into columns, leaving out any row whose time is missing. */
function toFrames(rows: Float64Array, width: number, clock: Clock): FrameRun {
  const starts = new Uint32Array(rows.length / width);
  let frames = 0;
  for (let start = 0; start < rows.length; start += width) {
    if (clock.kind === 'none' || Number.isFinite(rows[start])) starts[frames++] = start;
  }
  const [times, ...values] = Array.from({ length: width }, (_, slot) => {
    const column = new Float64Array(frames);
    for (let frame = 0; frame < frames; frame++) column[frame] = rows[starts[frame] + slot];
    return column;
  });
  if (clock.kind === 'none') times.fill(NaN);
  if (clock.kind === 'seconds' && clock.scale !== 1) {
    // Dividing by 1000 gives the same number as "0.009" does; multiplying by 0.001 does not.
    const perSecond = clock.scale < 1 ? Math.round(1 / clock.scale) : 1 / clock.scale;
    for (let frame = 0; frame < frames; frame++) times[frame] /= perSecond;
  }
  return { times, values };
}
