import type { Evidence } from './block';
import type { Frame } from './frame';
import { isGhostArray } from './ghosts';

/** Digests of a frame's geometry as it is stored: far cheaper than decoding it. */
export interface Fingerprint {
  coordinates: string;
  /** The cells, and which of them are ghosts. */
  topology: string;
}

export function fingerprintOf({ blocks }: Frame): Fingerprint {
  const ghosts = blocks
    .flatMap(({ arrays }) => [...arrays.node, ...arrays.cell])
    .filter(isGhostArray);
  return {
    coordinates: digest(blocks.flatMap(({ coordinates }) => coordinates)),
    topology: digest([
      ...blocks.flatMap(({ topology }) => topology),
      ...ghosts.map(({ stored }) => stored),
    ]),
  };
}

export function areAlike(a: Fingerprint, b: Fingerprint): boolean {
  return a.coordinates === b.coordinates && a.topology === b.topology;
}

/** 64 bits, from two multiplicative hashes. The rotations let high bits reach the low ones. */
function digest(evidence: Evidence): string {
  let a = 1;
  let b = 2;
  for (const item of evidence) {
    const bytes = typeof item === 'string' ? new TextEncoder().encode(item) : item;
    const { length } = bytes;
    const view = new DataView(bytes.buffer, bytes.byteOffset, length);
    const whole = length - (length % 4);
    const tail = bytes.subarray(whole).reduce((word, byte) => (word << 8) | byte, length % 256);
    for (let at = 0; at <= whole; at += 4) {
      const word = at < whole ? view.getInt32(at, true) : tail;
      a = Math.imul(((a << 13) | (a >>> 19)) ^ word, 0x9e3779b1);
      b = Math.imul(((b << 17) | (b >>> 15)) + word, 0x85ebca6b);
    }
  }
  return `${a} ${b}`;
}
