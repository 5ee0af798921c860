import type { Note } from '../../model/note';
import type { Format } from '../format';
import { emptyFileMessage } from '../openfoam-probes';
import { objectFolder } from '../openfoam-probes/folders';
import { decode, detectEncoding } from '../text/encoding';
import { droppedFrameNote, rowsToFrames, wholeFrames } from '../text/frames';
import { splitLines } from '../text/lines';
import { openEach, reopen } from '../text/open';
import { readRows } from '../text/rows';
import { isFunctionObject, withoutTitle } from './header';
import { toRecordings, type ObjectLayout, type ObjectRecording, type Stretch } from './recordings';
import { openTableFile, tableRowParser } from './table-file';

/** Forces, coefficients and whatever else OpenFOAM's function objects write under "# Time". */
export const openfoamTables: Format<ObjectLayout, Stretch> = {
  name: 'OpenFOAM tables',

  recognises(head, path) {
    const encoding = detectEncoding(head);
    if (!/^\s*#/m.test(decode(head.subarray(0, 512), encoding))) return false;
    return isFunctionObject(withoutTitle(splitLines(head, encoding)), path);
  },

  async scan(recognised) {
    const paths = new Set(recognised.map(({ path }) => path));
    const { opened, failures } = await openEach(recognised, async (file) => ({
      path: file.path,
      table: await openTableFile(file),
    }));
    const recordings: ObjectRecording[] = [];
    for (const files of Map.groupBy(opened, ({ path }) => objectFolder(path)).values()) {
      const found = toRecordings(
        files.flatMap(({ table }) => table ?? []),
        paths,
      );
      const empty = files.filter(({ table }) => !table).map(({ path }) => path);
      if (found.length === 0) failures.push(...empty.map(emptyFileMessage));
      const notes = empty.map((path): Note => ({ kind: 'skipped', text: `${path} has no rows.` }));
      for (const recording of found) recording.notes.push(...notes);
      recordings.push(...found);
    }
    return { recordings, companions: [], failures };
  },

  async *read({ shape, channels }, pieces, files, note) {
    const parser = tableRowParser(shape);
    const points = shape.label?.names.length ?? 1;
    for (const {
      paths: [path],
      detail,
    } of pieces) {
      const batches = readRows(
        { file: reopen(files, path), encoding: detail.encoding },
        detail,
        parser,
      );
      const onDropped = (): void => note(droppedFrameNote(path));
      for await (const rows of wholeFrames(batches, shape.width, points, onDropped)) {
        yield rowsToFrames(rows, shape.width, channels, points);
      }
    }
  },
};
