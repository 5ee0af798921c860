// One call to the system may move fewer bytes than it was asked to.

import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { takeBuffer } from '../core/store/spare-buffers';

/** Node refuses a length that does not fit a 32-bit integer. */
const MOST_BYTES = 2 ** 30;

export function readFully(descriptor: number, into: Uint8Array, position: number): void {
  for (let at = 0; at < into.length;) {
    const read = readSync(descriptor, into.subarray(at, at + MOST_BYTES), {
      position: position + at,
    });
    if (read === 0) throw new RangeError('The file ends too early.');
    at += read;
  }
}

export function readRange(path: string, start: number, end: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(takeBuffer(end - start));
    readFully(descriptor, bytes, start);
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

export function writeFully(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let at = 0; at < bytes.length;) {
    at += writeSync(descriptor, bytes, at, Math.min(MOST_BYTES, bytes.length - at), position + at);
  }
}
