import type { Format } from '../format';
import type { ByteRange } from '../text/blocks';
import { decode, detectEncoding } from '../text/encoding';
import { droppedFrameNote, rowsToFrames, wholeFrames } from '../text/frames';
import { splitLines } from '../text/lines';
import { openEach, reopen } from '../text/open';
import { readRows } from '../text/rows';
import { spacedRowParser } from '../text/spaced-rows';
import { isHistory } from './header';
import { openHistory, type HistoryLayout } from './recording';

/** What Nek5000's `hpts` appends to a list of points: for each time, a row for each point in turn. */
export const nek5000: Format<HistoryLayout, ByteRange> = {
  name: 'Nek5000 history',

  recognises(head, path) {
    const encoding = detectEncoding(head);
    if (!/^\s*[\d#]/.test(decode(head.subarray(0, 64), encoding))) return false;
    return isHistory(splitLines(head, encoding), path);
  },

  async scan(recognised) {
    const { opened, failures } = await openEach(recognised, openHistory);
    return { recordings: opened, companions: [], failures };
  },

  async *read({ encoding, points, width, channels }, pieces, files, note) {
    for (const {
      paths: [path],
      detail,
    } of pieces) {
      const batches = readRows(
        { file: reopen(files, path), encoding },
        detail,
        spacedRowParser(width),
      );
      const onDropped = (): void => note(droppedFrameNote(path));
      for await (const rows of wholeFrames(batches, width, points, onDropped)) {
        yield rowsToFrames(rows, width, channels, points);
      }
    }
  },
};
