import type { FileSet, SourceFile } from '../formats/source';
import type { Host } from '../jobs/context';
import { fileError } from '../model/input-error';
import { clamp } from '../model/numbers';
import type { TileKey, TileRange } from '../store/storage';

/** One of the user's files, as plain data that any worker can open. */
export interface FileHandle {
  path: string;
  size: number;
  /** When it was last written, in whole milliseconds since 1970. */
  modified?: number;
  /** For the host's `readFile`. */
  origin?: unknown;
  /** Instead of an origin: where a file inflated from an archive is stored, in pieces. */
  stored?: TileKey;
  /** Where it starts in the origin or the stored bytes, if an archive holds it uncompressed. */
  offset?: number;
  /** The path of the dropped archive that it came out of. */
  within?: string;
}

/** Every stored piece of a file but the last has this length. */
export const STORED_PIECE_BYTES = 2 ** 22;

export function storedPiece({ group, name }: TileKey, index: number): TileKey {
  return { group, name: `${name}.${index}` };
}

export function openFile(handle: FileHandle, host: Host): SourceFile {
  const { path, size, origin, stored, offset = 0 } = handle;
  const place = (at: number): number => offset + clamp(at, 0, size);

  async function read(from: number, to: number): Promise<Uint8Array> {
    const [start, end] = [place(from), place(to)];
    if (end <= start) return new Uint8Array(0);
    if (stored) return new Uint8Array(await host.storage.read(storedRanges(stored, start, end)));
    try {
      return await host.readFile(origin, start, end);
    } catch {
      throw unreadable(path);
    }
  }

  const { readFileSync } = host;
  if (stored || !readFileSync) return { path, size, read };
  const readSync = (from: number, to: number): Uint8Array => {
    try {
      return readFileSync(origin, place(from), place(to));
    } catch {
      throw unreadable(path);
    }
  };
  return { path, size, read, readSync };
}

export function openFiles(handles: FileHandle[], host: Host): FileSet {
  return new Map(handles.map((handle) => [handle.path, openFile(handle, host)]));
}

function storedRanges(key: TileKey, from: number, end: number): TileRange[] {
  const ranges: TileRange[] = [];
  for (let at = from; at < end;) {
    const start = at % STORED_PIECE_BYTES;
    const length = Math.min(STORED_PIECE_BYTES - start, end - at);
    ranges.push({ ...storedPiece(key, (at - start) / STORED_PIECE_BYTES), start, length });
    at += length;
  }
  return ranges;
}

function unreadable(path: string): Error {
  return fileError(
    path,
    'The file could not be read. It may have been moved, or changed by a running solver.',
    'Open it again, or open a copy.',
  );
}
