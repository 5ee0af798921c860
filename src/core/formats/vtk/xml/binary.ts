import type { BlockFault } from '../block';
import { MAX_BYTES, SMALLER_REMEDY } from '../limits';
import { binaryNumbers, type NumberType, type Reals } from '../numbers';
import type { ByteStream } from './byte-stream';
import type { Compressor } from './compressors';

/** How all of a file's binary arrays are written. */
export interface Packing {
  header: NumberType;
  bigEndian: boolean;
  compressor?: Compressor;
}

export interface BinaryFaults {
  damaged: BlockFault;
  tooShort(): Error;
}

/** The bytes of one array, from behind its header. There must be `expected` of them. */
export function unpack(
  stream: ByteStream,
  { header, bigEndian, compressor }: Packing,
  expected: number,
  { damaged, tooShort }: BinaryFaults,
): Uint8Array {
  function take(length: number): Uint8Array {
    const bytes = stream(length);
    if (!bytes) throw tooShort();
    return bytes;
  }

  function check(declared: number): void {
    if (declared !== expected) throw damaged(`It holds ${declared} bytes, not ${expected}.`);
    if (declared > MAX_BYTES) throw damaged('It is larger than the limit of 2 GB.', SMALLER_REMEDY);
  }

  const words = (count: number): Reals =>
    binaryNumbers(take(count * header.bytes), header, bigEndian);
  if (!compressor) {
    const [declared] = words(1);
    if (declared < expected) check(declared);
    const bytes = take(expected);
    // OpenFOAM overstates the size of its polygon lists. Only a surplus that is there is a fault.
    if (declared > expected && stream(declared - expected)) check(declared);
    return bytes;
  }

  const [blocks, blockSize, lastSize] = words(3);
  check(blocks === 0 ? 0 : (blocks - 1) * blockSize + (lastSize || blockSize));
  const sizes = words(blocks);
  const compressed = take((sizes as Float64Array).reduce((sum, size) => sum + size, 0));
  if (expected > compressor.greatestRatio * compressed.length) {
    throw damaged(`${compressed.length} compressed bytes cannot hold ${expected}.`);
  }
  const bytes = new Uint8Array(expected);
  for (let block = 0, from = 0; block < blocks; from += sizes[block++]) {
    const out = bytes.subarray(block * blockSize, (block + 1) * blockSize);
    const isWhole = block < blocks - 1 || lastSize <= blockSize;
    if (!isWhole || !compressor.expand(compressed.subarray(from, from + sizes[block]), out)) {
      throw damaged(`Compressed block ${block + 1} is damaged.`);
    }
  }
  return bytes;
}
