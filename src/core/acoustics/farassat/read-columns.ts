import { rowCount } from '../../store/matrix';
import type { Samples } from '../../store/matrix';
import { lendBlock } from '../../store/read-matrix';
import type { TileStorage } from '../../store/storage';
import type { Scaled } from '../surface-flow';

/** Writes the history of one point of a block, in SI. A single frame lasts for all time. */
export type Columns = (point: number, into: Float64Array) => void;

/** Rows that are transposed together, so that both sides stay in the cache. */
const STRIP = 8;

export function readColumns(storage: TileStorage, scaled: Scaled, block: number): Promise<Columns> {
  const { matrix, scale, offset } = scaled;
  const frames = rowCount(matrix);
  return lendBlock(storage, matrix, block, { start: 0, end: frames }, (tiled): Columns => {
    // The tiles are only lent. Their copies keep their precision, and so their size.
    const offsets = tiled.offsets;
    const runs = tiled.runs.map(({ rows, shifts }) => ({
      columns: transposed(rows, tiled.width),
      length: rows.length / tiled.width,
      shifts: shifts.slice(),
    }));
    return (point, into) => {
      let at = 0;
      for (const { columns, length, shifts } of runs) {
        const base = scale * (offsets[point] + shifts[point]) + offset;
        for (let from = point * length, end = from + length; from < end; from++)
          into[at++] = scale * columns[from] + base;
      }
      if (frames === 1) into.fill(into[0]);
    };
  });
}

function transposed(rows: Samples, width: number): Samples {
  const columns = new (rows instanceof Float32Array ? Float32Array : Float64Array)(rows.length);
  const length = rows.length / width;
  for (let start = 0; start < length; start += STRIP) {
    const end = Math.min(length, start + STRIP);
    for (let point = 0; point < width; point++)
      for (let row = start; row < end; row++)
        columns[point * length + row] = rows[row * width + point];
  }
  return columns;
}
