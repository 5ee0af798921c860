import { formatBytes } from '../../model/format-number';
import { fileError, isInputError } from '../../model/input-error';
import { DAMAGE_REMEDY } from '../binary-cursor';
import type { SourceFile } from '../source';
import { blockingReader, discardLibrary, loadLibrary, mount } from './library';
import type { Library } from './library';
import { arrayOf, STRING, toValues } from './values';
import type { Metadata, Values } from './values';

/** Of one read. The library's memory ends at 2 GB. */
const MOST_BYTES = 1e9;
/** A little more than deflate can do. Unwritten chunks take no room, so a size proves nothing. */
const MOST_RATIO = 1100;
/** Deflate, shuffle, Fletcher32, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;
const SINGLE_FILE = 'Save it again from ParaView as one VTKHDF file, or as EnSight Gold.';

/** An open HDF5 file. Every fault comes out as an `InputError` that names the object. */
export class Hdf5 {
  private readonly listings = new Map<string, string[]>();
  private readonly datasets = new Map<string, Metadata>();
  private readonly id: bigint;
  private isBroken = false;

  private constructor(
    readonly file: SourceFile,
    private readonly library: Library,
    private readonly name: string,
  ) {
    this.id = this.guard('/', () => library.open(name, library.H5F_ACC_RDONLY, false, -1, -1));
  }

  static async open(file: SourceFile): Promise<Hdf5> {
    const read = await blockingReader(file);
    const library = await loadLibrary();
    return new Hdf5(file, library, mount(library, file.size, read));
  }

  close(): void {
    if (this.isBroken) return;
    this.guard('/', () => this.library.close_file(this.id));
    this.library.FS.unlink(this.name);
  }

  error(path: string, cause: string, remedy = DAMAGE_REMEDY): Error {
    return fileError(this.file.path, cause, remedy, path === '/' ? undefined : path);
  }

  /** Empty if there is no such group. */
  children(path: string): string[] {
    const names =
      this.listings.get(path) ??
      (this.kind(path) === 'group'
        ? this.guard(path, () => this.library.get_names(this.id, path, false))
        : []);
    this.listings.set(path, names);
    return names;
  }

  kind(path: string): 'group' | 'dataset' | undefined {
    if (path === '/') return 'group';
    const slash = path.lastIndexOf('/');
    if (!this.children(path.slice(0, slash) || '/').includes(path.slice(slash + 1)))
      return undefined;
    const { library } = this;
    const type = this.guard(path, () => library.get_type(this.id, path));
    if (type === library.H5G_UDLINK)
      throw this.error(path, 'It lies in another file.', SINGLE_FILE);
    return type === library.H5G_GROUP
      ? 'group'
      : type === library.H5G_DATASET
        ? 'dataset'
        : undefined;
  }

  /** Where a soft link leads; null for anything else. */
  linkTarget(path: string): string | null {
    return this.guard(path, () => this.library.get_symbolic_link(this.id, path));
  }

  /** Undefined unless it is a dataset of numbers. */
  shape(path: string): number[] | undefined {
    const metadata = this.metadata(path);
    return metadata && arrayOf(metadata) ? (metadata.shape ?? undefined) : undefined;
  }

  /** Some rows of a dataset, or all. 64-bit integers become float64. */
  read(path: string, first = 0, count?: number): Values {
    if (count === 0) return new Float64Array(0);
    const shape = this.shape(path);
    const metadata = this.metadata(path);
    if (!shape || !metadata)
      throw this.error(path, 'The array is missing, or does not hold numbers.');
    const [length = 1, ...row] = shape;
    const rows = count ?? length;
    if (
      ![first, rows, length - first - rows].every(
        (number) => Number.isInteger(number) && number >= 0,
      )
    ) {
      throw this.error(
        path,
        `${rows} rows from row ${first} are called for, but it has ${length}.`,
      );
    }
    const big = (numbers: number[]): bigint[] | null =>
      shape.length > 0 ? numbers.map(BigInt) : null;
    const bytes = this.fetch(
      path,
      row.reduce((a, b) => a * b, rows * metadata.size),
      (pointer) => {
        const [start, stride] = [[first, ...row.map(() => 0)], shape.map(() => 1)].map(big);
        return this.library.get_dataset_data(
          this.id,
          path,
          big([rows, ...row]),
          start,
          stride,
          pointer,
        );
      },
    );
    return toValues(bytes, metadata);
  }

