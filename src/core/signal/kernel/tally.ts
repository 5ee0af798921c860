import type { Moments } from '../moments';
import type { Span } from './columns';
import type { Heap } from './heap';
import type { Address } from './routines';
import { argumentsOf, type Batch } from './stage';

/** The running mean and variance of the columns of a block. */
export class Tally {
  private readonly heap: Heap;
  private readonly means: Address;
  private readonly squares: Address;
  /** Rows counted so far. */
  rows = 0;

  constructor(heap: Heap, columns: number) {
    this.heap = heap;
    this.means = heap.allocate((columns + 1) * Float64Array.BYTES_PER_ELEMENT);
    this.squares = heap.allocate((columns + 1) * Float64Array.BYTES_PER_ELEMENT);
  }

  add(batch: Batch): void {
    this.heap.routines.tallyRows(this.means, this.squares, this.rows, ...argumentsOf(batch));
    this.rows += batch.rows;
  }

  /** Writes the block's part of `moments`, with the origins put back, and starts afresh. */
  finish(moments: Moments, { first, count }: Span, origins?: Float64Array): void {
    const { buffer } = this.heap.routines.memory;
    const means = new Float64Array(buffer, this.means, count);
    const squares = new Float64Array(buffer, this.squares, count);
    for (let column = 0; column < count; column++) {
      moments.means[first + column] = means[column] + (origins?.[first + column] ?? 0);
      moments.variances[first + column] = Math.max(0, squares[column] / this.rows);
    }
    this.rows = 0;
  }
}
