import type { Source } from '../block';
import type { CellArray, Fault } from '../cells';
import { isCount, type Reals } from '../numbers';
import { readNumbers } from './arrays';
import type { LegacyCursor } from './cursor';

export interface CellList extends Source<CellArray> {
  count: number;
}

/** What follows CELLS, VERTICES, LINES, POLYGONS or TRIANGLE_STRIPS. */
export function readCellList(cursor: LegacyCursor, keyword: string): CellList {
  const fault = cursor.faultHere();
  const count = cursor.count();
  const size = cursor.count();
  if (!cursor.accept('OFFSETS')) {
    if (count > size) throw cursor.error(`${count} cells cannot fit in ${size} numbers.`);
    const list = readNumbers(cursor, keyword, 'int', size);
    return {
      count,
      evidence: [list.stored],
      decode: () => splitCounted(list.decode(size), count, fault),
    };
  }

  // From version 5.1 on, the first count is of offsets.
  const offsets = readNumbers(cursor, 'OFFSETS', cursor.word(), count);
  if (cursor.keyword() !== 'CONNECTIVITY') throw cursor.error('CONNECTIVITY should come here.');
  const connectivity = readNumbers(cursor, 'CONNECTIVITY', cursor.word(), size);
  return {
    count: Math.max(0, count - 1),
    evidence: [offsets.stored, connectivity.stored],
    decode: () => ({ offsets: offsets.decode(count), connectivity: connectivity.decode(size) }),
  };
}

/** Takes out the count that stands before each cell's points, in place. */
function splitCounted(list: Reals, cells: number, fault: Fault): CellArray {
  const offsets = new Uint32Array(cells + 1);
  let from = 0;
  let to = 0;
  for (let cell = 0; cell < cells; cell++) {
    const count = list[from++];
    if (!isCount(count) || from + count > list.length) {
      throw fault(`Cell ${cell} has a point count that does not fit the list of cells.`);
    }
    for (let corner = 0; corner < count; corner++) list[to++] = list[from++];
    offsets[cell + 1] = to;
  }
  if (from < list.length) throw fault(`The list of cells holds more than its ${cells} cells.`);
  return { offsets, connectivity: list.subarray(0, to) };
}
