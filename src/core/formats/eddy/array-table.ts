import type { SourceFile } from '../source';
import { damage } from './header';
import type { Header } from './header';
import { byteLength, DTYPES } from './layout';
import type { ArrayEntry, Dtype } from './layout';

/** The length wanted along each axis; null where any will do. */
type Extent = (number | null)[];

/** The arrays of a result file. Each is checked against the file's size before it is read. */
export class ArrayTable {
  #unclaimed: number;

  /** `start` is the byte at which the header ends. */
  constructor(
    readonly file: SourceFile,
    private readonly entries: Header['arrays'],
    private readonly start: number,
  ) {
    this.#unclaimed = file.size - start;
  }

  has(key: string): boolean {
    return Object.hasOwn(this.entries, key);
  }

  /** An array's entry, with its offset counted from the start of the file. */
  locate<D extends Dtype>(key: string, dtypes: D[], extent: Extent): ArrayEntry & { dtype: D } {
    if (!this.has(key)) throw damage(this.file, `it has no array "${key}"`);
    const { shape, offset, dtype: named } = this.entries[key];
    const dtype = dtypes.find((allowed) => allowed === named);
    const fits = extent.every((length, axis) => length === null || length === shape[axis]);
    if (!dtype || !fits || shape.length !== extent.length) {
      throw damage(this.file, `the array "${key}" has the wrong type or shape`);
    }
    const entry = { dtype, shape, offset: this.start + offset };
    // Counting the bytes as well keeps entries that overlap from asking for more than there is.
    this.#unclaimed -= byteLength(entry);
    if (this.#unclaimed < 0 || entry.offset + byteLength(entry) > this.file.size) {
      throw damage(this.file, `the array "${key}" runs past its end`);
    }
    return entry;
  }

  async read<D extends Dtype>(key: string, dtype: D, extent: Extent): Promise<ArrayOf<D>> {
    const entry = this.locate(key, [dtype], extent);
    return readArray(this.file, dtype, entry.offset, byteLength(entry));
  }

  async optional<D extends Dtype>(
    key: string,
    dtype: D,
    extent: Extent,
  ): Promise<ArrayOf<D> | undefined> {
    return this.has(key) ? this.read(key, dtype, extent) : undefined;
  }
}

type ArrayOf<D extends Dtype> = (typeof DTYPES)[D]['prototype'];

export async function readArray<D extends Dtype>(
  file: SourceFile,
  dtype: D,
  start: number,
  length: number,
): Promise<ArrayOf<D>> {
  const bytes = await file.read(start, start + length);
  if (bytes.length < length) throw damage(file, 'it has shrunk while being read');
  return new DTYPES[dtype](bytes.buffer as ArrayBuffer);
}
