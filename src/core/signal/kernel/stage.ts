import { packRows, type Span } from './columns';
import { CACHE_LINE, type Heap, type Precision } from './heap';
import { VECTOR, type Address, type BatchArguments } from './routines';
import { runAt, type Source } from './signals';

/** Rows pass in and out through a buffer of this size, which stays in the cache. */
export const STAGE_BYTES = 64 * 1024;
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
    const { source, buffer: address, shifts } = this;
    const { buffer } = this.heap.routines.memory;
    const { points } = source;
    const { first, count } = span;
    for (let done = 0; done < frames;) {
      const run = runAt(source, firstFrame + done);
      const size = run.rows.BYTES_PER_ELEMENT;
      const pitch = points * size <= SHORT_ROW_BYTES ? points * size : paddedPitch(count * size);
      const packed = new (run.rows.constructor as Precision)(buffer, address, STAGE_BYTES / size);
      const columns = { values: run.rows, pitch: points, first, count };
      this.storeShifts(span, run.shifts);
      for (const end = Math.min(frames, run.end - firstFrame); done < end;) {
        const rows = Math.min(Math.floor(STAGE_BYTES / pitch), end - done);
        packRows(packed, pitch / size, columns, firstFrame + done - run.start, rows);
        use({ address, pitch, size, columns: count, rows, shifts, done });
        done += rows;
      }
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
