// The bytes of a result file, as docs/saved-files.md promises them to every later release.

import type { Header } from './header';

/** As in PNG, the bytes round the name show up a transfer that took the file for text. */
export const MAGIC = Uint8Array.from('\x89EDDY\r\n\x1a', (letter) => letter.charCodeAt(0));

/** Raised only by a change that an earlier reader would misread. New keys and arrays are not. */
export const VERSION = 1;

/** The magic number, the version and the length of the header. */
export const PREAMBLE_BYTES = 16;

const ALIGNMENT = 64;

/** By their NumPy names. Typed arrays are little-endian on every host that runs the app. */
export const DTYPES = {
  uint8: Uint8Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type Dtype = keyof typeof DTYPES;

export interface ArrayEntry {
  dtype: Dtype;
  shape: number[];
  /** In bytes from the end of the header. */
  offset: number;
}

export function byteLength({ dtype, shape }: ArrayEntry): number {
  return shape.reduce((bytes, length) => bytes * length, DTYPES[dtype].BYTES_PER_ELEMENT);
}

/** How many bytes must follow `length` of them for the next array to be aligned. */
export function padding(length: number): number {
  return (ALIGNMENT - (length % ALIGNMENT)) % ALIGNMENT;
}

/** Everything before the first array. */
export function encodeHead(header: Header): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(header));
  const length = json.length + padding(PREAMBLE_BYTES + json.length);
  const head = new Uint8Array(PREAMBLE_BYTES + length).fill(' '.charCodeAt(0));
  const view = new DataView(head.buffer);
  head.set(MAGIC);
  view.setUint32(8, VERSION, true);
  view.setUint32(12, length, true);
  head.set(json, PREAMBLE_BYTES);
  return head;
}
