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
  const twos = 31 - Math.clz32(length & -length);
  // Where passes of 4 would leave a 2 over, a last pass of 8 saves one trip through the data.
  const endsWithEight = twos >= 3 && twos % 2 === 1;
  let rest = endsWithEight ? length / 8 : length;
  // A first pass of 4 can apply the window. The last needs no twiddles, which saves most with 5.
  for (const radix of [4, 2, 3, 5]) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  if (endsWithEight) radices.push(8);
  return rest === 1 ? radices : undefined;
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

  /** Whether `transformSegment` can be used. */
  get takesSegments(): boolean {
    return this.passes[0]?.radix === 4;
  }

  /** Transforms a segment's frames, paired as complex vectors, after the mean and the window. */
  transformSegment(data: Address, segment: Address, weights: Address): void {
    const { span, twiddles } = this.passes[0];
    this.heap.routines.windowAndDecimate(data, segment, weights, 2 * this.order.length, twiddles);
    this.continueBlock(data, data + 4 * span, 0);
  }

  private transformBlock(start: Address, end: Address, pass: number): void {
    if (pass === this.passes.length) return;
    const { radix, span, twiddles } = this.passes[pass];
    this.heap.routines.decimate(radix, start, end, span, twiddles);
    this.continueBlock(start, end, pass);
  }

  private continueBlock(start: Address, end: Address, passDone: number): void {
    const size = end - start > CACHED_BYTES ? this.passes[passDone].span : end - start;
    for (let block = start; block < end; block += size) {
      this.transformBlock(block, block + size, passDone + 1);
    }
  }
}
