import type { Heap } from './heap';
import { MixedRadix, radicesOf } from './mixed-radix';
import { COMPLEX, type Address } from './routines';

/** The unnormalised DFT `Z_k = sum_j z_j exp(-2 pi i j k / length)` of complex vectors. */
interface ComplexFft {
  /** Where z goes. `run` overwrites it. */
  input: Address;
  /** Where `run` leaves each Z_k, in complex vectors from the input. */
  order: Uint32Array;
  run(): void;
  /** Where it can be done in one: `windowSegment` into the input, a vector apart, and `run`. */
  runSegment?(segment: Address, weights: Address): void;
}

export function planComplexFft(heap: Heap, length: number): ComplexFft {
  const radices = radicesOf(length);
  if (!radices) return planBluestein(heap, length);
  const input = heap.allocate(length * COMPLEX);
  const fft = new MixedRadix(heap, radices);
  const { order } = fft;
  const run = (): void => fft.transform(input);
  if (!fft.takesSegments) return { input, order, run };
  return {
    input,
    order,
    run,
    runSegment: (segment, weights) => fft.transformSegment(input, segment, weights),
  };
}

/**
 * Since `2 j k = j^2 + k^2 - (k - j)^2`, a DFT of any length is exactly a convolution between two
 * multiplications by a chirp, and the convolution may use any longer, convenient length.
 */
function planBluestein(heap: Heap, length: number): ComplexFft {
  const { routines } = heap;
  const { size, radices } = smoothSizeFrom(2 * length - 1);
  const input = heap.allocate(size * COMPLEX);
  const product = heap.allocate(size * COMPLEX);
  const fft = new MixedRadix(heap, radices);
  const chirp = storeChirp(heap, length);
  const filter = storeFilter(heap, fft, input, chirp, length);

  const inOrder = heap.storeAddresses(length, (index) => input + index * COMPLEX);
  const transformed = heap.storeAddresses(size, (bin) => input + fft.order[bin] * COMPLEX);
  // A second forward transform, read backwards, is the inverse transform.
  const convolved = heap.storeAddresses(
    length,
    (index) => product + fft.order[(size - index) % size] * COMPLEX,
  );

  const run = (): void => {
    routines.modulate(input, inOrder, chirp, length);
    routines.clear(input + length * COMPLEX, (size - length) * COMPLEX);
    fft.transform(input);
    routines.modulate(product, transformed, filter, size);
    fft.transform(product);
    routines.modulate(input, convolved, chirp, length);
  };
  return { input, order: new Uint32Array(length).map((_, bin) => bin), run };
}

function smoothSizeFrom(least: number): { size: number; radices: number[] } {
  for (let size = least; ; size++) {
    const radices = radicesOf(size);
    if (radices) return { size, radices };
  }
}

/** `exp(-i pi j^2 / length)`. The square is reduced in integers, so that its phase stays exact. */
function storeChirp(heap: Heap, length: number): Address {
  const period = 2 * length;
  const squares = new Uint32Array(length);
  for (let j = 1; j < length; j++) squares[j] = (squares[j - 1] + 2 * j - 1) % period;
  return heap.storePhasors(length, (j) => squares[j] / period);
}

/** The DFT of the conjugate chirp at lags of either sign, divided by the size of the transform. */
function storeFilter(
  heap: Heap,
  fft: MixedRadix,
  scratch: Address,
  chirp: Address,
  length: number,
): Address {
  const { lanes } = heap;
  const size = fft.order.length;
  const address = heap.allocate(2 * size * heap.bytesPerNumber);
  const filter = heap.view(address, 2 * size);
  const phasors = heap.view(chirp, 2 * length);
  const vectors = heap.view(scratch, 2 * size * lanes).fill(0);

  for (let lag = 1 - length; lag < length; lag++) {
    const at = 2 * lanes * ((lag + size) % size);
    vectors[at] = phasors[2 * Math.abs(lag)];
    vectors[at + lanes] = -phasors[2 * Math.abs(lag) + 1];
  }
  fft.transform(scratch);
  for (let bin = 0; bin < size; bin++) {
    const at = 2 * lanes * fft.order[bin];
    filter[2 * bin] = vectors[at] / size;
    filter[2 * bin + 1] = vectors[at + lanes] / size;
  }
  return address;
}
