import { fileError } from '../../model/input-error';
import type { FrameRun, Piece } from '../format';
import type { FileSet } from '../source';
import { reopen } from '../text/open';
import { viewOf } from '../views';
import { damage, frameBytes, isRecord, MARKS, realAt, timeAt, VALUES_PER_PANEL } from './records';
import type { DataCoding } from './records';

/** The data file of each processor. A piece is one frame of them all, and its detail the number. */
export type CfoamLayout = { path: string; coding: DataCoding }[];

const RUN_BYTES = 2 ** 22;
/** From the file's u, v, w, p, rho to p, rho, U. */
const CHANNELS = [2, 3, 4, 0, 1];

export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= 2e-7 * Math.abs(a);
}

export async function* readFrames(
  layout: CfoamLayout,
  pieces: Piece<number>[],
  files: FileSet,
): AsyncIterable<FrameRun> {
  const most = RUN_BYTES / layout.reduce((sum, { coding }) => sum + frameBytes(coding), 0);
  for (let at = 0; at < pieces.length;) {
    const first = pieces[at].detail;
    let count = 1;
    while (count < most && pieces[at + count]?.detail === first + count) count++;
    yield await readRun(layout, files, first, count);
    at += count;
  }
}

async function readRun(
  layout: CfoamLayout,
  files: FileSet,
  first: number,
  count: number,
): Promise<FrameRun> {
  const points = layout.reduce((sum, { coding }) => sum + coding.panels, 0);
  const Values = layout.every(({ coding }) => coding.realBytes === 4) ? Float32Array : Float64Array;
  const values = CHANNELS.map(() => new Values(count * points));
  const columns = CHANNELS.map((channel) => values[channel]);
  const times = new Float64Array(count);
  let firstPoint = 0;
  for (const { path, coding } of layout) {
    const { panels, panelsPerRecord, headerBytes, realBytes } = coding;
    const size = frameBytes(coding);
    const view = viewOf(await reopen(files, path).read(first * size, (first + count) * size));
    let at = 0;
    const enter = (length: number): void => {
      if (!isRecord(view, at, length, coding))
        throw damage(path, first * size + at, `a record does not fit the ${panels} panels`);
    };
    for (let frame = 0; frame < count; frame++) {
      enter(headerBytes);
      const time = timeAt(view, at, coding);
      if (firstPoint === 0) times[frame] = time;
      else if (!isSameTime(time, times[frame])) {
        const cause = `Its time is ${time} s, where ${layout[0].path} has ${times[frame]} s.`;
        throw fileError(path, cause, 'Open the files of one run.', `frame ${first + frame}`);
      }
      at += headerBytes + MARKS;
      for (let start = 0; start < panels; start += panelsPerRecord) {
        enter(VALUES_PER_PANEL * realBytes * panelsPerRecord);
        at += 4;
        const to = frame * points + firstPoint + start;
        for (let point = to; point < to + panelsPerRecord; point++) {
          for (let column = 0; column < VALUES_PER_PANEL; column++, at += realBytes)
            columns[column][point] = realAt(view, at, coding);
        }
        at += 4;
      }
    }
    firstPoint += panels;
  }
  return { times, values };
}
