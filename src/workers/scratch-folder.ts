import { InputError } from '../core/model/input-error';
import type { SpillFile } from '../core/store/spilling-storage';

const PREFIX = 'scratch-';

/** Synchronous access exists only in workers, so the DOM's types leave it out. */
interface AccessHandle {
  write(bytes: Uint8Array, options: { at: number }): number;
  read(into: Uint8Array, options: { at: number }): number;
  close(): void;
}

type WorkerFileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<AccessHandle> };

/** Gives this tab a folder in the origin-private file system, and returns how to make files in it. */
export function openScratchFolder(): (name: string) => Promise<SpillFile> {
  // Small data never needs the folder, so a browser that denies it is only told so when it matters.
  const claimed = claimFolder().catch(() => null);

  return async (name) => {
    const folder = await claimed;
    if (!folder) throw noRoom();
    const file = (await folder.getFileHandle(name, { create: true })) as WorkerFileHandle;
    const handle = await file.createSyncAccessHandle();
    return {
      read: (into, at) => void handle.read(into, { at }),
      write(bytes, at) {
        try {
          if (handle.write(bytes, { at }) === bytes.length) return;
        } catch {
          // Browsers report a full disk either by throwing or by writing less.
        }
        throw noRoom();
      },
      async delete() {
        handle.close();
        await folder.removeEntry(name);
      },
    };
  };
}

/** A tab holds a lock on its folder while it lives, so a folder with no lock was left behind. */
async function claimFolder(): Promise<FileSystemDirectoryHandle> {
  const root = await navigator.storage.getDirectory();
  for await (const name of root.keys()) {
    if (!name.startsWith(PREFIX)) continue;
    await navigator.locks.request(name, { ifAvailable: true }, async (lock) => {
      // One that cannot be removed now is tried again on the next visit.
      if (lock) await root.removeEntry(name, { recursive: true }).catch(() => undefined);
    });
  }
  const name = PREFIX + crypto.randomUUID();
  await new Promise((held, refused) => {
    navigator.locks.request(name, () => new Promise(() => held(null))).catch(refused);
  });
  return root.getDirectoryHandle(name, { create: true });
}

function noRoom(): InputError {
  return new InputError(
    'The data is too large for memory, and the browser allows no more disk space for it. ' +
      'Close other datasets, free some disk space, or leave private browsing.',
  );
}
