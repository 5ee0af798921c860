import type { Note } from '../../model/note';
import type { Format, FrameRun } from '../format';
import { decode, detectEncoding } from '../text/encoding';
import type { TextFile } from '../text/lines';
import { openEach, reopen } from '../text/open';
import { readRows } from '../text/rows';
import { openRecordings, type LvmLayout, type LvmPiece } from './recordings';
import { rowParser } from './row-parser';

const OTHER_TIMES: Note = {
  kind: 'caution',
  text: "The channels' X columns differ, though their headers agree. The first channel's times were used for all.",
};

export const lvm: Format<LvmLayout, LvmPiece> = {
  name: 'LabVIEW measurement',
  extensions: { 'application/x-labview-measurement': ['.lvm'] },

  recognises(head) {
    return /^[\s"]*LabVIEW Measurement/i.test(decode(head.subarray(0, 64), detectEncoding(head)));
  },

  async scan(recognised) {
    const { opened, failures } = await openEach(recognised, openRecordings);
    return { recordings: opened.flat(), companions: [], failures };
  },

  async *read(layout, pieces, files, note) {
    for (const { paths, detail } of pieces) {
      const text = { file: reopen(files, paths[0]), encoding: layout.encoding };
      yield* readPiece(text, layout, detail, note);
    }
  },
};

async function* readPiece(
  text: TextFile,
  layout: LvmLayout,
  piece: LvmPiece,
  note: (note: Note) => void,
): AsyncGenerator<FrameRun> {
  const { columns, timeColumn, otherTimeColumns, start, step, isSparse } = piece;
  const width = Math.max(...columns) + 1;
  const parser = rowParser(layout, width);
  let sample = piece.firstRow;
  for (const range of piece.ranges) {
    for await (const rows of readRows(text, range, parser)) {
      const times = new Float64Array(rows.length / width);
      const values = columns.map(() => new Float64Array(times.length));
      let frames = 0;
      let timesDiffer = false;
      for (let row = 0; row < rows.length; row += width) {
        if (isSparse && columns.every((column) => Number.isNaN(rows[row + column]))) continue;
        const time = timeColumn === undefined ? sample++ * step : rows[row + timeColumn];
        for (const column of otherTimeColumns) {
          timesDiffer ||= Math.abs(rows[row + column] - time) > 1e-6 * Math.abs(time);
        }
        times[frames] = (start + time) * layout.timeScale;
        for (let at = 0; at < columns.length; at++) values[at][frames] = rows[row + columns[at]];
        frames++;
      }
      if (timesDiffer) note(OTHER_TIMES);
      if (frames === 0) continue;
      yield { times: times.slice(0, frames), values: values.map((all) => all.subarray(0, frames)) };
    }
  }
}
