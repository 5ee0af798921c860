import type { Precision } from './heap';
import type { Samples } from './samples';

/** Below this many columns, a plain loop beats making a subarray for each row. */
const FEW_COLUMNS = 24;

/** Neighbouring points. */
export interface Span {
  first: number;
  count: number;
}

/** Some columns of an array outside WebAssembly. */
export interface Columns extends Span {
  values: Samples;
  /** Values from one row to the next. */
  pitch: number;
}

/** Copies rows of the columns into `packed`, where they start `packedPitch` values apart. */
export function packRows(
  packed: Samples,
  packedPitch: number,
  { values, pitch, first, count }: Columns,
  firstRow: number,
  rows: number,
): void {
  const start = first + firstRow * pitch;
  if (pitch === packedPitch) {
    packed.set(values.subarray(start, start + (rows - 1) * pitch + count));
  } else if (count < FEW_COLUMNS) {
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      for (let column = 0; column < count; column++)
        packed[row * packedPitch + column] = values[at + column];
    }
  } else {
    // The constructor makes a view faster than `subarray`, which looks it up for every row.
    const View = values.constructor as Precision;
    const { buffer, byteOffset, BYTES_PER_ELEMENT: size } = values;
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      packed.set(new View(buffer as ArrayBuffer, byteOffset + at * size, count), row * packedPitch);
    }
  }
}

/** Copies rows that start `packedPitch` values apart out to the columns. */
export function unpackRows(
  packed: Samples,
  packedPitch: number,
  { values, pitch, first, count }: Columns,
  firstRow: number,
  rows: number,
): void {
  const start = first + firstRow * pitch;
  if (count === pitch && count === packedPitch) {
    values.set(packed.subarray(0, rows * count), start);
  } else if (count < FEW_COLUMNS) {
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      for (let column = 0; column < count; column++)
        values[at + column] = packed[row * packedPitch + column];
    }
  } else {
    const View = packed.constructor as Precision;
    const { buffer, byteOffset, BYTES_PER_ELEMENT: size } = packed;
    for (let row = 0, at = start; row < rows; row++, at += pitch) {
      const from = byteOffset + row * packedPitch * size;
      values.set(new View(buffer as ArrayBuffer, from, count), at);
    }
  }
}
