import { fileError } from '../../model/input-error';
import type { Mesh } from '../../model/mesh';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { SourceFile } from '../source';
import { HEAD_BYTES } from '../text/lines';
import { viewOf } from '../views';
import { checkTriangleCount, Triangles } from './triangles';

/** Any 80 bytes, then the number of triangles. */
const HEADER_BYTES = 84;
/** A normal, three corners and two spare bytes. */
const TRIANGLE_BYTES = 50;
const TRIANGLES_PER_READ = 2 ** 16;

/** Whether the count in the header gives exactly the file's size, as it never does in text. */
export function hasBinarySize(head: Uint8Array, size: number): boolean {
  return size >= HEADER_BYTES && size === HEADER_BYTES + TRIANGLE_BYTES * declaredCount(head);
}

/** The format has no mark, so this goes by its size, or else by normals that have length 1 or 0. */
export function looksBinary(head: Uint8Array): boolean {
  if (head.length < HEAD_BYTES)
    return head.length > HEADER_BYTES && hasBinarySize(head, head.length);
  const view = viewOf(head);
  let units = 0;
  for (let at = HEADER_BYTES; at + TRIANGLE_BYTES <= head.length; at += TRIANGLE_BYTES) {
    const length = Math.hypot(...[0, 4, 8].map((axis) => view.getFloat32(at + axis, true)));
    if (Math.abs(length - 1) < 1e-3) units++;
    else if (length !== 0) return false;
  }
  return units > head.length / TRIANGLE_BYTES / 2;
}

export async function readBinary(file: SourceFile, head: Uint8Array, name: string): Promise<Mesh> {
  const count = Math.floor((file.size - HEADER_BYTES) / TRIANGLE_BYTES);
  if (count < 0) throw fileError(file.path, 'The file is too short to be STL.', DAMAGE_REMEDY);
  const declared = declaredCount(head);
  // A writer that streams may never come back to fill in the count.
  const wasStreamed = declared === 0 && HEADER_BYTES + count * TRIANGLE_BYTES === file.size;
  if (declared !== count && !wasStreamed) {
    const cause = `The file is cut short or damaged: it declares ${declared} triangles, but has room for ${count}.`;
    throw fileError(file.path, cause, DAMAGE_REMEDY, 'byte 80');
  }
  checkTriangleCount(count, file.path);

  const triangles = new Triangles();
  for (let first = 0; first < count; first += TRIANGLES_PER_READ) {
    const start = HEADER_BYTES + first * TRIANGLE_BYTES;
    const length = Math.min(TRIANGLES_PER_READ, count - first) * TRIANGLE_BYTES;
    const view = viewOf(await file.read(start, start + length));
    for (let record = 0; record < length; record += TRIANGLE_BYTES) {
      for (let at = record + 12; at < record + 48; at += 12) {
        const x = view.getFloat32(at, true);
        const y = view.getFloat32(at + 4, true);
        const z = view.getFloat32(at + 8, true);
        if (!Number.isFinite(x + y + z)) {
          throw fileError(
            file.path,
            'A coordinate is not a number.',
            DAMAGE_REMEDY,
            `byte ${start + at}`,
          );
        }
        triangles.addCorner(x, y, z);
      }
    }
  }
  return triangles.toMesh([{ name, firstCell: 0, cells: count }]);
}

function declaredCount(head: Uint8Array): number {
  return viewOf(head).getUint32(HEADER_BYTES - 4, true);
}
