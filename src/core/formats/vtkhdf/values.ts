import type { Dataset } from 'h5wasm';

export type Values = Float32Array | Float64Array;
export type Metadata = Dataset['metadata'];

/** HDF5's classes of type. */
const [INTEGER, FLOAT] = [0, 1];
export const STRING = 3;

const ARRAYS = {
  float: { 4: Float32Array, 8: Float64Array },
  signed: { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: BigInt64Array },
  unsigned: { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array },
} as Record<
  string,
  Record<number, (new (buffer: ArrayBuffer) => ArrayLike<number | bigint>) | undefined>
>;

/** The typed array for a type of number; undefined for any other type. */
export function arrayOf({ type, signed, size }: Metadata): (typeof ARRAYS)[string][number] {
  if (type === FLOAT) return ARRAYS.float[size];
  return type === INTEGER ? ARRAYS[signed ? 'signed' : 'unsigned'][size] : undefined;
}

/** The library has already put the bytes in little-endian order. */
export function toValues(bytes: Uint8Array<ArrayBuffer>, metadata: Metadata): Values {
  const array = new (arrayOf(metadata) ?? Uint8Array)(bytes.buffer);
  if (array instanceof Float32Array || array instanceof Float64Array) return array;
  const values = new Float64Array(array.length);
  for (let at = 0; at < values.length; at++) values[at] = Number(array[at]);
  return values;
}
