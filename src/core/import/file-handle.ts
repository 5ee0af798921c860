import type { FileSet, SourceFile } from '../formats/source';
import type { Host } from '../jobs/context';
import { fileError } from '../model/input-error';
import type { TileKey } from '../store/storage';

/** One of the user's files, as plain data that any worker can open. */
export interface FileHandle {
  path: string;
  size: number;
  /** For the host's `readFile`. */
  origin?: unknown;
  /** Instead of an origin: where a file unpacked from an archive is stored. */
  stored?: TileKey;
}

export function openFile({ path, size, origin, stored }: FileHandle, host: Host): SourceFile {
  async function read(from: number, to: number): Promise<Uint8Array> {
    const start = Math.min(from, size);
    const end = Math.min(to, size);
    if (end <= start) return new Uint8Array(0);
    if (stored) {
      return new Uint8Array(await host.storage.read([{ ...stored, start, length: end - start }]));
    }
    try {
      return await host.readFile(origin, start, end);
    } catch {
      throw fileError(
        path,
        'The file could not be read. It may have been moved, or changed by a running solver.',
        'Open it again, or open a copy.',
      );
    }
  }
  return { path, size, read };
}

export function openFiles(handles: FileHandle[], host: Host): FileSet {
  return new Map(handles.map((handle) => [handle.path, openFile(handle, host)]));
}
