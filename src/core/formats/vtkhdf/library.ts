import type { Module } from 'h5wasm';
import { formatBytes } from '../../model/format-number';
import { fileError } from '../../model/input-error';
import type { SourceFile } from '../source';
import { checkGlobalHeap, isGlobalHeap } from './global-heap';

/** The HDF5 C library, with its own memory and file system. */
export type Library = typeof Module;

export type ReadRange = (start: number, end: number) => Uint8Array;

/** For a file that cannot be read by range, each worker holds it whole. */
const MOST_WHOLE_BYTES = 500e6;
/** HDF5 makes many tiny reads, and each read of a browser's file has a high fixed cost. */
const PAGE_BYTES = 2 ** 16;
const MOST_PAGES = 256;

let shared: Promise<Library> | undefined;
let mounted = 0;

/** Fetched and compiled only when first needed, since it is 4 MB. */
export function loadLibrary(): Promise<Library> {
  shared ??= createLibrary().catch((error: unknown) => {
    discardLibrary();
    throw error;
  });
  return shared;
}

/** A fault unwinds the C stack halfway, so later files must get a fresh instance. */
export function discardLibrary(): void {
  shared = undefined;
}

async function createLibrary(): Promise<Library> {
  // The package exports one instance for good; only its factory can make another.
  // @ts-expect-error The factory has no type declarations.
  const factory = await import('../../../../node_modules/h5wasm/dist/esm/hdf5_util.js');
  const library = (await factory.default({ noInitialRun: true, printErr() {} })) as Library;
  library.activate_throwing_error_handler();
  return library;
}

/** HDF5 cannot wait for bytes, so it gets them from a host that can block, or else from memory. */
export async function blockingReader(file: SourceFile): Promise<ReadRange> {
  if (file.readSync) return paged(file.readSync);
  if (file.size > MOST_WHOLE_BYTES) {
    const cause = `An HDF5 file that is compressed in an archive is read only up to ${formatBytes(MOST_WHOLE_BYTES)}.`;
    throw fileError(file.path, cause, 'Unpack it, and open the file itself.');
  }
  const bytes = await file.read(0, file.size);
  return (start, end) => bytes.subarray(start, end);
}

function paged(read: ReadRange): ReadRange {
  const pages = new Map<number, Uint8Array>();
  return (start, end) => {
    const first = start - (start % PAGE_BYTES);
    if (end > first + PAGE_BYTES) return read(start, end);
    if (pages.size === MOST_PAGES) pages.clear();
    const page = pages.get(first) ?? read(first, first + PAGE_BYTES);
    pages.set(first, page);
    return page.subarray(start - first, end - first);
  };
}

/** What is replaced in a file of Emscripten's memory file system. */
interface FileNode {
  usedBytes: number;
  stream_ops: object;
}

/** Makes a file in the library's file system whose bytes come from `read`, and returns its name. */
export function mount({ FS }: Library, size: number, read: ReadRange): string {
  const name = `/${++mounted}.h5`;
  FS.writeFile(name, '');
  const node = FS.lookupPath(name, {}).node as unknown as FileNode;
  node.usedBytes = size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, heap: Int8Array, at: number, length: number, position: number): number {
      const bytes = read(position, position + length);
      if (isGlobalHeap(bytes)) checkGlobalHeap((count) => read(position, position + count));
      new Uint8Array(heap.buffer).set(bytes, at);
      return bytes.length;
    },
  };
  return name;
}
