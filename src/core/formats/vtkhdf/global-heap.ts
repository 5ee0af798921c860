import { viewOf } from '../views';

const MARK = [0x47, 0x43, 0x4f, 0x4c, 1];
/** Of the heap and of each object in it. A size lies in the second half. */
const HEADER_BYTES = 16;
const MOST_BYTES = 2 ** 26;

/** Whether `bytes` begin a "GCOL" block, where HDF5 keeps strings of variable length. */
export function isGlobalHeap(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && MARK.every((byte, at) => bytes[at] === byte);
}

/** Throws if the chain of objects is broken: the library would loop for ever on one of size 0. */
export function checkGlobalHeap(read: (length: number) => Uint8Array): void {
  const length = viewOf(read(HEADER_BYTES)).getUint32(8, true);
  if (length > MOST_BYTES) throw new RangeError('The global heap is too large.');
  const heap = viewOf(read(length));
  for (let at = HEADER_BYTES; at + HEADER_BYTES <= length;) {
    const size = heap.getUint32(at + 8, true);
    // Object 0 is the free space, whose size includes its header.
    const step = heap.getUint16(at, true) === 0 ? size : HEADER_BYTES + 8 * Math.ceil(size / 8);
    at += step;
    if (step === 0 || at > length) throw new RangeError('The global heap is damaged.');
  }
}
