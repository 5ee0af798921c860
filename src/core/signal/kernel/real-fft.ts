import { planComplexFft } from './complex-fft';
import type { Heap } from './heap';
import { COMPLEX, VECTOR, type Address } from './routines';

/** The unnormalised DFT X of a real signal in each lane, for bins 0 to `floor(length / 2)`. */
export interface RealFft {
  /** Where frame 0 goes. A transform overwrites its input. */
  input: Address;
  /** Bytes from one frame of the input to the next. */
  step: number;
  /**
   * Signals that `addPower` takes at once. A second one goes a vector after the first, and must
   * otherwise be zero. The two share rounding errors, so they have to belong to the same point.
   */
  slots: 1 | 2;
  /** Transforms the input and writes X, as complex vectors. */
  storeSpectrum(target: Address): void;
  /** Transforms the input and adds |X|^2 of every slot to the target's vectors. */
  addPower(target: Address): void;
}

export function planRealFft(heap: Heap, length: number): RealFft {
  return length % 2 === 0 ? planEven(heap, length / 2) : planOdd(heap, length);
}

/** Even and odd frames are the real and imaginary parts of a signal of half the length. */
function planEven(heap: Heap, half: number): RealFft {
  const { routines } = heap;
  const { input, bins, run } = planComplexFft(heap, half);
  const twiddles = heap.storePhasors(Math.ceil(half / 2), (bin) => bin / (2 * half), 0.5);
  return {
    input,
    step: VECTOR,
    slots: 1,
    storeSpectrum(target) {
      run();
      routines.storeEvenSpectrum(target, bins, twiddles, half);
    },
    addPower(target) {
      run();
      routines.addEvenPower(target, bins, twiddles, half);
    },
  };
}

/** An odd length cannot be halved, which leaves the imaginary parts free for a second segment. */
function planOdd(heap: Heap, length: number): RealFft {
  const { routines } = heap;
  const { input, bins, run } = planComplexFft(heap, length);
  return {
    input,
    step: COMPLEX,
    slots: 2,
    storeSpectrum(target) {
      run();
      routines.storeOddSpectrum(target, bins, length);
    },
    addPower(target) {
      run();
      routines.addOddPower(target, bins, length);
    },
  };
}
