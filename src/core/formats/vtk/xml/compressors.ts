import { unzlibSync } from 'fflate';

export interface Compressor {
  /** No block can grow by more than this factor, which bounds what a header may claim. */
  greatestRatio: number;
  /** Fills `out` exactly, or returns false. */
  expand(block: Uint8Array, out: Uint8Array): boolean;
}

export const COMPRESSORS = new Map<string, Compressor>([
  ['vtkZLibDataCompressor', { greatestRatio: 1032, expand: expandZlib }],
  ['vtkLZ4DataCompressor', { greatestRatio: 255, expand: expandLz4 }],
]);

function expandZlib(block: Uint8Array, out: Uint8Array): boolean {
  try {
    if (unzlibSync(block, { out }).length !== out.length) return false;
  } catch {
    return false;
  }
  // fflate leaves the checksum alone, and damage often inflates to the right length.
  return new DataView(block.buffer, block.byteOffset).getUint32(block.length - 4) === adler32(out);
}

function adler32(bytes: Uint8Array): number {
  const modulus = 65521;
  // The sums stay within 31 bits over a run of this length.
  const run = 2048;
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; low %= modulus, high %= modulus) {
    for (const end = Math.min(at + run, bytes.length); at < end; at++) {
      low += bytes[at];
      high += low;
    }
  }
  return high * 2 ** 16 + low;
}

const LONG_LENGTH = 15;
const SHORTEST_MATCH = 4;

/** An LZ4 block: runs of literal bytes, each but the last followed by a copy of earlier output. */
function expandLz4(block: Uint8Array, out: Uint8Array): boolean {
  let from = 0;
  let to = 0;

  function readLength(nibble: number): number {
    let length = nibble;
    for (let more = nibble === LONG_LENGTH; more && from < block.length; from++) {
      length += block[from];
      more = block[from] === 255;
    }
    return length;
  }

  while (from < block.length) {
    const token = block[from++];
    const literals = readLength(token >> 4);
    if (from + literals > block.length || to + literals > out.length) return false;
    for (const end = to + literals; to < end;) out[to++] = block[from++];
    if (from === block.length) break;

    const distance = block[from++] | (block[from++] << 8);
    const end = to + readLength(token & LONG_LENGTH) + SHORTEST_MATCH;
    if (distance === 0 || distance > to || end > out.length) return false;
    for (; to < end; to++) out[to] = out[to - distance];
  }
  return to === out.length;
}
