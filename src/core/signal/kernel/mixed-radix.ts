import type { Heap } from './heap';
import { COMPLEX, type Address } from './routines';

/** Blocks up to this size take all their remaining passes while they are in the level 1 cache. */
const CACHED_BYTES = 32 * 1024;

interface Pass {
  radix: number;
  /** Bytes between the legs of a butterfly. */
  span: number;
  twiddles: Address;
}

/** The radices whose product is `length`, or undefined if it has a prime factor above 5. */
export function radicesOf(length: number): number[] | undefined {
  const radices: number[] = [];
  let rest = length;
  // Where passes of 4 would leave a 2 over, a last pass of 8 saves one trip through the data.
  const twos = 31 - Math.clz32(length & -length);
  if (twos >= 3 && twos % 2 === 1) {
    radices.push(8);
    rest /= 8;
  }
  for (const radix of [5, 4, 3, 2]) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  // The last pass needs no twiddles, which saves most with the largest radix.
  return rest === 1 ? radices.reverse() : undefined;
}

/** The unnormalised complex DFT, in place, for a length that is a product of 2, 3, 4 and 5. */
export class MixedRadix {
  private readonly heap: Heap;
  private readonly passes: Pass[] = [];
  /** Where each bin ends up, in complex vectors from the start: its digits, reversed. */
  readonly order: Uint32Array;

  constructor(heap: Heap, radices: number[]) {
    this.heap = heap;
    const length = radices.reduce((product, radix) => product * radix, 1);
    this.order = new Uint32Array(length);

    let blocks = 1;
    for (const radix of radices) {
      const size = length / blocks;
      const butterflies = size / radix;
      const legs = radix - 1;
      const twiddles = heap.storePhasors(
        (butterflies - 1) * legs,
        (index) => ((Math.floor(index / legs) + 1) * ((index % legs) + 1)) / size,
      );
      this.passes.push({ radix, span: butterflies * COMPLEX, twiddles });
      for (let bin = blocks; bin < blocks * radix; bin++) {
        this.order[bin] = this.order[bin - blocks] + butterflies;
      }
      blocks *= radix;
    }
  }

  transform(data: Address): void {
    this.transformBlock(data, data + this.order.length * COMPLEX, 0);
  }

  private transformBlock(start: Address, end: Address, firstPass: number): void {
    for (let pass = firstPass; pass < this.passes.length; pass++) {
      const { radix, span, twiddles } = this.passes[pass];
      this.heap.routines.decimate(radix, start, end, span, twiddles);
      if (end - start > CACHED_BYTES) {
        for (let block = start; block < end; block += span) {
          this.transformBlock(block, block + span, pass + 1);
        }
        return;
      }
    }
  }
}
