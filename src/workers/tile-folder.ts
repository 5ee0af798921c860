// The groups' files in the origin-private file system. Whoever needs a file shares its lock, so one
// whose lock can be had outright is in use in no living tab.

import { InputError } from '../core/model/input-error';
import type { SpillFile } from '../core/store/spill-file';
import { newGroup } from '../core/store/storage';
import { shareLock, tryLock } from './locks';
import type { Unlock } from './locks';
import { diskFull, isNamed, refusal } from './refusal';

const FOLDER = 'eddyscope-tiles';
/** The page that a reload replaces can hold its files open for a moment longer. */
const BUSY_WAITS_MS = [20, 50, 100, 200, 400, 800, 1500, 2000];

/** Synchronous access exists only in workers, so the DOM's types leave it out. */
interface AccessHandle {
  write(bytes: Uint8Array, options: { at: number }): number;
  read(into: Uint8Array, options: { at: number }): number;
  getSize(): number;
  truncate(length: number): void;
  flush(): void;
  close(): void;
}

type WorkerFileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<AccessHandle> };

export function protectTileFile(group: string): Promise<Unlock> {
  return shareLock(`${FOLDER}/${group}`);
}

export async function listTileFiles(): Promise<string[]> {
  const names: string[] = [];
  for await (const name of (await openFolder()).keys()) names.push(name);
  return names;
}

/** Deletes a file that no tab is using. `isWanted` is asked when none can start to. */
export async function deleteTileFile(
  group: string,
  waitMs: number,
  isWanted: () => Promise<boolean>,
): Promise<void> {
  const unlock = await tryLock(`${FOLDER}/${group}`, waitMs);
  if (!unlock) return;
  try {
    if (!(await isWanted())) await removeEntry(group);
  } finally {
    await unlock();
  }
}

/** For workers only. */
export async function openTileFile(group: string): Promise<SpillFile> {
  let unlock: Unlock | undefined;
  try {
    unlock = await protectTileFile(group);
    const entry = await (await openFolder()).getFileHandle(group, { create: true });
    return await access(entry as WorkerFileHandle, unlock);
  } catch (error) {
    await unlock?.();
    throw refusal(error);
  }
}

/**
 * For workers only: how much of `wanted` the browser would store, found by reserving it in an empty
 * file. Chromium's `estimate()` says 10 GB whatever the quota is, to hinder fingerprinting.
 */
export async function diskRoom(wanted: number): Promise<number> {
  const name = newGroup('trial');
  const unlock = await protectTileFile(name).catch(() => undefined);
  let handle: AccessHandle | undefined;
  try {
    const entry = await (await openFolder()).getFileHandle(name, { create: true });
    handle = await openHandle(entry as WorkerFileHandle);
    return mostGranted(handle, Math.ceil(wanted));
  } catch {
    // Storage is denied.
    return 0;
  } finally {
    handle?.close();
    await removeEntry(name);
    await unlock?.();
  }
}

function mostGranted(handle: AccessHandle, wanted: number): number {
  let granted = 0;
  for (let step = wanted; granted < wanted && step > granted / 1000; step = Math.floor(step / 2)) {
    try {
      handle.truncate(granted + step);
      // In a private window, a refusal throws nothing.
      granted = handle.getSize();
    } catch {
      // Too much, so half as much more is tried.
    }
  }
  return granted;
}

async function access(entry: WorkerFileHandle, unlock: Unlock): Promise<SpillFile> {
  let handle = await openHandle(entry);
  return {
    read(into, at) {
      if (handle.read(into, { at }) === into.length) return;
      throw new InputError('Stored data has gone from the browser. Run its node again.');
    },
    write(bytes, at) {
      // Browsers report a full disk either by throwing or by writing less.
      if (orRefusal(() => handle.write(bytes, { at })) !== bytes.length) throw diskFull();
    },
    async delete() {
      handle.close();
      await removeEntry(entry.name);
      await unlock();
    },
    lasting: {
      size: () => handle.getSize(),
      flush: () => orRefusal(() => handle.flush()),
      async truncate(length) {
        orRefusal(() => handle.truncate(length));
        // Chromium sets quota aside as a file grows, and returns it only when the file is closed.
        handle.close();
        handle = await openHandle(entry);
      },
      async close() {
        handle.close();
        await unlock();
      },
    },
  };
}

async function openHandle(entry: WorkerFileHandle): Promise<AccessHandle> {
  for (const wait of BUSY_WAITS_MS) {
    try {
      return await entry.createSyncAccessHandle();
    } catch (error) {
      // Safari gives the second name.
      if (!isNamed(error, 'NoModificationAllowedError', 'InvalidStateError')) throw refusal(error);
    }
    await new Promise((resume) => setTimeout(resume, wait));
  }
  throw new InputError('Another tab is still using the data. Close that tab, and try again.');
}

async function openFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });
}

async function removeEntry(group: string): Promise<void> {
  // One that cannot be removed now is tried again at the next start.
  await openFolder()
    .then((folder) => folder.removeEntry(group))
    .catch(() => undefined);
}

function orRefusal<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw refusal(error);
  }
}
