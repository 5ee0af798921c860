import { fileError } from '../../model/input-error';
import type { Format, Recording } from '../format';
import { fileName } from '../source';
import type { SourceFile } from '../source';
import { isText } from '../text/encoding';
import { HEAD_BYTES } from '../text/lines';
import { openEach } from '../text/open';
import { looksAscii, readAscii } from './ascii';
import { hasBinarySize, looksBinary, readBinary } from './binary';

const EXTENSION = /\.stl[ab]?$/i;

/** Triangles with no values, to be shown as context. */
export const stl: Format<null, never> = {
  name: 'STL',
  extensions: { 'model/stl': ['.stl'] },

  // The name is the only sign of a binary file that is cut short or has no normals.
  recognises: (head, path) =>
    looksAscii(head) || looksBinary(head) || (EXTENSION.test(path) && !isText(head)),

  async scan(recognised) {
    const { opened, failures } = await openEach(recognised, openStl);
    return { recordings: opened, companions: [], failures };
  },

  async *read() {},
};

async function openStl(file: SourceFile): Promise<Recording<null, never>> {
  const name = fileName(file.path).replace(EXTENSION, '') || 'geometry';
  const head = await file.read(0, HEAD_BYTES);
  // Many binary headers begin with "solid" too.
  const isAscii = looksAscii(head) && !hasBinarySize(head, file.size);
  const mesh = await (isAscii ? readAscii(file, name) : readBinary(file, head, name));
  if (mesh.shapes.length === 0) {
    throw fileError(file.path, 'It holds no triangles.', 'Export the geometry again.');
  }
  const points = { mesh, location: 'cell' as const };
  return { name, points, variables: [], clock: 'steps', notes: [], layout: null, pieces: [] };
}