  numbersAttribute(path: string, name: string): number[] | undefined {
    const found = this.attribute(path, name);
    return found && arrayOf(found.metadata)
      ? [...toValues(found.bytes, found.metadata)]
      : undefined;
  }

  textAttribute(path: string, name: string): string | undefined {
    const found = this.attribute(path, name);
    if (found?.metadata.type !== STRING || found.bytes.length === 0) return undefined;
    const text = found.metadata.vlen
      ? this.guard(path, () =>
          this.library.UTF8ToString(new DataView(found.bytes.buffer).getUint32(0, true)),
        )
      : new TextDecoder().decode(found.bytes);
    return text.split('\0', 1)[0].trim();
  }

  private attribute(
    path: string,
    name: string,
  ): { bytes: Uint8Array<ArrayBuffer>; metadata: Metadata } | undefined {
    const { library, id } = this;
    if (!this.guard(path, () => library.get_attribute_names(id, path)).includes(name))
      return undefined;
    const metadata = this.guard(path, () => library.get_attribute_metadata(id, path, name));
    const bytes = this.fetch(path, metadata.size * metadata.total_size, (pointer) =>
      library.get_attribute_data(id, path, name, pointer),
    );
    return { bytes, metadata };
  }

  private metadata(path: string): Metadata | undefined {
    if (this.datasets.has(path) || this.kind(path) !== 'dataset') return this.datasets.get(path);
    const metadata = this.guard(path, () => this.library.get_dataset_metadata(this.id, path));
    // HDF5 would fill in zeros for a source that it cannot find.
    if (metadata.virtual_sources?.some((source) => source.file_name !== '.')) {
      throw this.error(path, 'Its values lie in other files.', SINGLE_FILE);
    }
    const filters = this.guard(path, () => this.library.get_dataset_filters(this.id, path));
    const filter = filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    if (filter) {
      const cause = `It is compressed with ${filter.name || `filter ${filter.id}`}, which is not read.`;
      throw this.error(path, cause, 'Convert the file with h5repack -f GZIP=4.');
    }
    this.datasets.set(path, metadata);
    return metadata;
  }

  private fetch(
    path: string,
    length: number,
    fill: (pointer: bigint) => number,
  ): Uint8Array<ArrayBuffer> {
    this.checkSize(path, length);
    if (length === 0) return new Uint8Array(0);
    const { library } = this;
    return this.guard(path, () => {
      const pointer = library._malloc(length);
      if (pointer === 0 || fill(BigInt(pointer)) < 0) throw new RangeError('The read failed.');
      const bytes = library.HEAPU8.slice(pointer, pointer + length);
      library._free(pointer);
      return bytes;
    });
  }

  /** Refuses an array of so many bytes before anything is allocated for it. */
  checkSize(path: string, bytes: number): void {
    if (!(bytes >= 0 && bytes <= MOST_RATIO * this.file.size)) {
      throw this.error(path, `It declares ${formatBytes(bytes)}, which the file cannot hold.`);
    }
    if (bytes > MOST_BYTES) {
      const cause = `One frame of it is ${formatBytes(bytes)}, past the limit of ${formatBytes(MOST_BYTES)}.`;
      throw this.error(path, cause, 'Export only the surfaces or the region of interest.');
    }
  }

  private guard<Result>(path: string, call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      this.isBroken = true;
      discardLibrary();
      if (isInputError(error)) throw error;
      throw this.error(
        path,
        'The HDF5 file is damaged or cut short, or its writer has not closed it.',
      );
    }
  }
}

export async function withHdf5<Result>(
  file: SourceFile,
  work: (hdf5: Hdf5) => Result,
): Promise<Result> {
  const hdf5 = await Hdf5.open(file);
  try {
    return work(hdf5);
  } finally {
    hdf5.close();
  }
}
