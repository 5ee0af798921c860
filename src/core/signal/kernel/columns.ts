import type { Precision } from './heap';
import type { Samples } from './samples';

/** Below this many columns, a plain loop beats making a subarray for each row. */
const FEW_COLUMNS = 24;

/** Some columns of an array outside WebAssembly. */
export interface Columns {
  values: Samples;
  /** Values from one row to the next. */
  pitch: number;
  /** Index of the first column's first value. */
  start: number;
  count: number;
  /** How far each column lies from `start`, if they are not side by side. */
  offsets?: number[];
}

/** Copies rows of the columns into `packed`, where they start `packedPitch` values apart. */
export function packRows(
  packed: Samples,
  packedPitch: number,
  columns: Columns,
  firstRow: number,
  rows: number,
): void {
  const { values, pitch, count, offsets } = columns;
  const start = columns.start + firstRow * pitch;
  if (offsets || (count < FEW_COLUMNS && count < pitch)) {
    for (let column = 0; column < count; column++) {
      const top = start + (offsets?.[column] ?? column);
      for (let row = 0; row < rows; row++) {
        packed[row * packedPitch + column] = values[top + row * pitch];
      }
    }
  } else if (count === pitch && count === packedPitch) {
    packed.set(values.subarray(start, start + rows * count));
  } else {
    // The constructor makes a view faster than `subarray`, which looks it up for every row.
    const View = values.constructor as Precision;
    const { buffer, byteOffset, BYTES_PER_ELEMENT: size } = values;
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      packed.set(new View(buffer as ArrayBuffer, byteOffset + at * size, count), row * packedPitch);
    }
  }
}

/** Copies rows that follow one another in `packed` out to columns that lie side by side. */
export function unpackRows(
  packed: Samples,
  columns: Columns,
  firstRow: number,
  rows: number,
): void {
  const { values, pitch, count } = columns;
  const start = columns.start + firstRow * pitch;
  if (count === pitch) {
    values.set(packed.subarray(0, rows * count), start);
  } else if (count < FEW_COLUMNS) {
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      for (let column = 0; column < count; column++)
        values[at + column] = packed[row * count + column];
    }
  } else {
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      values.set(packed.subarray(row * count, (row + 1) * count), at);
    }
  }
}
