import { packRows, type Span } from './columns';
import { CACHE_LINE, type Heap, type Precision } from './heap';
import { VECTOR, type Address, type BatchArguments } from './routines';
import type { Source } from './signals';

/** Rows pass in and out through a buffer of this size, which stays in the level 2 cache. */
export const STAGE_BYTES = 128 * 1024;
/** Rows a multiple of this many bytes apart would compete for a few cache sets. */
const CROWDED_PITCH = 8 * CACHE_LINE;
/** Rows up to this long are copied whole, which is quicker than picking columns from them. */
const SHORT_ROW_BYTES = 2 * CACHE_LINE;

/** Rows of one run, inside WebAssembly memory. Whatever follows the last column is arbitrary. */
export interface Batch {
  address: Address;
  /** Bytes from one row to the next. */
  pitch: number;
  /** Bytes in a value, which may be fewer than in a number of the heap. */
  size: number;
  columns: number;
  rows: number;
  /** A float64 for each column, to be added to its values. */
  shifts: Address;
  /** How many rows the earlier batches of this read held. */
  done: number;
}

export function argumentsOf({
  address,
  pitch,
  size,
  columns,
  rows,
  shifts,
}: Batch): BatchArguments {
  return [address, pitch, size, columns, rows, shifts];
}

export function paddedPitch(rowBytes: number): number {
  return rowBytes % CROWDED_PITCH === 0 ? rowBytes + CACHE_LINE : rowBytes;
}

/** Brings a source into WebAssembly memory a batch at a time, as it is stored. */
export class Stage {
  private readonly heap: Heap;
  private readonly source: Source;
  private readonly origins?: Float64Array;
  private readonly buffer: Address;
  private readonly shifts: Address;

  /** `origins`, one for each point, are taken off the shifts. */
  constructor(heap: Heap, source: Source, columns: number, origins?: Float64Array) {
    this.heap = heap;
    this.source = source;
    this.origins = origins;
    this.buffer = heap.allocate(STAGE_BYTES + 2 * VECTOR);
    this.shifts = heap.allocate((columns + 4) * Float64Array.BYTES_PER_ELEMENT);
  }

  read(span: Span, firstFrame: number, frames: number, use: (batch: Batch) => void): void {
    const { points, runs } = this.source;
    const { buffer } = this.heap.routines.memory;
    let skipped = firstFrame;
    let done = 0;
    for (const { rows: values, shifts } of runs) {
      if (done === frames) return;
      const length = values.length / points;
      if (skipped < length) {
        const size = values.BYTES_PER_ELEMENT;
        const pitch =
          points * size <= SHORT_ROW_BYTES ? points * size : paddedPitch(span.count * size);
        const packed = new (values.constructor as Precision)(
          buffer,
          this.buffer,
          STAGE_BYTES / size,
        );
        const columns = { values, pitch: points, first: span.first, count: span.count };
        this.storeShifts(span, shifts);
        for (let row = skipped; row < length && done < frames;) {
          const rows = Math.min(Math.floor(STAGE_BYTES / pitch), length - row, frames - done);
          packRows(packed, pitch / size, columns, row, rows);
          use({
            address: this.buffer,
            pitch,
            size,
            columns: span.count,
            rows,
            shifts: this.shifts,
            done,
          });
          row += rows;
          done += rows;
        }
      }
      skipped = Math.max(0, skipped - length);
    }
  }

  private storeShifts({ first, count }: Span, shifts?: Float64Array): void {
    const table = new Float64Array(this.heap.routines.memory.buffer, this.shifts, count);
    if (!shifts) table.fill(0);
    else if (!this.origins) table.set(shifts.subarray(first, first + count));
    else
      for (let at = 0; at < count; at++) table[at] = shifts[first + at] - this.origins[first + at];
  }
}
