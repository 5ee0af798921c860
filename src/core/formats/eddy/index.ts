import { spanLength } from '../../store/matrix';
import type { Span } from '../../store/matrix';
import type { Format } from '../format';
import { openEach, reopen } from '../text/open';
import { readArray } from './array-table';
import { DTYPES, MAGIC } from './layout';
import { EDDY_FORMAT, openResult } from './open';
import type { EddyLayout } from './open';

/** Enough of the magic number to know the file by. Damage to the rest is then reported as such. */
const SIGNATURE = MAGIC.subarray(0, 5);

/** Our own result file: a dataset, saved whole. */
export const eddy: Format<EddyLayout, Span> = {
  name: EDDY_FORMAT,
  extensions: { 'application/x-eddyscope-result': ['.eddy'] },

  recognises: (head) => SIGNATURE.every((byte, at) => head[at] === byte),

  async scan(recognised) {
    const { opened, failures } = await openEach(recognised, openResult);
    return { recordings: opened, companions: [], failures };
  },

  async *read({ points, components }, pieces, files) {
    for (const { paths, detail: rows } of pieces) {
      const file = reopen(files, paths[0]);
      const values = components.map(({ dtype, offset }) => {
        const rowBytes = points * DTYPES[dtype].BYTES_PER_ELEMENT;
        return readArray(file, dtype, offset + rows.start * rowBytes, spanLength(rows) * rowBytes);
      });
      const times = new Float64Array(spanLength(rows)).fill(NaN);
      yield { times, values: await Promise.all(values) };
    }
  },
};
