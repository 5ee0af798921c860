import type { SourceFile } from '../../../src/core/formats/source';
import { scanFiles } from '../../../src/core/import/scan-task';
import type { TaskContext } from '../../../src/core/jobs/context';
import type { TileBytes } from '../../../src/core/store/storage';
import { memoryFiles } from '../../support/files';
import { handlesOf, WatchedStorage } from '../../support/pool';

interface Options {
  signal?: AbortSignal;
  onWrite?(): void;
}

/** Runs the scan task alone, and leaves whatever it unpacked in the storage. */
export async function scan(
  files: Record<string, string | Uint8Array>,
  { signal = new AbortController().signal, onWrite }: Options = {},
) {
  const storage = new (class extends WatchedStorage {
    override write(tiles: TileBytes[]) {
      onWrite?.();
      return super.write(tiles);
    }
  })();
  const readFile = (origin: unknown, start: number, end: number) =>
    (origin as SourceFile).read(start, end);
  const context = { storage, readFile, signal } as TaskContext & { storage: WatchedStorage };
  const survey = await scanFiles(
    { handles: handlesOf(memoryFiles(files)), group: 'archive' },
    context,
  );
  return { survey, context };
}
