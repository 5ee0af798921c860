import { planComplexFft } from './complex-fft';
import type { Heap } from './heap';
import { COMPLEX, VECTOR, type Address } from './routines';

/** The unnormalised DFT X of a real signal in each lane, for bins 0 to `floor(length / 2)`. */
export interface RealFft {
  /** Where frame 0 goes. A transform overwrites its input. */
  input: Address;
  /** Bytes from one frame of the input to the next. */
  step: number;
  /** Segments that `addPower` takes at once. Where it is 2, the input's gaps must be zero. */
  slots: 1 | 2;
  /** Transforms the input and writes X, as complex vectors. */
  storeSpectrum(target: Address): void;
  /**
   * Adds |X|^2 of a segment, less its mean and times the weights, to the target's vectors. A second
   * segment shares rounding errors with the first, so it has to belong to the same point. Where
   * the step is one vector, the segment may be the input.
   */
  addPower(target: Address, weights: Address, segment: Address, second?: Address): void;
  /** Turns the sums of `addPower`, in an order of its own, into scaled one-sided power by bin. */
  finishPower(sums: Address, scale: number): void;
}

export function planRealFft(heap: Heap, length: number): RealFft {
  return length % 2 === 0 ? planEven(heap, length / 2) : planOdd(heap, length);
}

/** Even and odd frames are the real and imaginary parts of a signal of half the length. */
function planEven(heap: Heap, half: number): RealFft {
  const { routines } = heap;
  const { input, order, run, runSegment } = planComplexFft(heap, half);
  const bins = lowerBinsByPlace(order);
  const pairs = heap.allocate(3 * bins.byteLength);
  const table = new Uint32Array(routines.memory.buffer, pairs, 3 * bins.length);
  bins.forEach((bin, pair) => {
    table[3 * pair] = input + order[bin] * COMPLEX;
    table[3 * pair + 1] = input + order[(half - bin) % half] * COMPLEX;
    table[3 * pair + 2] = bin;
  });
  const twiddles = heap.storePhasors(bins.length, (pair) => bins[pair] / (2 * half), 0.5);
  return {
    input,
    step: VECTOR,
    slots: 1,
    storeSpectrum(target) {
      run();
      routines.storeEvenSpectrum(target, pairs, twiddles, half);
    },
    addPower(target, weights, segment) {
      if (runSegment) runSegment(segment, weights);
      else {
        routines.windowSegment(input, VECTOR, segment, weights, 2 * half);
        run();
      }
      routines.addEvenPower(target, pairs, twiddles, half);
    },
    finishPower(sums, scale) {
      routines.sortEvenPower(input, sums, pairs, half);
      routines.scaleOneSided(sums, input, 2 * half, scale);
    },
  };
}

/** The bins below half the length as they lie in memory, and then any bin at exactly half. */
function lowerBinsByPlace(order: Uint32Array): Uint32Array {
  const byPlace = new Uint32Array(order.length);
  for (let bin = 1; 2 * bin < order.length; bin++) byPlace[order[bin]] = bin;
  const bins = new Uint32Array(Math.floor(order.length / 2) + 1);
  let count = 1;
  for (let place = 1; place < order.length; place++) {
    if (byPlace[place] > 0) bins[count++] = byPlace[place];
  }
  return bins.fill(order.length / 2, count);
}

/** An odd length cannot be halved, which leaves the imaginary parts free for a second segment. */
function planOdd(heap: Heap, length: number): RealFft {
  const { routines } = heap;
  const { input, order, run } = planComplexFft(heap, length);
  const bins = heap.storeAddresses(length, (bin) => input + order[bin] * COMPLEX);
  return {
    input,
    step: COMPLEX,
    slots: 2,
    storeSpectrum(target) {
      run();
      routines.storeOddSpectrum(target, bins, length);
    },
    addPower(target, weights, segment, second) {
      if (second === undefined) routines.clear(input, length * COMPLEX);
      else routines.windowSegment(input + VECTOR, COMPLEX, second, weights, length);
      routines.windowSegment(input, COMPLEX, segment, weights, length);
      run();
      routines.addOddPower(target, bins, length);
    },
    finishPower: (sums, scale) => routines.scaleOneSided(sums, sums, length, scale),
  };
}
