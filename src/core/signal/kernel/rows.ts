import { packRows, type Columns } from './columns';
import { CACHE_LINE, type Heap } from './heap';
import { VECTOR, type Address } from './routines';

/** Rows a multiple of this many bytes apart would compete for a few cache sets. */
const CROWDED_PITCH = 8 * CACHE_LINE;

/**
 * Columns inside WebAssembly memory, row after row as they lie outside, which takes one copy where
 * `Strips` takes two. Lanes beyond the last column read whatever follows, which reaches no result.
 */
export class Rows {
  private readonly heap: Heap;
  private readonly first: Address;
  private rows = 0;
  /** Bytes from one row to the next, since the last `read`. */
  pitch = 0;

  constructor(heap: Heap, columns: number, rows: number) {
    this.heap = heap;
    const rowBytes = columns * heap.bytesPerNumber;
    // A narrower read may be padded even where the widest is not.
    const widestPitch = rowBytes < CROWDED_PITCH ? rowBytes : rowBytes + CACHE_LINE;
    this.first = heap.allocate(rows * widestPitch + VECTOR);
  }

  /** Where a strip, as many neighbouring columns as there are lanes, starts in the first row. */
  address(strip: number): Address {
    return this.first + strip * VECTOR;
  }

  /** Copies rows in. The first `kept` of them ended the last read, and only need moving up. */
  read(columns: Columns, rows: number, kept: number): void {
    const { bytesPerNumber } = this.heap;
    const rowBytes = columns.count * bytesPerNumber;
    this.pitch = rowBytes % CROWDED_PITCH === 0 ? rowBytes + CACHE_LINE : rowBytes;
    const pitch = this.pitch / bytesPerNumber;
    if (kept > 0) {
      this.heap.view(this.first, this.rows * pitch).copyWithin(0, (this.rows - kept) * pitch);
    }
    const rest = this.heap.view(this.first + kept * this.pitch, (rows - kept) * pitch);
    packRows(rest, pitch, columns, kept, rows - kept);
    this.rows = rows;
  }
}
